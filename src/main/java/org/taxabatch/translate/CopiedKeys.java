package org.taxabatch.translate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.taxabatch.text.Phrases;

/** Holds a copying model's structures and parts to the text. The grammar leaves them free, and it can garble one. */
final class CopiedKeys {
    static final String NO_SUBJECT = "organism";
    /** What the convention puts before a medium that stands alone as a heading. */
    static final String IMPLIED = "colonies on ";
    /** Small words and debris at a key's ends, where the model began or stopped copying a word off. */
    private static final Pattern STRAY =
            Pattern.compile("^(?:(?:and|or|the|an?|with|of|to|[^\\p{L} ]+) )+|(?: (?:and|or|the|of|with))+$");

    private CopiedKeys() {}

    /** Each key is cut to its longest phrase of the text. A part with none is dropped; a structure becomes the subject. */
    static List<String> grounded(List<String> path, Phrases text, String subject) {
        String top = path.get(0);
        boolean given = top.equals(subject)
                || top.equals(NO_SUBJECT)
                || (top.startsWith(IMPLIED) && text.find(top.substring(IMPLIED.length()), 0) >= 0);
        String structure = given ? top : longestPhrase(top, text);
        List<String> keys = new ArrayList<>(List.of(structure.isEmpty() ? subject : structure));
        for (String key : path.subList(1, path.size() - 1)) {
            String part = longestPhrase(key, text);
            if (!part.isEmpty() && !keys.contains(part)) {
                keys.add(part);
            }
        }
        keys.add(path.get(path.size() - 1));
        return keys;
    }

    private static String longestPhrase(String key, Phrases text) {
        List<String> words = Arrays.asList(STRAY.matcher(key).replaceAll("").split(" ", -1));
        for (int length = words.size(); length > 0; length--) {
            for (int from = 0; from + length <= words.size(); from++) {
                String phrase = String.join(" ", words.subList(from, from + length));
                if (text.find(phrase, 0) >= 0 && (length == words.size() || phrase.length() > 3)) {
                    return phrase;
                }
            }
        }
        return "";
    }
}
