package org.taxabatch.batch.translate;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.batch.Tally;
import org.taxabatch.measure.Numbers;
import org.taxabatch.measure.Sizes;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Trait;
import org.taxabatch.taxon.Translation;
import org.taxabatch.taxon.Validation;

/** Puts the verdict on a translation into a step's summary and problems. */
final class Verdicts {
    private Verdicts() {}

    static void report(StepProgress progress, String item, String description, JudgedTranslation judged) {
        count(progress.tally(), judged.translation(), judged.validation());
        countSizes(progress.tally(), description, judged);
        String cause = judged.validation().cause();
        if (cause != null) {
            List<String> ungrounded = judged.validation().ungrounded();
            String detail = ungrounded.isEmpty()
                    ? "The features are not valid: " + cause + "."
                    : "Not in the text: " + String.join("; ", ungrounded);
            progress.problem(new Problem(
                    item, cause, requireNonNullElse(judged.translation().reasonText(), detail)));
        }
    }

    private static void count(Tally tally, Translation translation, Validation validation) {
        tally.add("total", 1);
        tally.add("valid", validation.valid() ? 1 : 0);
        tally.add("invalid", validation.valid() ? 0 : 1);
        if (validation.cause() != null) {
            tally.count("causes", validation.cause());
        }
        tally.count("statuses", translation.status().label());
        tally.count("coverage", Math.min(9, (int) (validation.coverage() * 10)) * 10 + "%");
        List<Trait> traits = translation.features().traits();
        traits.stream()
                .map(trait -> trait.path().get(0))
                .distinct()
                .forEach(structure -> tally.count("structures", structure));
        traits.forEach(
                trait -> tally.count("attributes", trait.path().get(trait.path().size() - 1)));
    }

    private static void countSizes(Tally tally, String description, JudgedTranslation judged) {
        Sizes sizes = Sizes.in(description);
        for (Trait trait : judged.translation().features().traits()) {
            Numbers numbers = sizes.read(trait);
            if (numbers.doubtful()) {
                tally.add("doubtful sizes", 1);
            } else if (numbers.notes().stream().anyMatch(note -> note.code().startsWith("repaired"))) {
                tally.add("repaired sizes", 1);
            }
        }
        judged.validation().missedSizes().forEach(size -> tally.add("missed sizes", 1));
    }
}
