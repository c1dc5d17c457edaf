package org.taxabatch.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Joins the items of a list that one negation governs, so that {@code dextrinoid} is never read without its "not". */
final class NegatedLists {
    private static final Pattern DENIAL =
            Pattern.compile("(?<![\\p{L}-])(?:not|never|neither|no|without|lacking|lacks?|devoid) ");
    private static final Pattern BETWEEN_ITEMS = Pattern.compile(",? (?:n?or |and )?");

    private NegatedLists() {}

    /**
     * @param folded the description as the model reads it
     * @param denied whether the word at an index of it is denied
     */
    static List<Finding> joined(List<Finding> findings, String folded, IntPredicate denied) {
        List<Finding> joined = new ArrayList<>();
        for (Finding next : findings) {
            int last = joined.size() - 1;
            if (last >= 0 && continues(joined.get(last), next, folded) && denied.test(next.start())) {
                Finding list = joined.get(last);
                Double confidence = lesser(list.confidence(), next.confidence());
                joined.set(last, new Finding(list.owner(), list.attribute(), list.start(), next.end(), confidence));
            } else {
                joined.add(next);
            }
        }
        return joined;
    }

    private static boolean continues(Finding list, Finding next, String folded) {
        int gap = list.end();
        return list.owner().equals(next.owner())
                && gap < next.start()
                && BETWEEN_ITEMS.matcher(folded.subSequence(gap, next.start())).matches()
                && hasDenial(list, folded)
                && !hasDenial(next, folded)
                && !folded.startsWith("non", next.start())
                && !next.attribute().equals("presence");
    }

    private static boolean hasDenial(Finding finding, String folded) {
        return DENIAL.matcher(folded).region(finding.start(), finding.end()).find();
    }

    private static @Nullable Double lesser(@Nullable Double one, @Nullable Double other) {
        return one == null || other == null ? null : (Double) Math.min(one, other);
    }
}
