package org.taxabatch.extract;

import java.util.regex.Pattern;

/** The language of a description, judged by its small words and endings. */
enum Language {
    LATIN,
    ENGLISH,
    UNKNOWN;

    private static final int SAMPLE = 300;
    private static final Pattern LATIN_WORD =
            Pattern.compile("\\b(?:vel|et|ad|usque|\\p{Ll}{3,}(?:a|ae|is|um|i|[^o]us))\\b");
    private static final Pattern ENGLISH_WORD = Pattern.compile(
            "\\b(?:and|or|to|with|the|of|when|Description|white|black|red|\\p{Ll}+(?:ed|y|ing|ish|ous|ate|al|ar|id|ose|wn|th|ad))\\b");

    /** That of the text's first paragraph. */
    static Language of(String text) {
        String start = text.substring(0, Math.min(text.length(), SAMPLE));
        int end = start.indexOf("\n\n");
        String words = end < 0 ? start : start.substring(0, end);
        long lead = ENGLISH_WORD.matcher(words).results().count()
                - LATIN_WORD.matcher(words).results().count();
        return lead == 0 ? UNKNOWN : lead > 0 ? ENGLISH : LATIN;
    }
}
