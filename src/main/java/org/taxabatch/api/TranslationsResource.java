package org.taxabatch.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.Refusal;
import org.taxabatch.installation.Installation;
import org.taxabatch.installation.ModelChoice;
import org.taxabatch.launch.JobChecks;
import org.taxabatch.server.Role;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.translate.Translator;

@Path("translations")
@Produces(MediaType.APPLICATION_JSON)
@Dependent
public class TranslationsResource {
    private static final int MOST_AT_ONCE = 16;
    private static final Semaphore PLACES = new Semaphore(MOST_AT_ONCE);

    @Inject
    private JobChecks checks;

    @Inject
    private Installation installation;

    /**
     * A description to translate.
     *
     * @param parameters the model parameters of the translating jobs
     */
    @Schema(additionalProperties = Schema.False.class)
    public record TranslationRequest(
            @Schema(required = true) String description,

            @Schema(implementation = Object.class, type = SchemaType.OBJECT) @Nullable
            GivenParameters parameters) {}

    @POST
    @RolesAllowed(Role.Names.OPERATOR)
    @Operation(summary = "Translate one description")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = TranslationRequest.class)))
    public CompletionStage<Reading> translate(TranslationRequest request) {
        String description = request.description();
        ModelChoice model = checks.checkModel(
                request.parameters() == null ? Map.of() : request.parameters().values());
        if (!PLACES.tryAcquire()) {
            throw new Refusal(
                    Refusal.Reason.BUSY,
                    MOST_AT_ONCE
                            + " descriptions are being translated, which is the limit. For many, put them in a table and run a job.");
        }
        try {
            Translator translator = installation.openTranslator(model);
            // Not on the decoder's thread, which would otherwise also write the response.
            return translator
                    .submit(description)
                    .whenCompleteAsync((translation, failure) -> {
                        PLACES.release();
                        translator.close();
                    })
                    .thenApply(translation -> Reading.of(description, JudgedTranslation.of(description, translation)));
        } catch (RuntimeException e) {
            PLACES.release();
            throw e;
        }
    }
}
