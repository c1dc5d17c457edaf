package org.taxabatch.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Trait;

/** Known numbers are printed in random notations and then damaged. */
class SizePropertiesTest {
    private static final String[] DASHES = {"–", "-", "--", " - ", "—", " to ", "−", "~", "–\n", "～"};
    private static final String[] TIMES = {" × ", "×", " x ", "x", " X ", " by ", " ×\n", " х "};
    private static final String[] UNITS = {" µm", "µm", " μm", " um", " µ", " microns", "\u00A0µm"};
    private static final String[] BEFORE = {"Conidia ", "Conidia hyaline, ", "Conidia 3-septate, ", "Conidia (Fig. 2) "
    };
    private static final String[] AFTER = {".", ", smooth.", "; asci 8-spored.", " (n = 20).", ". Q = 1.5"};
    /** What a dash or a times sign may become. */
    private static final String[] LOST_SIGNS = {
        " ", "\u0003", "\uFFFD", "?", "e", "\u00AD", "\u200B", "\f", "£", " 3 ", "(cid:2)", "^", "=", "\uF02A", "ñ",
        "€", "Â"
    };

    private static final String[] LOST_MICRO = {"", "\uFFFD", "/i", "l", "p", "\uF06D", "Âµ", "^", "\u0001", "?", "4"};
    private static final String[] MISREAD_DIGITS = {"1l", "1I", "0O", "5S", "8B", "2Z", "6b", "1!", "7?", "4A"};
    private static final String[] PIECES = {
        "1",
        "0",
        "25",
        "3.5",
        "1,200",
        "½",
        "1/2",
        "-",
        "(",
        ")",
        "[",
        " ",
        " ",
        ".",
        ",",
        "×",
        "±",
        "+",
        "µm",
        "mm",
        "m",
        " to ",
        " or ",
        "not ",
        "no ",
        "without ",
        "absent",
        "mean ",
        "n = ",
        "L = ",
        " long",
        "up to ",
        "\u00AD",
        "🍄",
        "<",
        "\n"
    };

    @Property(tries = 1500, seed = "1")
    void anUndamagedSizeIsReadRight(@ForAll Random random) {
        List<double[]> truth = axes(random);
        String text = described(printed(truth, random, false), random);

        assertThat(read(text)).as(text).containsExactlyElementsOf(truth);
    }

    @Property(tries = 6000, seed = "1")
    void aDamagedSizeIsReadRightOrNotAtAll(@ForAll Random random) {
        List<double[]> truth = axes(random);
        String text = described(printed(truth, random, true), random);

        List<double[]> read = read(text);

        if (!read.isEmpty()) {
            assertThat(read).as(text).containsExactlyElementsOf(truth);
        }
    }

    @Property(tries = 3000, seed = "1")
    void noTextGivesABackwardRangeOrAnException(@ForAll Random random) {
        StringBuilder text = new StringBuilder();
        for (int i = random.nextInt(25); i > 0; i--) {
            text.append(any(PIECES, random));
        }
        Trait anywhere = new Trait(List.of("x"), "x", new Span(random.nextInt(30) - 2, random.nextInt(60)));
        Sizes sizes = Sizes.in(text.toString());

        Negation.in(text.toString()).negates(anywhere);

        assertThat(sizes.read(anywhere).axes())
                .as(text.toString())
                .allMatch(axis -> axis.low() == null || axis.high() == null || axis.low() <= axis.high());
        assertThat(sizes.all())
                .allMatch(size -> size.span().start() < size.span().end());
    }

    private static List<double[]> read(String marked) {
        return Marked.of(marked, "conidia", "dimensions").numbers().micrometres().stream()
                .map(axis ->
                        new double[] {axis.low() == null ? -1 : axis.low(), axis.high() == null ? -1 : axis.high()})
                .toList();
    }

    private static List<double[]> axes(Random random) {
        List<double[]> axes = new ArrayList<>();
        int halves = 12 + random.nextInt(150);
        for (int count = 1 + random.nextInt(2); count > 0; count--, halves = 3 + halves / 3) {
            axes.add(new double[] {halves / 2.0, (halves + 1 + random.nextInt(halves)) / 2.0});
        }
        return axes;
    }

    /** The value is the size, or as a model may cut it short, only its end. */
    private static String described(String size, Random random) {
        int cut = random.nextInt(3) == 0 ? random.nextInt(size.length()) : 0;
        cut = size.substring(cut).matches("[^(]*\\d[^(]*") && !size.contains("av.") ? cut : 0;
        return any(BEFORE, random) + size.substring(0, cut) + "‹" + size.substring(cut) + "›" + any(AFTER, random);
    }

    private static String printed(List<double[]> axes, Random random, boolean damaged) {
        String dash = any(DASHES, random);
        String point = random.nextInt(5) == 0 ? "," : ".";
        String[] brackets = random.nextBoolean() ? new String[] {"(", ")"} : new String[] {"[", "]"};
        StringBuilder text = new StringBuilder();
        for (double[] axis : axes) {
            if (!text.isEmpty()) {
                text.append(
                        damaged && random.nextInt(4) == 0 ? " " + any(LOST_SIGNS, random) + " " : any(TIMES, random));
            }
            if (random.nextInt(3) == 0) {
                text.append(brackets[0] + number(axis[0] - 1, point) + "–" + brackets[1]);
            }
            text.append(misread(number(axis[0], point), random, damaged))
                    .append(damaged && random.nextInt(4) == 0 ? any(LOST_SIGNS, random) : dash)
                    .append(misread(number(axis[1], point), random, damaged));
            switch (random.nextInt(6)) {
                case 0, 1 -> text.append(brackets[0] + "–" + number(axis[1] + 2, point) + brackets[1]);
                case 2 -> text.append(" (av. " + number((axis[0] + axis[1]) / 2, point) + ")");
                default -> {}
            }
        }
        boolean lostMicro = damaged && random.nextInt(3) == 0;
        return text + (lostMicro ? " " + any(LOST_MICRO, random) + "m" : any(UNITS, random));
    }

    private static String misread(String number, Random random, boolean damaged) {
        int at = random.nextInt(number.length());
        String pair = any(MISREAD_DIGITS, random);
        return switch (damaged ? random.nextInt(8) : -1) {
            // One digit at a time: a number without any is a word.
            case 0, 1, 2 ->
                number.length() == 1 ? number : number.replaceFirst(pair.substring(0, 1), pair.substring(1));
            case 3 -> number.substring(0, at) + " " + number.substring(at);
            default -> number;
        };
    }

    private static String number(double value, String point) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString().replace(".", point);
    }

    private static String any(String[] choices, Random random) {
        return choices[random.nextInt(choices.length)];
    }
}
