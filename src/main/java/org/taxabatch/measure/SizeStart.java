package org.taxabatch.measure;

import java.util.Set;
import java.util.regex.Pattern;
import org.taxabatch.measure.Token.Kind;

/** Judges whether a size begins at a token, or whether what stands before may be a damaged part of it. */
final class SizeStart {
    private static final Set<String> GLUED_SIGNS = Words.of("= ~ ≈ ± < > ≤ ≥ * _ \" “ ∅ ⌀ • | † «");
    private static final Set<String> GLUED_WORDS = Words.of("to ca c of up ø");
    private static final Set<String> SPELLED_NUMBERS =
            Words.of("one two three four five six seven eight nine ten half");
    private static final Set<String> SEPARATING_WORDS = Words.of("of in at on as is vs");
    private static final Set<String> DEGREES = Words.of("° º ℃");
    /** What scanners make of a whole number. OA is oatmeal agar. */
    private static final Pattern MISREAD_NUMBER = Pattern.compile("(?!OA)[SBZbAOIl]{1,2}+|[?!\uFFFD]");

    private static final int LOOKBEHIND = 12;

    private final Tokens tokens;

    SizeStart(Tokens tokens) {
        this.tokens = tokens;
    }

    boolean isAt(int start) {
        return fitsNeighbour(start) && isApartFromEarlierNumbers(start);
    }

    private boolean fitsNeighbour(int start) {
        Token before = tokens.at(start - 1);
        Token earlier = tokens.at(start - 2);
        boolean glued = tokens.at(start).glued() && tokens.at(start).isNumber();
        return switch (before.kind()) {
            case EDGE, CLOSE -> true;
            case NUMBER, TIMES -> false;
            case OPEN -> !earlier.is(Kind.TIMES) || tokens.at(start - 3).isWord();
            case DASH -> isDashAfterHeading(start - 1);
            case WORD -> glued ? canTouchNumber(before) : !isPartOfNumber(before, earlier);
            case PUNCTUATION -> !glued || lacksOnlySpace(before, earlier);
            case SIGN -> glued ? before.in(GLUED_SIGNS) && !earlier.isNumber() : !isLostCharacter(before);
        };
    }

    // Pileus—3 cm, but not S–10 µm.
    private boolean isDashAfterHeading(int dash) {
        Token before = tokens.at(dash - 1);
        if (before.isWord()) {
            return !before.isShortWord() && !before.in(SPELLED_NUMBERS);
        }
        // (–2.5 µm) is a size of its own, and (–2.5) µm the end of one.
        boolean holdsUnit = before.is(Kind.OPEN) && tokens.closing(dash - 1) > dash + 2;
        return holdsUnit || before.is(Kind.PUNCTUATION) || before.is(Kind.EDGE) || before.is("=");
    }

    // ca5 µm, but not L8 µm.
    private static boolean canTouchNumber(Token word) {
        return word.in(GLUED_WORDS) || word.text().length() > 4;
    }

    // l 5 µm, one to 3 cm
    private static boolean isPartOfNumber(Token word, Token earlier) {
        return word.cased().equals("l") || (word.is("to") && earlier.in(SPELLED_NUMBERS));
    }

    // ca.5 µm and smooth,5 µm, but not S.5 µm.
    private static boolean lacksOnlySpace(Token punctuation, Token earlier) {
        boolean abbreviation =
                earlier.in(Words.ABOUT) || earlier.in(Words.MEAN) || earlier.is("diam") || earlier.is("max");
        return abbreviation || (!punctuation.is(".") && (earlier.is(Kind.CLOSE) || earlier.isLongWord()));
    }

    private static boolean isLostCharacter(Token sign) {
        return sign.is("\uFFFD") || Character.getType(sign.text().charAt(0)) == Character.PRIVATE_USE;
    }

    /** Whether a word, a unit or punctuation stands between this index and the last number outside brackets. */
    private boolean isApartFromEarlierNumbers(int start) {
        for (int at = start - 1, steps = 0; steps < LOOKBEHIND; at--, steps++) {
            Token token = tokens.at(at);
            if (token.is(Kind.CLOSE)) {
                at = tokens.opening(at);
            } else if (separates(at)) {
                return true;
            } else if (token.isNumber() || isMisreadLowEnd(at)) {
                return false;
            }
        }
        return true;
    }

    private boolean separates(int at) {
        Token token = tokens.at(at);
        Token next = tokens.at(at + 1);
        return switch (token.kind()) {
            case WORD -> token.isShortWord() ? isMeaningful(at) : !token.is("cid");
            case PUNCTUATION -> token.is(";") || endsPhrase(at);
            case SIGN -> token.in(DEGREES) || (token.is("%") && next.isWord());
            case TIMES -> next.is("=");
            case EDGE -> true;
            case NUMBER, DASH, OPEN, CLOSE -> false;
        };
    }

    /** Whether a word of one or two letters is a word, a unit or a label, rather than a damaged sign. */
    private boolean isMeaningful(int at) {
        Token word = tokens.at(at);
        boolean wordOrLabel = word.in(SEPARATING_WORDS) || tokens.at(at + 1).is("=");
        return (wordOrLabel && !word.glued()) || word.in(Words.TIME) || PrintedUnit.at(tokens, at, false) != null;
    }

    private boolean endsPhrase(int at) {
        Token mark = tokens.at(at);
        Token before = tokens.at(at - 1);
        Token next = tokens.at(at + 1);
        boolean decimalPoint =
                mark.is(".") && before.isNumber() && before.text().length() != 4 && next.isNumber();
        boolean timesSign = mark.is(":") && !mark.glued();
        return !next.glued() && !decimalPoint && !timesSign && !before.is(Kind.SIGN);
    }

    // S to 10 µm
    private boolean isMisreadLowEnd(int at) {
        Token next = tokens.at(at + 1);
        return (next.is("to") || next.is("~") || next.is(Kind.DASH))
                && MISREAD_NUMBER.matcher(tokens.at(at).cased()).matches();
    }
}
