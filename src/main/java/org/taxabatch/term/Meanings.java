package org.taxabatch.term;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one phrase can stand for: at most one term in each section of the terms file. */
final class Meanings {
    static final Meanings NONE = new Meanings();

    private final Map<Section, Term> terms = new EnumMap<>(Section.class);
    private final Map<String, Term> states = new LinkedHashMap<>();

    @Nullable
    Term in(Section section) {
        return terms.get(section);
    }

    /** The structure or the part. */
    @Nullable
    Term noun() {
        Term structure = terms.get(Section.STRUCTURES);
        return structure != null ? structure : terms.get(Section.PARTS);
    }

    /** By the attribute that each is a state of. */
    Map<String, Term> states() {
        return states;
    }

    void put(Section section, Term term) {
        if (section == Section.PARTS) {
            terms.remove(Section.STRUCTURES);
        }
        terms.put(section, term);
    }
}
