package org.taxabatch.term;

import java.util.Locale;

/** The sections of the terms file that list terms with their synonyms, other than those of states. */
public enum Section {
    STRUCTURES,
    PARTS,
    MODIFIERS,
    FREQUENCIES,
    CONDITIONS,
    TREATMENTS,
    MORPHS,
    MEDIA;

    String heading() {
        return name().toLowerCase(Locale.ROOT);
    }
}
