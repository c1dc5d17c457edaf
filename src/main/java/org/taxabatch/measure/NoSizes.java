package org.taxabatch.measure;

import java.util.Set;
import org.taxabatch.measure.Token.Kind;

/** Recognizes numbers that measure no structure: codes, concentrations, elevations, rates and scale bars. */
final class NoSizes {
    private static final Set<String> OTHER_UNITS =
            Words.of("% ° º ˚ ℃ ‰ m mm µm nm um ml µl mg µg g gm kg ppm km n yr y" + " r gy rp pb bp lux rpm");
    private static final Set<String> MUNSELL_HUES = Words.of("yr y r gy rp pb bg");
    private static final Set<String> HEIGHT_ABOVE_SEA =
            Words.of("alt altitude altitudes elev elevation elevations asl sea msl snm altitudine");
    private static final Set<String> SCALE_BARS = Words.of("bar bars scalebar scalebars");
    private static final Set<String> DISHES = Words.of("petri dish dishes");

    private static final Set<String> WAVELENGTHS = Words.of("254 350 360 365 366");
    private static final Set<String> POWERS = Words.of("² ³ ⁻ ^ 2 3");

    private NoSizes() {}

    /** For numbers without a unit of length. */
    static boolean isCode(Tokens tokens, PrintedAxes printed) {
        Token before = tokens.at(printed.first().start - 1);
        Token first = tokens.at(printed.first().start);
        Token after = tokens.at(printed.end());
        boolean year = first.text().length() == 4
                && printed.first().usual.size() == 1
                && (first.text().startsWith("18")
                        || first.text().startsWith("19")
                        || first.text().startsWith("20"))
                && !first.text().endsWith("00");
        return after.in(OTHER_UNITS)
                || (after.glued() && after.isShortWord() && !after.in(Words.TIME))
                || before.in(MUNSELL_HUES)
                || before.is("#")
                || (before.isWord() && first.glued() && first.isNumber() && !before.is("to"))
                || year;
    }

    // 1 × 10⁶ conidia
    static boolean isPowerOfTen(Tokens tokens, PrintedAxes printed) {
        Token after = tokens.at(printed.end());
        return tokens.at(printed.end() - 1).is("10") && after.is(Kind.SIGN) && after.glued() && !printed.hasUnit();
    }

    /** For numbers with a unit of length. */
    static boolean isNoSize(Tokens tokens, PrintedAxes printed) {
        int start = printed.first().start;
        int end = printed.end();
        Token after = tokens.at(end);
        boolean power = (after.glued() && after.in(POWERS))
                || (after.is(Kind.DASH)
                        && tokens.at(end + 1).is("1")
                        && !tokens.at(end + 2).isWord()
                        && after.glued());
        boolean rate = ((after.is("/") || after.is("per")) && tokens.at(end + 1).in(Words.TIME))
                || (after.in(Words.TIME) && tokens.at(end + 1).is(Kind.DASH));
        boolean light =
                printed.last().unit() == Unit.NANOMETRE && tokens.at(start).in(WAVELENGTHS);
        return power
                || rate
                || light
                || after.in(DISHES)
                || isPerLength(tokens, printed)
                || isScaleBar(tokens, start)
                || isElevation(tokens, printed);
    }

    // 8–10 in 1 cm, 4 warts per 10 µm
    private static boolean isPerLength(Tokens tokens, PrintedAxes printed) {
        int word = printed.first().start - 1;
        Token before = tokens.at(word);
        if (before.is("per")
                || before.is("every")
                || (before.is("each") && tokens.at(word - 1).is("in"))) {
            return true;
        }
        boolean counted =
                tokens.at(word - 1).isNumber() || (tokens.at(word - 2).isNumber() && !isUnit(tokens, word - 1));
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

    private static boolean isUnit(Tokens tokens, int at) {
        return PrintedUnit.at(tokens, at, false) != null;
    }

    private static boolean isScaleBar(Tokens tokens, int size) {
        for (int at = Math.max(tokens.sentenceStart(size), size - Tokens.REACH); at < size; at++) {
            Token next = tokens.at(at + 1);
            boolean labels = next.is("=") || next.is(":");
            boolean first = tokens.startsSentence(at) || tokens.at(at - 1).is(Kind.OPEN);
            if ((tokens.at(at).in(SCALE_BARS)
                            && (tokens.at(at - 1).is("scale") || labels || (first && next.isNumber())))
                    || (tokens.at(at).is("scale") && labels)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isElevation(Tokens tokens, PrintedAxes printed) {
        Unit unit = printed.last().unit();
        if ((unit != Unit.METRE && unit != Unit.FOOT) || printed.axes().size() > 1) {
            return false;
        }
        int start = printed.first().start;
        int end = printed.end();
        boolean abbreviated = tokens.at(end).is("a") && tokens.at(end + 2).is("s");
        if (printed.first().direction != null) {
            return tokens.at(start - 1).is("at") && printed.first().direction == Direction.HEIGHT;
        }
        boolean lofty = printed.first().last().numeral.separator() != 0
                || printed.first().last().numeral.value().intValue() > Scale.TALLEST_PLANT_IN_METRES;
        return abbreviated
                || (lofty
                        && !Owner.of(tokens, start).nearest().isMicroscopic()
                        && Owner.certain(tokens, start) != Scale.FRUIT_BODY)
                || tokens.anyIn(start - 5, end + 3, HEIGHT_ABOVE_SEA)
                || tokens.at(start - 1).is("at")
                || tokens.at(end).is("above")
                || tokens.at(end).is("from");
    }
}
