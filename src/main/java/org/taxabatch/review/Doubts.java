package org.taxabatch.review;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.taxabatch.measure.Measurement;
import org.taxabatch.measure.Numbers;
import org.taxabatch.measure.Size;
import org.taxabatch.measure.Sizes;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Trait;

/**
 * What is doubtful about the features of one description.
 *
 * @param marks in the order of the text
 * @param share of the values and sizes, about how many are likely to be wrong or missing; from 0 to 1
 */
public record Doubts(List<Doubt> marks, double share) {
    private static final double UNSURE_BELOW = 0.5;
    // Coverage decides among results that nothing else tells apart, such as those that have no confidences.
    private static final double WEIGHT_OF_COVERAGE = 0.1;

    public static Doubts of(String description, JudgedTranslation judged) {
        Sizes sizes = Sizes.in(description);
        List<Trait> traits = judged.translation().features().traits();
        List<Doubt> marks = new ArrayList<>();
        Set<List<Measurement>> read = new HashSet<>();
        double wrong = 0;
        for (Trait trait : traits) {
            Span span = trait.span();
            Numbers numbers = sizes.read(trait);
            read.add(numbers.micrometres());
            double confidence = requireNonNullElse(trait.confidence(), 1.0);
            wrong += span == null || numbers.doubtful() ? 1 : 1 - confidence;
            if (span != null && numbers.doubtful()) {
                marks.add(new Doubt(Doubt.Kind.DOUBTFUL_SIZE, span, numbers.note()));
            } else if (span != null && confidence < UNSURE_BELOW) {
                marks.add(new Doubt(Doubt.Kind.UNSURE, span, null));
            }
        }
        // A Latin diagnosis repeats the sizes of the description, and nothing is missing then.
        List<Size> missed = sizes.missedBy(traits).stream()
                .filter(size -> size.numbers().micrometres().isEmpty()
                        || !read.contains(size.numbers().micrometres()))
                .toList();
        missed.forEach(size -> marks.add(
                new Doubt(Doubt.Kind.MISSED_SIZE, size.span(), size.numbers().note())));
        marks.sort(Comparator.comparingInt(doubt -> doubt.span().start()));
        double share = (wrong + missed.size()) / Math.max(1, traits.size() + missed.size());
        return new Doubts(
                List.copyOf(marks),
                (1 - WEIGHT_OF_COVERAGE) * share
                        + WEIGHT_OF_COVERAGE * (1 - judged.validation().coverage()));
    }
}
