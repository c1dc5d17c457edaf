package org.taxabatch.search;

import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;

/** A text as the three letters that start at each of its places, so that any part of it can be found as a phrase. */
final class Trigrams extends TokenStream {
    private static final int LENGTH = 3;

    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final int[] letters;
    private int next;

    Trigrams(String text) {
        letters = text.codePoints().toArray();
    }

    static Query holding(String field, String part) {
        int[] letters = part.codePoints().toArray();
        if (letters.length < LENGTH) {
            return new PrefixQuery(new Term(field, part));
        }
        PhraseQuery.Builder phrase = new PhraseQuery.Builder();
        for (int at = 0; at + LENGTH <= letters.length; at++) {
            phrase.add(new Term(field, new String(letters, at, LENGTH)));
        }
        return phrase.build();
    }

    @Override
    public boolean incrementToken() {
        if (next == letters.length) {
            return false;
        }
        clearAttributes();
        term.append(new String(letters, next, Math.min(LENGTH, letters.length - next)));
        next++;
        return true;
    }
}
