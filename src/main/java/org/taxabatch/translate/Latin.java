package org.taxabatch.translate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxabatch.text.CleanText;

/** Tells Latin from English by small words and endings. Nouns say nothing: English borrows them. */
final class Latin {
    private static final Pattern WORD = Pattern.compile("(?<![\\p{L}\\d])\\p{Ll}{2,}|^(?:On|Hosts?|The)\\b");
    /** Names of hosts, authors and tissues, which are Latin in any language. A sentence's first word may be any noun. */
    private static final Pattern NAME =
            Pattern.compile("(?:(?<=[ (])\\p{Lu}\\p{Ll}{2,30}|\\b\\p{Lu}\\.|\\b(?:var|subsp|ssp)\\."
                    + "|\\b(?:sensu|textura)) \\p{Ll}{2,30}+(?= |[,;.)]|$)|\\bet (?=\\p{Lu}|al\\b)");

    private static final Pattern LATIN = Pattern.compile(
            "et|vel|cum|ad|usque|sine|aut|ex|ab|sed|seu|atque|ubi|est|sunt"
                    + "|demum|dein|deinde|primo|saepe|plerumque|interdum|raro|leviter|valde|versus|diametro|basi[mn]?|apice"
                    + "|haud|paulo|differt|null(?:a|i|o|us|um|ae|is)|l(?:a?ev|ong|at)(?:is|es|ia|a|ae|i|us|um|o)|alb(?:a|ae|i|is|o|us|um)"
                    + "|\\p{L}{2,}(?:ibus|orum|arum|iter|entes|antes|entia|form(?:is|es|ia|i)|al(?:is|es|ia)(?<!scales)"
                    + "|(?:(?<!om)at|os|ic|in|id|ace|nne|oide|ens|ass)(?:us|a|um|i|ae|is|o|am|as)(?<!amina|umina|ruina|rtina))");
    private static final Pattern ENGLISH =
            Pattern.compile("the|and|with|On|Hosts?|The|to|or|of|at|on|by|when|is|are|not|from|up|but"
                    + "|long|wide|broad|thick|thin|high|smooth|brown|white|black|yellow|gr[ae]y|green|red|pale|dark|hyaline"
                    + "|absent|present|cells?|spores?|\\p{L}{2,}(?:ed|ing|ly|ish|ous|oid|ical|form|ic|less|tion)");
    private static final int CHANGE_BETWEEN_PARAGRAPHS = 1;
    private static final int CHANGE_IN_PARAGRAPH = 4;

    private Latin() {}

    /** The sentences that are not Latin. One that gives no sign goes with its neighbours. */
    static List<Segment> without(CleanText clean, List<Segment> sentences) {
        // The best score of a labelling that ends in Latin, less that of one that ends in English.
        int[] lead = new int[sentences.size()];
        for (int i = 0; i < lead.length; i++) {
            int change = changeCost(clean, sentences.get(i));
            int carried = i == 0 ? -1 : Math.max(-change, Math.min(change, lead[i - 1]));
            lead[i] = carried + evidence(sentences.get(i).of(clean.text()));
        }
        List<Segment> others = new ArrayList<>();
        int pull = 0;
        for (int i = lead.length - 1; i >= 0; i--) {
            boolean latin = lead[i] + pull > 0;
            if (!latin) {
                others.add(sentences.get(i));
            }
            pull = changeCost(clean, sentences.get(i)) * (latin ? 1 : -1);
        }
        Collections.reverse(others);
        return others;
    }

    private static int changeCost(CleanText clean, Segment sentence) {
        return clean.startsParagraph(sentence.start()) ? CHANGE_BETWEEN_PARAGRAPHS : CHANGE_IN_PARAGRAPH;
    }

    private static int evidence(String sentence) {
        int evidence = 0;
        BitSet inName = new BitSet();
        NAME.matcher(sentence).results().forEach(name -> inName.set(name.start(), name.end()));
        for (Matcher word = WORD.matcher(sentence); word.find(); ) {
            if (word.end() - word.start() <= 30) {
                evidence += ENGLISH.matcher(word.group()).matches()
                        ? -2
                        : !inName.get(word.start())
                                        && LATIN.matcher(word.group()).matches()
                                ? 1
                                : 0;
            }
        }
        return evidence;
    }
}
