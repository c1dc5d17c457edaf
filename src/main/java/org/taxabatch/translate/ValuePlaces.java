package org.taxabatch.translate;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.taxabatch.taxon.Span;
import org.taxabatch.translate.NamedKeys.Named;

/** Chooses, for a value that stands in a text more than once, the place that its keys speak of. */
final class ValuePlaces {
    private static final Pattern CLAUSE_END = Pattern.compile("; |\\. (?=\\p{Lu})");
    private static final Pattern PHRASE_END = Pattern.compile("[,;] |\\. (?=\\p{Lu})");

    private final NavigableSet<Integer> clauses;
    private final NavigableSet<Integer> phrases;
    /** Where the text turns to each of the answer's structures. */
    private final NavigableSet<Integer> turns = new TreeSet<>();

    private final BitSet taken = new BitSet();

    ValuePlaces(String text, List<Named> structures) {
        clauses = starts(CLAUSE_END, text);
        phrases = starts(PHRASE_END, text);
        structures.forEach(structure -> turns.addAll(turnsTo(structure)));
    }

    private static NavigableSet<Integer> starts(Pattern end, String text) {
        NavigableSet<Integer> starts = new TreeSet<>(List.of(0));
        end.matcher(text).results().forEach(found -> starts.add(found.end()));
        return starts;
    }

    private static int startOf(NavigableSet<Integer> starts, int at) {
        Integer start = starts.floor(at);
        return start == null ? 0 : start;
    }

    /** The clauses that begin with the structure; else the first that names it in its first phrase, or at all. */
    private List<Integer> turnsTo(Named structure) {
        List<Integer> leading =
                structure.places().stream().filter(clauses::contains).toList();
        if (!leading.isEmpty()) {
            return leading;
        }
        return structure.places().stream()
                .min(Comparator.comparing(at -> startOf(phrases, at) != startOf(clauses, at)))
                .map(at -> List.of(startOf(clauses, at)))
                .orElse(List.of(0));
    }

    /** Call it for longer values first, so that "brown" is not placed inside "yellow-brown". */
    Span choose(List<Span> places, List<Named> owners) {
        List<Integer> own = owners.isEmpty() ? List.of() : turnsTo(owners.get(0));
        List<Integer> part =
                owners.size() < 2 ? List.of() : owners.get(owners.size() - 1).places();
        Span best = places.stream()
                .min(Comparator.<Span, Boolean>comparing(span -> !own.contains(startOf(turns, span.start())))
                        .thenComparing(span -> taken.get(span.start()))
                        .thenComparing(span -> distance(part, span.start())))
                .orElseThrow();
        taken.set(best.start(), best.end());
        return best;
    }

    /** From the nearest mention of a part in the same phrase or before it. */
    private int distance(List<Integer> part, int at) {
        return part.stream()
                .filter(mention -> startOf(phrases, mention) <= at)
                .mapToInt(mention -> Math.abs(at - mention))
                .min()
                .orElse(Integer.MAX_VALUE);
    }
}
