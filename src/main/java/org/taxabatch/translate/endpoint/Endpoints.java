package org.taxabatch.translate.endpoint;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.taxabatch.error.BadInputException;
import org.taxabatch.taxon.Reason;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.taxon.Translation;
import org.taxabatch.translate.ModelDefaults;
import org.taxabatch.translate.Plan;
import org.taxabatch.translate.SegmentingTranslator;
import org.taxabatch.translate.TranslationSettings;
import org.taxabatch.translate.Translator;

/** Opens translators on the inference servers that the settings name. Safe across threads. */
public final class Endpoints implements AutoCloseable {
    private final Map<Endpoint, EndpointClient> clients = new ConcurrentHashMap<>();
    private final Function<String, Optional<String>> settings;
    private final Duration firstPause;

    public Endpoints(Function<String, Optional<String>> settings) {
        this(settings, Duration.ofSeconds(1));
    }

    Endpoints(Function<String, Optional<String>> settings, Duration firstPause) {
        this.settings = settings;
        this.firstPause = firstPause;
    }

    /** Throws BadInputException if the endpoint or the parameters cannot be used. Sends nothing. */
    public void check(String name, TranslationSettings parameters) {
        open(name, parameters).close();
    }

    public Translator open(String name, TranslationSettings parameters) {
        Endpoint endpoint = Endpoint.named(name, settings);
        if (parameters.model() != null || parameters.adapter() != null) {
            throw new BadInputException(
                    "bad-parameter",
                    "translator=" + name + " uses the model that " + endpoint.setting("MODEL")
                            + " names. Leave out model= and adapter=.");
        }
        Plan plan = Plan.of(parameters, ModelDefaults.usual(endpoint.model(), endpoint.timeout()));
        // The weights cannot be seen, so the names stand for them. The context shapes the segments.
        String modelHash = Sha256.hex(
                List.of(endpoint.name(), endpoint.model(), endpoint.context()).toString());
        EndpointClient client = clients.computeIfAbsent(endpoint, known -> new EndpointClient(known, firstPause));
        return new EndpointTranslator(new SegmentingTranslator(
                new EndpointGenerator(endpoint, client),
                plan,
                new Recipe(endpoint.model(), modelHash, null, plan.hash())));
    }

    @Override
    public void close() {
        clients.values().forEach(EndpointClient::close);
    }

    /** Makes an answer that is no use the description's failure, where any other failure is the job's. */
    private record EndpointTranslator(Translator segments) implements Translator {
        @Override
        public Recipe recipe() {
            return segments.recipe();
        }

        @Override
        public String summary() {
            return segments.summary();
        }

        @Override
        public int capacity() {
            return segments.capacity();
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // Cancelling what is done has no effect.
        public CompletableFuture<Translation> submit(String description) {
            CompletableFuture<Translation> work = segments.submit(description);
            CompletableFuture<Translation> result = work.exceptionallyCompose(failure -> failure
                            instanceof ChatAnswer.Unusable
                    ? CompletableFuture.completedFuture(Translation.failed(
                            description, recipe(), new Reason("bad-answer", String.valueOf(failure.getMessage()))))
                    : CompletableFuture.failedFuture(failure));
            result.whenComplete((translation, failure) -> work.cancel(false));
            return result;
        }

        @Override
        public void close() {
            segments.close();
        }
    }
}
