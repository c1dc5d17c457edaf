package org.taxabatch.measure;

import java.util.List;
import java.util.Set;
import org.taxabatch.measure.Lexeme.Kind;
import org.taxabatch.text.CleanText;

/** The lexemes of a description. Any index may be asked for. */
final class Lexemes {
    /** No search for a bracket or a sentence's start goes further, which keeps reading linear. */
    static final int REACH = 60;

    private static final Set<String> ABBREVIATIONS =
            GrammarWords.of("ca c av ave aver avg approx fig figs cf var f sp mu max min incl excl vs al");

    private final List<Lexeme> lexemes;

    Lexemes(String description, CleanText clean) {
        lexemes = Lexer.split(new MendedText(description, clean));
    }

    int size() {
        return lexemes.size();
    }

    Lexeme at(int index) {
        return index < 0 || index >= lexemes.size() ? Lexeme.EDGE : lexemes.get(index);
    }

    /** The first lexeme that ends after this code point. */
    int indexAt(int codePoint) {
        int low = 0;
        for (int high = lexemes.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (lexemes.get(middle).end() <= codePoint) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The bracket that closes the one at this index, or -1. */
    int closing(int open) {
        if (!at(open).is(Kind.OPEN)) {
            return -1;
        }
        int depth = 0;
        for (int i = open; i < open + REACH; i++) {
            depth += at(i).is(Kind.OPEN) ? 1 : at(i).is(Kind.CLOSE) ? -1 : 0;
            if (depth == 0) {
                return i;
            }
        }
        return -1;
    }

    /** The bracket that opens the one at this index, or -1. */
    int opening(int close) {
        int depth = 0;
        for (int i = close; i > close - REACH; i--) {
            depth += at(i).is(Kind.CLOSE) ? 1 : at(i).is(Kind.OPEN) ? -1 : 0;
            if (depth == 0) {
                return i;
            }
        }
        return -1;
    }

    /** The index after a word, and after its full stop if it has one. */
    int afterAbbreviation(int word) {
        return at(word + 1).is(".") && at(word + 1).glued() ? word + 2 : word + 1;
    }

    /** The index of the lexeme before this one, passing over an abbreviation's full stop. */
    int before(int index) {
        return at(index - 1).is(".") && at(index - 2).isWord() && !startsSentence(index) ? index - 2 : index - 1;
    }

    /** The index after any words such as {@code ca.} that stand here. */
    int afterAbout(int index) {
        return at(index).in(GrammarWords.ABOUT) ? afterAbbreviation(index) : index;
    }

    boolean startsSentence(int index) {
        return index <= 0
                || (at(index - 1).is(".")
                        && at(index).isCapitalized()
                        && !at(index - 2).in(ABBREVIATIONS));
    }

    int sentenceStart(int index) {
        int start = index;
        while (!startsSentence(start) && start > index - 2 * REACH) {
            start--;
        }
        return start;
    }

    boolean anyIn(int from, int to, Set<String> words) {
        for (int i = from; i < to; i++) {
            if (at(i).in(words)) {
                return true;
            }
        }
        return false;
    }
}
