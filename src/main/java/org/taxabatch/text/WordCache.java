package org.taxabatch.text;

import com.ibm.icu.lang.UScript;
import com.ibm.icu.text.UnicodeSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.text.IcuStep.Prepared;

/**
 * Transliterates word by word and remembers the words, for the transforms whose rules never look across a space. ICU
 * is slow, and most words of a text have been seen before.
 */
final class WordCache implements Prepared {
    private static final Set<String> WORDWISE =
            Set.of("Latin-ASCII", "Any-Latin", "Cyrillic-Latin", "Greek-Latin", "Any-Latin; Latin-ASCII");
    private static final int SLOTS = 1 << 16;
    private static final int LONGEST_REMEMBERED = 48;
    // Other scripts have rules about spaces, such as the ones that put them between Han syllables.
    private static final UnicodeSet SCRIPTS =
            new UnicodeSet("[[:Latin:][:Cyrillic:][:Greek:][:Common:][:Inherited:]]").freeze();
    // Any-Latin gives the punctuation between two scripts to both, and looks back for it in text that it has already
    // written. These letters always become Latin ones, and so stop that search.
    private static final UnicodeSet ANCHORS =
            new UnicodeSet("[[[:Latin:]&[:L:]] А-ЩЫЭ-щыэ-я Α-ΡΣ-Ωα-ω άέήίόύώ]").freeze();

    private record Word(String text, String result) {}

    private final Prepared transliterator;
    // Threads share this without locks: a word is immutable, and a lost write only costs a miss.
    private final @Nullable Word[] words = new Word[SLOTS];

    private WordCache(Prepared transliterator) {
        this.transliterator = transliterator;
    }

    /** The transliterator, behind a cache if that gives the same results. */
    static Prepared ifExact(IcuStep.Transliterate step, Prepared transliterator) {
        return !step.reverse() && WORDWISE.contains(step.id()) ? new WordCache(transliterator) : transliterator;
    }

    @Override
    public String apply(String text, Allowance allowance) {
        if (SCRIPTS.span(text, UnicodeSet.SpanCondition.SIMPLE) < text.length()) {
            return transliterator.apply(text, allowance);
        }
        StringBuilder result = new StringBuilder(text.length() + 16);
        int start = 0;
        int space = -1;
        int lastScript = UScript.COMMON;
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            int script = UScript.getScript(c);
            if (c == ' ') {
                space = i;
            } else if (script != UScript.COMMON && script != UScript.INHERITED) {
                if (space >= 0 && script == lastScript && ANCHORS.contains(c)) {
                    result.append(word(text.substring(start, space), allowance)).append(' ');
                    start = space + 1;
                }
                space = -1;
                lastScript = script;
            }
            i += Character.charCount(c);
        }
        return result.append(word(text.substring(start), allowance)).toString();
    }

    private String word(String text, Allowance allowance) {
        int hash = text.hashCode();
        int slot = (hash ^ (hash >>> 16)) & (SLOTS - 1);
        Word known = words[slot];
        if (known != null && known.text().equals(text)) {
            return known.result();
        }
        allowance.checkTime();
        String result = transliterator.apply(text, allowance);
        if (text.length() <= LONGEST_REMEMBERED) {
            words[slot] = new Word(text, result);
        }
        return result;
    }
}
