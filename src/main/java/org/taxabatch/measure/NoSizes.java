package org.taxabatch.measure;

import java.util.Set;
import org.taxabatch.measure.Lexeme.Kind;

/** Recognizes numbers that measure no structure: codes, concentrations, elevations, rates and scale bars. */
final class NoSizes {
    private static final Set<String> OTHER_UNITS =
            GrammarWords.of("% ° º ˚ ℃ ‰ m mm µm nm um ml µl mg µg g gm kg ppm km n yr y" + " r gy rp pb bp lux rpm");
    private static final Set<String> MUNSELL_HUES = GrammarWords.of("yr y r gy rp pb bg");
    private static final Set<String> HEIGHT_ABOVE_SEA =
            GrammarWords.of("alt altitude altitudes elev elevation elevations asl sea msl snm altitudine");
    private static final Set<String> SCALE_BARS = GrammarWords.of("bar bars scalebar scalebars");
    private static final Set<String> DISHES = GrammarWords.of("petri dish dishes");

    private static final Set<String> WAVELENGTHS = GrammarWords.of("254 350 360 365 366");
    private static final Set<String> POWERS = GrammarWords.of("² ³ ⁻ ^ 2 3");

    private NoSizes() {}

    /** For numbers without a unit of length. */
    static boolean isCode(Lexemes lexemes, PrintedAxes printed) {
        Lexeme before = lexemes.at(printed.first().start - 1);
        Lexeme first = lexemes.at(printed.first().start);
        Lexeme after = lexemes.at(printed.end());
        boolean year = first.text().length() == 4
                && printed.first().usual.size() == 1
                && (first.text().startsWith("18")
                        || first.text().startsWith("19")
                        || first.text().startsWith("20"))
                && !first.text().endsWith("00");
        return after.in(OTHER_UNITS)
                || (after.glued() && after.isShortWord() && !after.in(GrammarWords.TIME))
                || before.in(MUNSELL_HUES)
                || before.is("#")
                || (before.isWord() && first.glued() && first.isNumber() && !before.is("to"))
                || year;
    }

    // 1 × 10⁶ conidia
    static boolean isPowerOfTen(Lexemes lexemes, PrintedAxes printed) {
        Lexeme after = lexemes.at(printed.end());
        return lexemes.at(printed.end() - 1).is("10") && after.is(Kind.SIGN) && after.glued() && !printed.hasUnit();
    }

    /** For numbers with a unit of length. */
    static boolean isNoSize(Lexemes lexemes, PrintedAxes printed) {
        int start = printed.first().start;
        int end = printed.end();
        Lexeme after = lexemes.at(end);
        boolean power = (after.glued() && after.in(POWERS))
                || (after.is(Kind.DASH)
                        && lexemes.at(end + 1).is("1")
                        && !lexemes.at(end + 2).isWord()
                        && after.glued());
        boolean rate =
                ((after.is("/") || after.is("per")) && lexemes.at(end + 1).in(GrammarWords.TIME))
                        || (after.in(GrammarWords.TIME) && lexemes.at(end + 1).is(Kind.DASH));
        boolean light =
                printed.last().unit() == Unit.NANOMETRE && lexemes.at(start).in(WAVELENGTHS);
        return power
                || rate
                || light
                || after.in(DISHES)
                || isPerLength(lexemes, printed)
                || isScaleBar(lexemes, start)
                || isElevation(lexemes, printed);
    }

    // 8–10 in 1 cm, 4 warts per 10 µm
    private static boolean isPerLength(Lexemes lexemes, PrintedAxes printed) {
        int word = printed.first().start - 1;
        Lexeme before = lexemes.at(word);
        if (before.is("per")
                || before.is("every")
                || (before.is("each") && lexemes.at(word - 1).is("in"))) {
            return true;
        }
        boolean counted =
                lexemes.at(word - 1).isNumber() || (lexemes.at(word - 2).isNumber() && !isUnit(lexemes, word - 1));
        boolean lone =
                printed.axes().size() == 1 && printed.first().usual.size() == 1 && printed.first().direction == null;
        return lone
                && counted
                && (before.is("in")
                        || before.is("/")
                        || before.is("within")
                        || before.is("over")
                        || before.is("across"));
    }

    private static boolean isUnit(Lexemes lexemes, int at) {
        return PrintedUnit.at(lexemes, at, false) != null;
    }

    private static boolean isScaleBar(Lexemes lexemes, int size) {
        for (int at = Math.max(lexemes.sentenceStart(size), size - Lexemes.REACH); at < size; at++) {
            Lexeme next = lexemes.at(at + 1);
            boolean labels = next.is("=") || next.is(":");
            boolean first = lexemes.startsSentence(at) || lexemes.at(at - 1).is(Kind.OPEN);
            if ((lexemes.at(at).in(SCALE_BARS)
                            && (lexemes.at(at - 1).is("scale") || labels || (first && next.isNumber())))
                    || (lexemes.at(at).is("scale") && labels)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isElevation(Lexemes lexemes, PrintedAxes printed) {
        Unit unit = printed.last().unit();
        if ((unit != Unit.METRE && unit != Unit.FOOT) || printed.axes().size() > 1) {
            return false;
        }
        int start = printed.first().start;
        int end = printed.end();
        boolean abbreviated = lexemes.at(end).is("a") && lexemes.at(end + 2).is("s");
        if (printed.first().direction != null) {
            return lexemes.at(start - 1).is("at") && printed.first().direction == Direction.HEIGHT;
        }
        boolean lofty = printed.first().last().numeral.separator() != 0
                || printed.first().last().numeral.value().intValue() > Scale.TALLEST_PLANT_IN_METRES;
        return abbreviated
                || (lofty
                        && !SizeOwner.of(lexemes, start).nearest().isMicroscopic()
                        && SizeOwner.certain(lexemes, start) != Scale.FRUIT_BODY)
                || lexemes.anyIn(start - 5, end + 3, HEIGHT_ABOVE_SEA)
                || lexemes.at(start - 1).is("at")
                || lexemes.at(end).is("above")
                || lexemes.at(end).is("from");
    }
}
