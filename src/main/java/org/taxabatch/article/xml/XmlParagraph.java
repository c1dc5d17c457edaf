package org.taxabatch.article.xml;

import org.jspecify.annotations.Nullable;
import org.taxabatch.extract.PageMarker;

/**
 * A paragraph or title, with what the markup says of it.
 *
 * @param bold whether its first word is bold
 * @param italic whether its first word is italic or marked as a name
 */
record XmlParagraph(String text, Kind kind, boolean bold, boolean italic, Place place) {
    enum Kind {
        TEXT,
        TITLE,
        /** The name of a treatment that the file marks. */
        NAME
    }

    /**
     * Where a paragraph stands.
     *
     * @param treatment counts the marked treatments from 1; 0 outside them
     * @param section counts the sections
     * @param depth how many sections it is in
     */
    record Place(
            int treatment,
            int section,
            String sectionType,
            int depth,
            @Nullable PageMarker page) {
        static final Place TOP = new Place(0, 0, "", 0, null);
    }

    /** A later part of this paragraph. */
    XmlParagraph part(String part) {
        return new XmlParagraph(part, Kind.TEXT, false, false, place);
    }

    XmlParagraph withText(String other) {
        return new XmlParagraph(other, kind, bold, italic, place);
    }
}
