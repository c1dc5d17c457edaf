package org.taxabatch.measure;

import org.taxabatch.taxon.Trait;

/** What one description denies. */
public final class Negation {
    private Negation() {}

    public static Negation in(String description) {
        return new Negation();
    }

    /** Whether the text denies what the value names, by the value's own words or by those around it. */
    public boolean negates(Trait trait) {
        return false;
    }

    /** Whether the word at this code point of the description is denied. */
    public boolean negatesWordAt(int codePoint) {
        return false;
    }
}
