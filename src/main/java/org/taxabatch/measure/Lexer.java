package org.taxabatch.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.taxabatch.measure.Lexeme.Kind;

/** Splits a description into lexemes. Every character but a space belongs to one. */
final class Lexer {
    private static final Set<String> TIMES_LETTERS = GrammarWords.of("x X х Х χ Χ ⅹ Ⅹ");
    private static final Set<String> UNITS = GrammarWords.of("µm um mm cm");
    private static final Set<String> GLUED_TO_UNITS = GrammarWords.of("x long wide broad thick high tall diam in");
    private static final String RAISED = "¹²³⁴⁵⁶⁷";
    private static final String LOWERED = "₂₃₄₅₆₈";

    private final MendedText mended;
    private final String text;
    private final List<Lexeme> lexemes = new ArrayList<>();

    private Lexer(MendedText mended) {
        this.mended = mended;
        text = mended.text();
    }

    static List<Lexeme> split(MendedText text) {
        Lexer lexer = new Lexer(text);
        for (int at = 0; at < lexer.text.length(); ) {
            at = lexer.isSpace(at) ? at + 1 : lexer.lexeme(at);
        }
        return lexer.lexemes;
    }

    private int lexeme(int start) {
        char first = text.charAt(start);
        if (isDigit(start) || fractionEnd(start) > start || startsWithPoint(start)) {
            return add(Kind.NUMBER, start, numberEnd(start));
        }
        if (Character.isLetter(first) || first == 'ⅹ' || first == 'Ⅹ') {
            int end = wordEnd(start);
            boolean times = end == start + 1 && TIMES_LETTERS.contains(text.substring(start, end));
            return add(times || isBy(start, end) ? Kind.TIMES : Kind.WORD, start, end);
        }
        if (first == '-' || (first == '~' && at(start + 1) == '-')) {
            int end = start + 1;
            while (at(end) == '-' || (at(end) == '~' && !Character.isLetter(at(end + 1)))) {
                end++;
            }
            return add(Kind.DASH, start, end);
        }
        Kind kind = switch (first) {
            case '×' -> Kind.TIMES;
            case '(', '[' -> Kind.OPEN;
            case ')', ']' -> Kind.CLOSE;
            case ',', '.', ':', ';' -> Kind.PUNCTUATION;
            default -> Kind.SIGN;
        };
        return add(kind, start, start + Character.charCount(text.codePointAt(start)));
    }

    // 8 by 4 µm, but not divided by 3 septa.
    private boolean isBy(int start, int end) {
        Lexeme before = lexemes.isEmpty() ? Lexeme.EDGE : lexemes.get(lexemes.size() - 1);
        return end == start + 2
                && text.startsWith("by", start)
                && (before.isNumber() || (before.is(Kind.CLOSE) && !Character.isLetter(at(end + 1))));
    }

    private int add(Kind kind, int start, int end) {
        String cased = text.substring(start, end);
        lexemes.add(new Lexeme(
                kind,
                cased.toLowerCase(Locale.ROOT),
                cased,
                mended.printedStart(start),
                mended.printedEnd(end),
                !isSpace(start - 1),
                mended.isMended(start, end)));
        return end;
    }

    private int wordEnd(int start) {
        int end = start + 1;
        while (Character.isLetter(at(end))
                || at(end) == '¯'
                || Character.getType(at(end)) == Character.NON_SPACING_MARK) {
            end++;
        }
        boolean unitAndWord = at(start + 1) == 'm'
                && end > start + 2
                && UNITS.contains(text.substring(start, start + 2))
                && GLUED_TO_UNITS.contains(text.substring(start + 2, end));
        return unitAndWord ? start + 2 : end;
    }

    private boolean startsWithPoint(int start) {
        return at(start) == '.' && isDigit(start + 1) && (isSpace(start - 1) || "-([×".indexOf(at(start - 1)) >= 0);
    }

    /** Takes all that may belong to the number, so that a malformed one is refused whole. */
    private int numberEnd(int start) {
        int end = digitsEnd(start);
        if (end > start && end - start <= 3) {
            int fraction = at(end) == ' ' ? end + 1 : end;
            if (fractionEnd(fraction) > fraction) {
                return fractionEnd(fraction);
            }
            int next = isSpace(end) ? end + 1 : end;
            next = at(next) == '.' || at(next) == '·' ? next + 1 : end;
            next = next == end + 1 && isSpace(next) ? next + 1 : next;
            int decimals = digitsEnd(next) - next;
            if (next == end + 2 && decimals >= 1 && decimals <= 2) {
                end = next + decimals;
            } else if (end == start + 1 && at(end) == ' ' && digitsEnd(end + 1) == end + 4) {
                end += 4;
            }
        }
        end = Math.max(end, fractionEnd(start));
        while (".,·/".indexOf(at(end)) >= 0 && isDigit(end + 1)) {
            end = digitsEnd(end + 1);
        }
        return end;
    }

    private int fractionEnd(int start) {
        char first = at(start);
        if ((first >= '¼' && first <= '¾') || (first >= '⅐' && first <= '⅞')) {
            return start + 1;
        }
        if (at(start + 1) != '/') {
            return start;
        }
        boolean small = RAISED.indexOf(first) >= 0 && LOWERED.indexOf(at(start + 2)) >= 0;
        boolean plain = isDigit(start) && "2348".indexOf(at(start + 2)) >= 0 && !isDigit(start + 3);
        return small || plain ? start + 3 : start;
    }

    private int digitsEnd(int start) {
        int end = start;
        while (isDigit(end)) {
            end++;
        }
        return end;
    }

    private boolean isDigit(int index) {
        return at(index) >= '0' && at(index) <= '9';
    }

    private boolean isSpace(int index) {
        return at(index) == ' ' || at(index) == MendedText.BREAK;
    }

    private char at(int index) {
        return index < 0 || index >= text.length() ? ' ' : text.charAt(index);
    }
}
