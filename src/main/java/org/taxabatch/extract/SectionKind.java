package org.taxabatch.extract;

/** Which part of a treatment or article a label says that a paragraph of other text is. */
public enum SectionKind {
    /** The etymology, the type or a registration number, which stand on either side of the description. */
    PROTOLOGUE,
    SPECIMENS,
    /** Hosts, habitat and distribution. */
    OCCURRENCE,
    NOTES,
    KEY,
    REFERENCES,
    /** Closes a treatment for good, where the source marks its end. */
    TREATMENT_END,
    UNKNOWN;

    boolean isPartOfTreatment() {
        return this == PROTOLOGUE || followsDescription();
    }

    /** Whether it usually does. */
    boolean followsDescription() {
        return this == SPECIMENS || this == OCCURRENCE || this == NOTES;
    }
}
