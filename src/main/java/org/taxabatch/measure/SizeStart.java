package org.taxabatch.measure;

import java.util.Set;
import java.util.regex.Pattern;
import org.taxabatch.measure.Lexeme.Kind;

/** Judges whether a size begins at a lexeme, or whether what stands before may be a damaged part of it. */
final class SizeStart {
    private static final Set<String> GLUED_SIGNS = GrammarWords.of("= ~ ≈ ± < > ≤ ≥ * _ \" “ ∅ ⌀ • | † «");
    private static final Set<String> GLUED_WORDS = GrammarWords.of("to ca c of up ø");
    private static final Set<String> SPELLED_NUMBERS =
            GrammarWords.of("one two three four five six seven eight nine ten half");
    private static final Set<String> SEPARATING_WORDS = GrammarWords.of("of in at on as is vs");
    private static final Set<String> DEGREES = GrammarWords.of("° º ℃");
    /** What scanners make of a whole number. OA is oatmeal agar. */
    private static final Pattern MISREAD_NUMBER = Pattern.compile("(?!OA)[SBZbAOIl]{1,2}+|[?!\uFFFD]");

    private static final int LOOKBEHIND = 12;

    private final Lexemes lexemes;

    SizeStart(Lexemes lexemes) {
        this.lexemes = lexemes;
    }

    boolean isAt(int start) {
        return fitsNeighbour(start) && isApartFromEarlierNumbers(start);
    }

    private boolean fitsNeighbour(int start) {
        Lexeme before = lexemes.at(start - 1);
        Lexeme earlier = lexemes.at(start - 2);
        boolean glued = lexemes.at(start).glued() && lexemes.at(start).isNumber();
        return switch (before.kind()) {
            case EDGE, CLOSE -> true;
            case NUMBER, TIMES -> false;
            case OPEN -> !earlier.is(Kind.TIMES) || lexemes.at(start - 3).isWord();
            case DASH -> isDashAfterHeading(start - 1);
            case WORD -> glued ? canTouchNumber(before) : !isPartOfNumber(before, earlier);
            case PUNCTUATION -> !glued || lacksOnlySpace(before, earlier);
            case SIGN -> glued ? before.in(GLUED_SIGNS) && !earlier.isNumber() : !isLostCharacter(before);
        };
    }

    // Pileus—3 cm, but not S–10 µm.
    private boolean isDashAfterHeading(int dash) {
        Lexeme before = lexemes.at(dash - 1);
        if (before.isWord()) {
            return !before.isShortWord() && !before.in(SPELLED_NUMBERS);
        }
        // (–2.5 µm) is a size of its own, and (–2.5) µm the end of one.
        boolean holdsUnit = before.is(Kind.OPEN) && lexemes.closing(dash - 1) > dash + 2;
        return holdsUnit || before.is(Kind.PUNCTUATION) || before.is(Kind.EDGE) || before.is("=");
    }

    // ca5 µm, but not L8 µm.
    private static boolean canTouchNumber(Lexeme word) {
        return word.in(GLUED_WORDS) || word.text().length() > 4;
    }

    // l 5 µm, one to 3 cm
    private static boolean isPartOfNumber(Lexeme word, Lexeme earlier) {
        return word.cased().equals("l") || (word.is("to") && earlier.in(SPELLED_NUMBERS));
    }

    // ca.5 µm and smooth,5 µm, but not S.5 µm.
    private static boolean lacksOnlySpace(Lexeme punctuation, Lexeme earlier) {
        boolean abbreviation = earlier.in(GrammarWords.ABOUT)
                || earlier.in(GrammarWords.MEAN)
                || earlier.is("diam")
                || earlier.is("max");
        return abbreviation || (!punctuation.is(".") && (earlier.is(Kind.CLOSE) || earlier.isLongWord()));
    }

    private static boolean isLostCharacter(Lexeme sign) {
        return sign.is("\uFFFD") || Character.getType(sign.text().charAt(0)) == Character.PRIVATE_USE;
    }

    /** Whether a word, a unit or punctuation stands between this index and the last number outside brackets. */
    private boolean isApartFromEarlierNumbers(int start) {
        for (int at = start - 1, steps = 0; steps < LOOKBEHIND; at--, steps++) {
            Lexeme lexeme = lexemes.at(at);
            if (lexeme.is(Kind.CLOSE)) {
                at = lexemes.opening(at);
            } else if (separates(at)) {
                return true;
            } else if (lexeme.isNumber() || isMisreadLowEnd(at)) {
                return false;
            }
        }
        return true;
    }

    private boolean separates(int at) {
        Lexeme lexeme = lexemes.at(at);
        Lexeme next = lexemes.at(at + 1);
        return switch (lexeme.kind()) {
            case WORD -> lexeme.isShortWord() ? isMeaningful(at) : !lexeme.is("cid");
            case PUNCTUATION -> lexeme.is(";") || endsPhrase(at);
            case SIGN -> lexeme.in(DEGREES) || (lexeme.is("%") && next.isWord());
            case TIMES -> next.is("=");
            case EDGE -> true;
            case NUMBER, DASH, OPEN, CLOSE -> false;
        };
    }

    /** Whether a word of one or two letters is a word, a unit or a label, rather than a damaged sign. */
    private boolean isMeaningful(int at) {
        Lexeme word = lexemes.at(at);
        boolean wordOrLabel = word.in(SEPARATING_WORDS) || lexemes.at(at + 1).is("=");
        return (wordOrLabel && !word.glued())
                || word.in(GrammarWords.TIME)
                || PrintedUnit.at(lexemes, at, false) != null;
    }

    private boolean endsPhrase(int at) {
        Lexeme mark = lexemes.at(at);
        Lexeme before = lexemes.at(at - 1);
        Lexeme next = lexemes.at(at + 1);
        boolean decimalPoint =
                mark.is(".") && before.isNumber() && before.text().length() != 4 && next.isNumber();
        boolean timesSign = mark.is(":") && !mark.glued();
        return !next.glued() && !decimalPoint && !timesSign && !before.is(Kind.SIGN);
    }

    // S to 10 µm
    private boolean isMisreadLowEnd(int at) {
        Lexeme next = lexemes.at(at + 1);
        return (next.is("to") || next.is("~") || next.is(Kind.DASH))
                && MISREAD_NUMBER.matcher(lexemes.at(at).cased()).matches();
    }
}
