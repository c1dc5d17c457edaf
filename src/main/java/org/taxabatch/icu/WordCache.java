package org.taxabatch.icu;

import com.ibm.icu.lang.UScript;
import com.ibm.icu.text.UnicodeSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.icu.IcuStep.Prepared;

/**
 * Transliterates word by word and remembers the words, for the transforms whose rules never look across a space. ICU
 * is slow, and most words of a text have been seen before.
 */
final class WordCache implements Prepared {
    private static final Set<String> WORDWISE =
            Set.of("Latin-ASCII", "Any-Latin", "Cyrillic-Latin", "Greek-Latin", "Any-Latin; Latin-ASCII");
    private static final int SLOTS = 1 << 16;
    private static final int LONGEST_REMEMBERED = 48;
    private static final UnicodeSet MIXABLE = withCommon("[:Latin:][:Cyrillic:][:Greek:]");
    // Each is safe in a text of its own. Those left out do not part words by spaces, or have rules about them.
    private static final List<UnicodeSet> UNMIXED = Stream.of(
                    "Arabic", "Hebrew", "Devanagari", "Bengali", "Tamil", "Hangul", "Armenian", "Georgian")
            .map(script -> withCommon("[:" + script + ":]"))
            .toList();
    // Any-Latin gives the punctuation between two scripts to both, and looks back for it in text that it has already
    // written. These letters always become Latin ones, and so stop that search.
    private static final UnicodeSet ANCHORS =
            new UnicodeSet("[[[:Latin:]&[:L:]] А-ЩЫЭ-щыэ-я Α-ΡΣ-Ωα-ω άέήίόύώ]").freeze();

    /** The only ideographs whose reading depends on the next one. */
    static final String READ_BY_CONTEXT = "藏重秘";

    private static final UnicodeSet HAN = withCommon("[:Han:]");
    private static final UnicodeSet IDEOGRAPHS = new UnicodeSet(0x4e00, 0x9fa5).freeze();

    private record Word(String text, String result) {}

    private final Prepared transliterator;
    private final boolean readsHan;
    // Threads share this without locks: a word is immutable, and a lost write only costs a miss.
    private final @Nullable Word[] words = new Word[SLOTS];

    private WordCache(Prepared transliterator, boolean readsHan) {
        this.readsHan = readsHan;
        this.transliterator = transliterator;
    }

    /** The transliterator, behind a cache if that gives the same results. */
    static Prepared ifExact(IcuStep.Transliterate step, Prepared transliterator) {
        return !step.reverse() && WORDWISE.contains(step.id())
                ? new WordCache(transliterator, step.id().startsWith("Any-Latin"))
                : transliterator;
    }

    @Override
    public String apply(String text, Allowance allowance) {
        boolean mixable = MIXABLE.containsAll(text);
        if (!mixable && UNMIXED.stream().noneMatch(script -> script.containsAll(text))) {
            return readsHan && HAN.containsAll(text)
                    ? bySyllable(text, allowance)
                    : transliterator.apply(text, allowance);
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
                if (space >= 0 && script == lastScript && (mixable ? ANCHORS.contains(c) : Character.isLetter(c))) {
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

    /** ICU tries hundreds of rules on each ideograph, and parts the syllables by a space if there is none. */
    private String bySyllable(String text, Allowance allowance) {
        StringBuilder result = new StringBuilder(5 * text.length());
        int start = 0;
        for (int end = 1; end < text.length(); end++) {
            char last = text.charAt(end - 1);
            int next = text.charAt(end) == ' ' && end + 1 < text.length() ? end + 1 : end;
            if (IDEOGRAPHS.contains(last)
                    && READ_BY_CONTEXT.indexOf(last) < 0
                    && IDEOGRAPHS.contains(text.charAt(next))) {
                result.append(word(text.substring(start, end), allowance)).append(' ');
                start = next;
            }
        }
        return result.append(word(text.substring(start), allowance)).toString();
    }

    private static UnicodeSet withCommon(String scripts) {
        return new UnicodeSet("[" + scripts + "[:Common:][:Inherited:]]").freeze();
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
