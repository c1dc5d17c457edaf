package org.taxabatch.icu;

import com.ibm.icu.text.UnicodeSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.taxabatch.icu.IcuStep.Prepared;

/** Transliterates by looking each character up, where a transform treats a character the same in any company. */
final class CharacterTable implements Prepared {
    // Marks combine with their neighbours, and Any-Latin makes marks of the two half-width kana signs. Scripts that a
    // filter keeps out are left alone, marks and all.
    private static final String MARKS = "[\\uFF9E\\uFF9F[:Inherited:][[:M:]&[[:Common:][:Latin:][:Cyrillic:]]]]";
    private static final String ANY_SCRIPT = "[[\\u0000-\\uFFFF]-[:Cs:]-" + MARKS + "]";
    private static final String CYRILLIC_AND_LATIN = "[" + ANY_SCRIPT + "&[[:Common:][:Latin:][:Cyrillic:]]]";
    private static final Map<String, String> CONTEXT_FREE = Map.of(
            "Latin-ASCII", ANY_SCRIPT,
            "Cyrillic-Latin", ANY_SCRIPT,
            "Any-Latin", CYRILLIC_AND_LATIN,
            "Any-Latin; Latin-ASCII", CYRILLIC_AND_LATIN);

    private final Prepared transliterator;
    private final UnicodeSet contextFree;
    // Filled on first use. Threads share it without locks: strings are immutable, and a lost write is made again.
    private final @Nullable String[] results = new String[Character.MAX_VALUE + 1];

    private CharacterTable(Prepared transliterator, UnicodeSet contextFree) {
        this.transliterator = transliterator;
        this.contextFree = contextFree;
    }

    /** The transliterator, behind a table if that gives the same results. */
    static Prepared ifExact(IcuStep.Transliterate step, Prepared transliterator) {
        String characters = step.reverse() ? null : CONTEXT_FREE.get(step.id());
        return characters == null
                ? transliterator
                : new CharacterTable(transliterator, new UnicodeSet(characters).freeze());
    }

    @Override
    public String apply(String text, Allowance allowance) {
        StringBuilder result = new StringBuilder(text.length() + 16);
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            String known = results[c];
            if (known == null) {
                if (!contextFree.contains(c)) {
                    return transliterator.apply(text, allowance);
                }
                known = transliterator.apply(String.valueOf(c), allowance);
                results[c] = known;
            }
            if (known.length() == 1) {
                result.append(known.charAt(0));
            } else {
                result.append(known);
            }
        }
        return result.toString();
    }
}
