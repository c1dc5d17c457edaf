package org.taxabatch.extract;

import java.util.regex.Pattern;

/** The grammar of a name's authors, such as {@code (Pers.: Fr.) de Bary, Berk. & M.A. Curtis ex Sacc.}. */
final class Authorship {
    private static final String NO_AUTHOR = "(?!(?i:figs?|figures?|plates?|pl|tab|mycobank|sp|spec|nov|gen|comb|var"
            + "|forma|n\\. ?sp|s\\. ?(?:lat|str)|syn|type|basionym)\\b)";
    /** Without a comma before it, only its words tell a journal's title from a second surname. */
    private static final String NO_JOURNAL =
            "(?!(?:Bull|Ann|Trans|Syst|Syll|Myc\\p{L}*+|Jour\\p{L}*+|Proc|Bot|Rev|Fung\\p{L}*+|Persoonia|Rep|Acta)\\b)";

    private static final String PARTICLE =
            "(?:(?:[vV][ao]n|[dD]e[nrl]?|d[aiou]|dos|l[ae]|ter) (?=\\p{L})|[vd]\\. ?|d['’])";
    private static final String INITIALS = "(?:\\p{Lu}\\p{Ll}?\\.[ -]?(?=\\p{Lu}|" + PARTICLE + "))*";
    private static final String SURNAME = NO_AUTHOR + "\\p{Lu}[\\p{L}'’]*+(?:\\.?-\\p{L}++)*+\\.?+";
    private static final String AUTHOR = "(?>" + NO_AUTHOR + INITIALS + PARTICLE + "*" + SURNAME + "(?: " + NO_JOURNAL
            + PARTICLE + "*" + SURNAME + ")?(?: (?:f\\.(?! ?(?:\\p{Ll}|\\p{Lu}{3}))|fil\\.|Jr\\.?))?)";
    /** A comma is inside the list only if an ampersand ends it; otherwise the citation follows. */
    private static final String TEAM =
            AUTHOR + "(?:(?:, " + AUTHOR + "){0,8},? (?:&|et|and) (?:al\\b\\.?|" + AUTHOR + "))?";

    private static final String TEAMS = TEAM + "(?:(?: ex | EX | ?: ?(?=Fr|Pers))" + TEAM + "){0,2}";

    static final Pattern PATTERN = Pattern.compile(
            " ?\\( ?" + NO_AUTHOR + PARTICLE + "*\\p{Lu}[^()\\d]{0,80}+\\)(?: ?" + TEAMS + ")?| " + TEAMS);

    /** A long word before a full stop is more often a whole name than an abbreviation. */
    private static final Pattern CLOSING_STOP = Pattern.compile("(?<=\\p{L}{9})\\.$");

    private Authorship() {}

    static String trimmed(String found) {
        return CLOSING_STOP.matcher(found.strip()).replaceFirst("");
    }
}
