package org.taxabatch.extract.name;

import org.taxabatch.taxon.Name;

/** The groups of ranks whose names have one form, from the highest. */
public enum Level {
    ABOVE_GENUS,
    GENUS,
    BELOW_GENUS,
    SPECIES,
    BELOW_SPECIES;

    /** A name that was not parsed counts as the highest. */
    public static Level of(Name name) {
        String epithet = name.epithet();
        if (epithet == null) {
            return name.genus() == null ? ABOVE_GENUS : Rank.SPECIES.label().equals(name.rank()) ? SPECIES : GENUS;
        }
        Rank rank = Rank.labelled(name.rank());
        if (rank == Rank.UNRANKED) {
            return Character.isUpperCase(epithet.charAt(epithet.lastIndexOf(' ') + 1)) ? BELOW_GENUS : BELOW_SPECIES;
        }
        return rank.level() == ABOVE_GENUS ? BELOW_GENUS : rank.level();
    }

    public boolean isAbove(Level other) {
        return compareTo(other) < 0;
    }
}
