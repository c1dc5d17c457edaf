package org.taxabatch.extract.name;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.taxabatch.extract.name.Token.Gap;
import org.taxabatch.extract.name.Token.Kind;

/** The tokens of a {@link NameText}, cut as they are asked for. Past the text's end, each is an end token. */
final class Tokens {
    private static final int LONGEST_BRACKET = 60;

    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private final Token end;
    private int offset;

    Tokens(String text) {
        this.text = text;
        end = new Token(Kind.END, "", "", false, text.length(), text.length(), Gap.LINE_END);
    }

    Token get(int index) {
        while (index >= tokens.size() && offset < text.length()) {
            cut();
        }
        return index >= 0 && index < tokens.size() ? tokens.get(index) : end;
    }

    /** The index after this token if it is one of the signs, or else its own. */
    int skip(int index, String signs) {
        return get(index).isSign(signs) ? index + 1 : index;
    }

    /** The index after a multiplication sign, or the letter that stands for one; without one, the index itself. */
    int afterHybridSign(int index) {
        Token sign = get(index);
        return sign.isSign("×") || (sign.is("x") && !sign.dotted()) ? index + 1 : index;
    }

    /** The index after the bracket that closes the one at this index. If there is no such pair, the index itself. */
    int afterBracket(int open) {
        int depth = 0;
        for (int at = open; at < open + LONGEST_BRACKET && get(open).isSign("([") && !get(at).isEnd(); at++) {
            depth += get(at).isSign("([") ? 1 : get(at).isSign(")]") ? -1 : 0;
            if (depth == 0) {
                return at + 1;
            }
        }
        return open;
    }

    /** The tokens before {@code to}, as printed, on one line. */
    String between(int from, int to) {
        return text.substring(get(from).start(), get(to - 1).end()).replace('\n', ' ');
    }

    /** All that follows the token before this index, with its line ends. */
    String rest(int index) {
        return index == 0 ? text : text.substring(get(index - 1).end());
    }

    private void cut() {
        char before = text.charAt(offset);
        Gap gap = before == ' ' ? Gap.SPACE : before == '\n' ? Gap.LINE_END : Gap.NONE;
        int start = gap == Gap.NONE ? offset : offset + 1;
        int at = start;
        while (Character.isDigit(charAt(at))) {
            at++;
        }
        boolean countingEpithet = at > start && charAt(at) == '-' && Character.isLowerCase(charAt(at + 1));
        Kind kind = at > start ? Kind.NUMBER : Kind.SIGN;
        if (countingEpithet || (at == start && (isLetter(at) || isDutchArticle(at)))) {
            kind = Kind.WORD;
            at = wordEnd(at + 1);
        } else if (kind == Kind.SIGN) {
            at = Math.min(text.length(), start + 1);
        }
        boolean dotted = kind == Kind.WORD && charAt(at) == '.';
        offset = dotted ? at + 1 : at;
        String printed = text.substring(start, at);
        tokens.add(new Token(kind, printed, printed.toLowerCase(Locale.ROOT), dotted, start, offset, gap));
    }

    private int wordEnd(int from) {
        int at = from;
        while (true) {
            if (isLetter(at)) {
                at++;
            } else if ("-'’".indexOf(charAt(at)) >= 0 && isLetter(at + 1)) {
                at += 2;
            } else if (text.startsWith(".-", at) && isLetter(at + 2)) {
                at += 3;
            } else {
                return at;
            }
        }
    }

    /** As in {@code 't Hart}. */
    private boolean isDutchArticle(int at) {
        return "'’".indexOf(charAt(at)) >= 0 && text.startsWith("t ", at + 1);
    }

    private boolean isLetter(int at) {
        return Character.isLetter(charAt(at)) || Character.getType(charAt(at)) == Character.NON_SPACING_MARK;
    }

    private char charAt(int at) {
        return at < text.length() ? text.charAt(at) : '\0';
    }
}
