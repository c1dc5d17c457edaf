package org.taxabatch.translate;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the remarks on other taxa in a description, and the figures that it quotes from other authors. */
final class OtherTaxa {
    /** A genus in full counts only before a Latin ending, or {@code Congo red} would be a species. */
    private static final String TAXON = "(?:\\p{Lu}\\p{Ll}{0,2}\\. ?\\p{Ll}{3,30}+"
            + "|\\p{Lu}\\p{Ll}{3,30} \\p{Ll}{1,30}(?:us|a|um|is|i|ae|ens|ans|er|or|ense|ale|ile|oides|pes|ex|ax)"
            + "(?!\\p{L})|(?:var|subsp)\\. \\p{Ll}{3,30}+)";

    private static final String OTHER = "(?:" + TAXON + "|(?i:the (?:latter|former)(?: species| taxon)"
            + "|(?:that|other|related|the type) (?:species|taxon|taxa|variety)))";
    private static final String CITATION =
            "\\p{Lu}\\p{Ll}{1,30}+(?: (?:&|and) \\p{Lu}\\p{Ll}{1,30}+| et al\\.)?,? \\(?(?:1[789]|20)\\d\\d[a-z]?";
    private static final String THOSE_OF = "(?:(?:the |those |that )?(?:[\\p{L}-]{1,30} ){0,3}?(?:of|in) )?";
    private static final String TO_CLAUSE_END = "[^;]*+";
    /** The taxon's own traits resume at {@code , the stipe is…}. */
    private static final String TO_MAIN_CLAUSE = "(?:(?!, (?:the|this|it|its|our)\\b)[^;]){0,300}+";

    private static final List<Pattern> REMARKS = List.of(
            Pattern.compile("(?:^(?:Compared (?:to|with)|Whereas|While)|\\b(?i:unlike|in contrast (?:to|with))) "
                    + THOSE_OF + OTHER + "(?:,? (?:which|whose|where|with|has)\\b" + TO_MAIN_CLAUSE + "|[^,;]*+)"),
            Pattern.compile("(?<=[ (])(?:whereas|while|whilst|but|however,) " + THOSE_OF + OTHER + TO_CLAUSE_END),
            Pattern.compile("^(?:However|In contrast|By contrast|Conversely), " + THOSE_OF + OTHER
                    + "(?! differs? from)" + TO_CLAUSE_END),
            Pattern.compile("(?:from|to|than|resembles?|resembling|like|as in|with) " + THOSE_OF + OTHER
                    + "[^,;]{0,40}?,?(?<!from|with|to) (?:which|whose|where)\\b" + TO_MAIN_CLAUSE),
            Pattern.compile("(?:^In|; in) " + OTHER + ",? (?:however|they|it|these)\\b" + TO_CLAUSE_END),
            Pattern.compile(" (?:differ(?:s|ing)?|distinct|distinguished) from " + THOSE_OF + OTHER),
            Pattern.compile("; in " + OTHER + TO_CLAUSE_END),
            Pattern.compile(
                    "(?:^The|; the) latter (?:species |taxon )?(?:has|differs|possesses|produces)" + TO_CLAUSE_END),
            Pattern.compile("^" + TAXON + " (?:also )?(?:differs|is distinguished|can be distinguished) (?:by|in) .*"),
            Pattern.compile("(?<=[ (])(?:vs\\.?|(?<=\\()versus|versus(?= \\d)) [^;()]{1,60}?(?=[;)]|, |\\.?$)"),
            Pattern.compile("\\((?!as |like|cf)[^();]{1,80}? in " + TAXON + "\\)"),
            Pattern.compile("\\([^();]{0,80}?(?:(?:according to|fide|sensu|teste) \\p{Lu}|\\d [^();]{0,12}?in "
                    + CITATION + ")[^;)]*+"),
            Pattern.compile(
                    "(?:^|; |\\(|(?:but|whereas|while|although|though|[Hh]owever,) )" + CITATION
                            + "\\)? (?:reported|reports|described|describes|gave|gives|stated|states|recorded|measured|found)\\b(?:\\([^()]{0,40}+\\)|[^;)]){0,300}+"));

    private OtherTaxa() {}

    /** The characters of the text that lie in such a remark. */
    static BitSet remarks(String text, List<Segment> sentences) {
        BitSet remarks = new BitSet();
        for (Pattern remark : REMARKS) {
            Matcher found = remark.matcher(text);
            for (Segment sentence : sentences) {
                for (found.region(sentence.start(), sentence.end()); found.find(); ) {
                    // The first word may also begin a value of this taxon: "like those of F. niger".
                    remarks.set(found.start() + 1, found.end());
                }
            }
        }
        return remarks;
    }
}
