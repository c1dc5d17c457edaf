package org.taxabatch.translate.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.taxabatch.taxon.Translation;
import org.taxabatch.translate.TranslationSettings;
import org.taxabatch.translate.Translator;
import org.taxabatch.validate.Validator;

/** Against a real inference server that you have started; docs/cluster.md has the commands. */
@EnabledIfEnvironmentVariable(named = "TAXABATCH_ENDPOINT_TEST_URL", matches = ".+")
class RealEndpointTest {
    private static final String TEXT = "Pileus 5 cm broad, white.";

    private final Endpoints endpoints = new Endpoints(name -> Optional.ofNullable(System.getenv(name)));

    @AfterEach
    void close() {
        endpoints.close();
    }

    @Test
    void theSchemaHoldsTheModelToFeatures() {
        Translation translation = translate(96);
        assertThat(translation.features().traits()).as(translation.reasonText()).isNotEmpty();
        assertThat(translation.features().traits()).allSatisfy(trait -> {
            assertThat(trait.path()).hasSizeGreaterThan(1);
            assertThat(trait.span() == null || TEXT.contains(trait.value())).isTrue();
        });
    }

    @Test
    void aReplyThatTheServerCutsOffIsRecognised() {
        assertThat(translate(4).reasonText()).startsWith("token-cap");
    }

    private Translation translate(int maxNewTokens) {
        try (Translator translator = endpoints.open(
                "test",
                new TranslationSettings(null, null, null, null, maxNewTokens, null, "auto", "check", null, null))) {
            Translation translation = translator.submit(TEXT).join();
            System.out.println(translation.status() + " "
                    + translation.features().toJson() + " " + Validator.validate(TEXT, translation));
            return translation;
        }
    }
}
