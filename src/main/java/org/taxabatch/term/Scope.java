package org.taxabatch.term;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Where a description names a medium or a temperature, and which values each one holds for. */
final class Scope<T> {
    private final NavigableMap<Integer, T> byStart = new TreeMap<>();
    private final Map<Integer, Integer> sentenceAt = new HashMap<>();
    private final Map<Integer, Set<T>> byClause = new HashMap<>();
    private final Map<Integer, Set<T>> bySentence = new HashMap<>();

    /** {@code at} is the phrase that names it. */
    void add(Phrase at, T named) {
        byStart.put(at.start(), named);
        sentenceAt.put(at.start(), at.sentence());
        byClause.computeIfAbsent(at.clause(), clause -> new HashSet<>()).add(named);
        bySentence.computeIfAbsent(at.sentence(), sentence -> new HashSet<>()).add(named);
    }

    /**
     * What the value's clause names; else the last that its sentence has named; else what its keys name. Null where a
     * clause names two.
     */
    @Nullable
    T of(ValueInText value, @Nullable T inKeys) {
        List<Phrase> own = value.own();
        if (byStart.isEmpty() || own.isEmpty()) {
            return inKeys;
        }
        Set<T> inClause = byClause.get(own.get(0).clause());
        if (inClause != null) {
            return only(inClause);
        }
        int sentence = own.get(0).sentence();
        Map.Entry<Integer, T> last = byStart.floorEntry(value.start());
        if (last == null || sentenceAt.getOrDefault(last.getKey(), -1) != sentence) {
            return inKeys;
        }
        Set<T> inSentence = bySentence.getOrDefault(sentence, Set.of());
        return inSentence.size() == 1 || opensClause(value, last.getKey()) ? last.getValue() : inKeys;
    }

    /** "On MEA grey, flat" holds for what follows; "25 mm on MEA, flat" may not. */
    private static boolean opensClause(ValueInText value, int start) {
        ValueInText named = ValueInText.of(value.text(), value.phrases(), start, start + 1);
        return named.before().stream()
                .allMatch(phrase ->
                        phrase.meanings().states().isEmpty() && !phrase.text().equals("mm"));
    }

    private static <T> @Nullable T only(Set<T> named) {
        return named.size() == 1 ? named.iterator().next() : null;
    }
}
