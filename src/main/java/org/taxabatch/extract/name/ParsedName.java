package org.taxabatch.extract.name;

import org.taxabatch.taxon.Name;

/**
 * A name and its setting.
 *
 * @param missing what the name leaves to the names before it
 * @param completed whether that part has been filled in
 * @param understood false if a part of it could not be read, or was read by guessing
 * @param capitals whether it is printed in capitals
 * @param novelty whether a mark such as {@code sp. nov.} follows it
 * @param rest the start of what follows it, on one line
 */
public record ParsedName(
        Name name,
        Lead lead,
        Missing missing,
        boolean completed,
        boolean understood,
        boolean capitals,
        boolean novelty,
        String rest) {
    public enum Missing {
        NOTHING,
        /** {@code F. niger} */
        REST_OF_GENUS,
        /** {@code niger Mill.} or {@code sect. Albi} */
        GENUS,
        /** {@code var. niger} */
        SPECIES
    }

    public boolean numbered() {
        return lead == Lead.NUMBER;
    }

    /** Whether a sign or label that synonyms have stands before it. */
    public boolean mayBeSynonym() {
        return lead.isLabel() || lead == Lead.SIGN;
    }

    /** Whether it is set off as a synonym seldom is. */
    public boolean opensTreatment() {
        return !lead.isLabel() && (numbered() || capitals || novelty);
    }

    /** Whether it begins with a genus, or its abbreviation, or a name above the genus. */
    public boolean standsAlone() {
        return missing == Missing.NOTHING || missing == Missing.REST_OF_GENUS;
    }

    /** Whether all of it is there and was understood. */
    public boolean isWhole() {
        return understood && (completed || missing == Missing.NOTHING);
    }

    public ParsedName completedAs(Name whole) {
        return new ParsedName(whole, lead, missing, true, understood, capitals, novelty, rest);
    }
}
