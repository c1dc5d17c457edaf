package org.taxabatch.translate;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.llm.ScriptedModel;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Translation;
import org.taxabatch.testing.ChatMock;
import org.taxabatch.translate.endpoint.Endpoints;

/** Gives one answer to a description twice: through the decoder's grammar, and from an inference server. */
final class Replays implements AutoCloseable {
    final ScriptedModel model;

    private final ChatMock server;
    private final Endpoints endpoints;
    private final Translator decoded;
    private final Translator served;
    private volatile String answer = "";

    Replays(Path tokenizer, Path folder, @Nullable String grounding) throws IOException {
        // So much room that a description is one segment.
        TranslationSettings settings =
                new TranslationSettings(null, null, null, 16_000, 16_000, null, "cpu", grounding, null, null);
        Plan plan = Plan.of(settings, ModelDefaults.usual("script", Duration.ofMinutes(5)));
        model = new ScriptedModel(tokenizer, folder);
        decoded = new SegmentingTranslator(model, plan, new Recipe("script", "0", null, plan.hash()));
        server = new ChatMock(number -> ChatMock.Reply.saying(answer, "stop"));
        Map<String, String> endpoint = Map.of("URL", server.url(), "MODEL", "script", "CONTEXT", "32768");
        endpoints = new Endpoints(name -> Optional.ofNullable(endpoint.get(name.replace("TAXABATCH_ENDPOINT_A_", ""))));
        served = endpoints.open("a", settings);
    }

    Translation decoded(String description, String preferred) {
        model.prefer(preferred);
        return decoded.submit(description).join();
    }

    Translation served(String description, String given) {
        answer = given;
        return served.submit(description).join();
    }

    @Override
    public void close() {
        decoded.close();
        served.close();
        endpoints.close();
        server.close();
    }
}
