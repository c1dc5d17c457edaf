package org.taxabatch.api;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.taxabatch.catalog.Catalog;
import org.taxabatch.error.BadInputException;
import org.taxabatch.error.Refusal;
import org.taxabatch.execution.Arguments;
import org.taxabatch.installation.Installation;
import org.taxabatch.launch.ArgumentChecks;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.translate.Translator;

@Path("translations")
@Produces(MediaType.APPLICATION_JSON)
@Dependent
public class TranslationsResource {
    private static final int MOST_AT_ONCE = 16;
    private static final Semaphore PLACES = new Semaphore(MOST_AT_ONCE);

    @Inject
    private ArgumentChecks checks;

    @Inject
    private Installation installation;

    /**
     * A description to translate.
     *
     * @param parameters the model parameters of the translating jobs
     */
    public record TranslationRequest(
            @Schema(required = true) String description, Map<String, Object> parameters) {}

    @POST
    @Operation(summary = "Translate one description")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = TranslationRequest.class)))
    public CompletionStage<Reading> translate(InputStream body) throws IOException {
        JsonObject request = Requests.object(body);
        if (!Set.of("description", "parameters").containsAll(request.keySet())
                || !(request.getOrDefault("parameters", JsonValue.EMPTY_JSON_OBJECT) instanceof JsonObject given)) {
            throw new BadInputException(
                    "bad-request", "The body holds \"description\" and, if you like, an object \"parameters\".");
        }
        String description = Requests.text(request, "description");
        Arguments arguments = checks.check(Catalog.TRANSLATE, Requests.parameters(given));
        if (!PLACES.tryAcquire()) {
            throw new Refusal(
                    Refusal.Reason.BUSY,
                    MOST_AT_ONCE
                            + " descriptions are being translated, which is the limit. Use translate-file for many.");
        }
        try {
            Translator translator = installation.openTranslator(arguments);
            // Not on the decoder's thread, which would otherwise also write the response.
            return translator
                    .submit(description)
                    .whenCompleteAsync((translation, failure) -> {
                        PLACES.release();
                        translator.close();
                    })
                    .thenApply(translation -> Reading.of(JudgedTranslation.of(description, translation)));
        } catch (RuntimeException e) {
            PLACES.release();
            throw e;
        }
    }
}
