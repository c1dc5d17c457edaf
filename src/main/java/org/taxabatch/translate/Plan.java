package org.taxabatch.translate;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.icu.TextOperation;
import org.taxabatch.taxon.Sha256;

/**
 * A job's settings over a model's defaults, with the files read.
 *
 * @param copying see {@link ModelDefaults}
 * @param hash of all in it that shapes a result
 */
public record Plan(
        boolean copying,
        boolean readsLatin,
        boolean verbatim,
        String instruction,
        Vocabulary vocabulary,
        @Nullable TextOperation transform,
        int maxLength,
        int maxNewTokens,
        Duration timeLimit,
        String hash) {
    /** Raise it when the clean-up, the segments or the merge change, so that stored results count as stale. */
    private static final int REVISION = 3;
    /** For what stands before a segment: its subject, and that it is Latin. */
    private static final int NOTE_TOKENS = 64;

    public static Plan of(TranslationSettings settings, ModelDefaults model) {
        String grounding = requireNonNullElse(settings.grounding(), model.grounding());
        if (!List.of("verbatim", "check").contains(grounding)) {
            throw new BadInputException(
                    "bad-parameter", "grounding=" + grounding + " is unknown. Use verbatim or check.");
        }
        Vocabulary vocabulary =
                settings.vocabulary() == null ? Vocabulary.BUILT_IN : Vocabulary.read(settings.vocabulary());
        String prompt = requireNonNullElse(settings.prompt(), model.prompt());
        String instruction = Prompts.read(prompt, vocabulary);
        if (model.copying() && !prompt.equals(Prompts.DEFAULT)) {
            throw new BadInputException(
                    "bad-parameter",
                    "The model " + model.name() + " was trained for one task and cannot follow"
                            + " a prompt. Leave out prompt=, or name an instruction-tuned model with model=.");
        }
        String transform = requireNonNullElse(settings.transform(), "").strip();
        int maxLength = positive("maxLength", requireNonNullElse(settings.maxLength(), model.maxLength()));
        int maxNewTokens = positive("maxNewTokens", requireNonNullElse(settings.maxNewTokens(), model.maxNewTokens()));
        instruction = model.copying() ? "" : instruction;
        List<Object> shaping = List.of(
                REVISION,
                model.copying(),
                model.readsLatin(),
                grounding,
                instruction,
                vocabulary.names(),
                vocabulary.preferred(),
                transform,
                maxLength,
                maxNewTokens);
        return new Plan(
                model.copying(),
                model.readsLatin(),
                grounding.equals("verbatim"),
                instruction,
                vocabulary,
                transform.isEmpty() ? null : TextOperation.parse(transform),
                maxLength,
                maxNewTokens,
                model.timeLimit(),
                Sha256.hex(shaping.toString()));
    }

    /** The most tokens of text in one request. An answer takes two or three times the tokens of its text. */
    int mostSegmentTokens() {
        return Math.max(48, maxNewTokens / 3);
    }

    /** The most tokens that a request and its answer can come to, where the prompt without its text has so many. */
    long reach(int promptOverhead) {
        return (long) promptOverhead + NOTE_TOKENS + mostSegmentTokens() + maxNewTokens;
    }

    private static int positive(String name, int value) {
        if (value < 1) {
            throw new BadInputException("bad-parameter", name + " is " + value + ". Give 1 or more.");
        }
        return value;
    }
}
