package org.taxabatch.score;

import jakarta.json.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * How far the features that a model found agree with labelled ones. It holds counts, so the scores of descriptions add
 * up to that of their set.
 *
 * @param placedWords found words that the labels have under the same structure
 * @param rightWords those that they have under the same attribute too
 * @param exactValues found values that the labels have whole, under the whole path
 */
public record Agreement(
        long labelledWords,
        long foundWords,
        long placedWords,
        long rightWords,
        long labelledValues,
        long foundValues,
        long exactValues) {
    private static final Set<String> SIZES = Set.of("dimensions", "length", "width");

    public static Agreement of(JsonObject labelledFeatures, JsonObject foundFeatures) {
        List<ComparableValue> labelled = ComparableValue.of(labelledFeatures);
        List<ComparableValue> found = ComparableValue.of(foundFeatures);
        return new Agreement(
                words(labelled),
                words(found),
                matchingWords(labelled, found, (wanted, given) -> true),
                matchingWords(labelled, found, Agreement::agrees),
                labelled.size(),
                found.size(),
                equalValues(labelled, found));
    }

    private static long words(List<ComparableValue> values) {
        return values.stream().mapToLong(value -> value.whole().words().size()).sum();
    }

    /** Labels may leave the attribute open with {@code *}, or the direction of a size with {@code size}. */
    private static boolean agrees(String wanted, String given) {
        return wanted.equals(given) || wanted.equals("*") || (wanted.equals("size") && SIZES.contains(given));
    }

    /** Each found word answers for at most one labelled word. */
    private static long matchingWords(
            List<ComparableValue> labelled, List<ComparableValue> found, BiPredicate<String, String> attributes) {
        Map<String, List<ComparableValue>> unused = new HashMap<>();
        for (ComparableValue value : found) {
            value.whole()
                    .words()
                    .forEach(word -> unused.computeIfAbsent(word, key -> new ArrayList<>())
                            .add(value));
        }
        long matches = 0;
        for (ComparableValue wanted : labelled) {
            for (String word : wanted.whole().words()) {
                List<ComparableValue> holders = unused.getOrDefault(word, List.of());
                for (int index = 0; index < holders.size(); index++) {
                    ComparableValue given = holders.get(index);
                    if (!Collections.disjoint(wanted.names(), given.names())
                            && attributes.test(
                                    wanted.whole().attribute(), given.whole().attribute())) {
                        holders.remove(index);
                        matches++;
                        break;
                    }
                }
            }
        }
        return matches;
    }

    private static long equalValues(List<ComparableValue> labelled, List<ComparableValue> found) {
        Map<ComparableValue.Whole, Integer> unused = new HashMap<>();
        found.forEach(value -> unused.merge(value.whole(), 1, Integer::sum));
        long equal = 0;
        for (ComparableValue value : labelled) {
            equal += unused.merge(value.whole(), -1, Integer::sum) >= 0 ? 1 : 0;
        }
        return equal;
    }

    Agreement plus(Agreement other) {
        return new Agreement(
                labelledWords + other.labelledWords,
                foundWords + other.foundWords,
                placedWords + other.placedWords,
                rightWords + other.rightWords,
                labelledValues + other.labelledValues,
                foundValues + other.foundValues,
                exactValues + other.exactValues);
    }

    public double precision() {
        return share(rightWords, foundWords);
    }

    public double recall() {
        return share(rightWords, labelledWords);
    }

    public double f1() {
        return share(2 * rightWords, labelledWords + foundWords);
    }

    /** As {@link #f1}, whatever the attributes. */
    public double placedF1() {
        return share(2 * placedWords, labelledWords + foundWords);
    }

    public double exactF1() {
        return share(2 * exactValues, labelledValues + foundValues);
    }

    private static double share(long part, long whole) {
        return whole == 0 ? 0 : (double) part / whole;
    }
}
