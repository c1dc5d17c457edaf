package org.taxabatch.extract;

/** What a paragraph's label means to extraction. */
public enum ParagraphRole {
    NOMENCLATURE,
    DESCRIPTION,
    DIAGNOSIS,
    PAGE_HEADER,
    /** A figure's caption or a table. */
    CAPTION,
    /** A title, an abstract or key words: a new article begins. */
    FRONT_MATTER,
    OTHER;

    /** Whether the page's layout put it where it stands, maybe in the middle of a sentence. */
    boolean isFurniture() {
        return this == PAGE_HEADER || this == CAPTION;
    }
}
