package org.taxabatch.character;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.taxabatch.term.StandardTrait;
import org.taxabatch.term.Term;

/** One description's values, sorted by the structures that they describe. */
final class DescribedStructures {
    private final List<StandardTrait> all;

    /** By the structure's term, then by its kind. */
    private final Map<String, Map<String, List<StandardTrait>>> byTerm = new HashMap<>();

    private final Map<List<String>, List<StandardTrait>> chosen = new HashMap<>();

    DescribedStructures(List<StandardTrait> all) {
        this.all = all;
        for (StandardTrait trait : all) {
            Term term = trait.subject().term();
            if (term != null) {
                byTerm.computeIfAbsent(term.name(), name -> new LinkedHashMap<>())
                        .computeIfAbsent(trait.subject().kind(), kind -> new ArrayList<>())
                        .add(trait);
            }
        }
    }

    List<StandardTrait> all() {
        return all;
    }

    /**
     * The values of one kind of structure, so that two kinds are never blended: the first term where it stands without a
     * qualifier, or else the only kind that is described.
     */
    List<StandardTrait> of(List<String> terms) {
        return chosen.computeIfAbsent(terms, this::choose);
    }

    private List<StandardTrait> choose(List<String> terms) {
        List<StandardTrait> plain = byTerm.getOrDefault(terms.get(0), Map.of()).getOrDefault("", List.of());
        List<List<StandardTrait>> described = new ArrayList<>();
        for (String term : terms) {
            for (List<StandardTrait> kind : byTerm.getOrDefault(term, Map.of()).values()) {
                if (isDescribed(kind)) {
                    described.add(kind);
                }
            }
        }
        List<StandardTrait> one = isDescribed(plain) ? plain : described.size() == 1 ? described.get(0) : List.of();
        return terms.size() > 1 && Kinds.areMixed(one) ? List.of() : one;
    }

    private static boolean isDescribed(List<StandardTrait> kind) {
        return kind.stream().anyMatch(trait -> !trait.attribute().equals("presence"));
    }
}
