package org.taxabatch.measure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.text.CleanText;
import org.taxabatch.text.Phrases;

/** Reads the numbers of a value. They come from the text by rule, so a model cannot garble them. */
public final class Measurements {
    private static final int LONGEST_VALUE = 1000;
    private static final String FRACTION = "[¼-¾⅐-⅞]|[1-9][/⁄][1-9]\\d?(?!\\d)";
    private static final String NUMBER = "(?:\\d{1,3} ?)?[¼-¾⅐-⅞]|(?:\\d{1,3} )?(?:" + FRACTION + ")"
            + "|[1-9]\\d{0,2},\\d{3}(?!\\d)|\\d{1,9}+(?:[.,·]\\d{1,9}+)?+|\\.\\d{1,9}+";
    // Scans give the micro sign as u, p, w, y, tu or ju, or add a letter to it.
    private static final String UNIT = "(?:[a-zµ]?µ ?m|microns?|[tj]?um|[pwy]m|µ|[nmcd]?m)(?=x ?\\d|[^\\p{L}\\p{N}]|$)";
    private static final String DASH = " ?(?:-{1,2}|~| to | or ) ?";
    private static final String POINT = "(?:" + NUMBER + ")(?: ?± ?(?:" + NUMBER + "))?(?: ?" + UNIT + "\\.?)?";
    private static final String RANGE = POINT + "(?:" + DASH + POINT + "){0,4}";
    private static final Pattern AXIS =
            Pattern.compile("(?<upper>(?:up to|to|less than|under|at most|not exceeding|[<≤]) ?)?"
                    + "(?<lower>(?:at least|more than|over|exceeding|[>≥]) ?)?(?:(?:about|ca?\\.?|approx\\.?) ?)?"
                    + "(?:\\( ?(?<min>" + RANGE + ") ?-? ?\\) ?-? ?)?(?<usual>" + RANGE + ")"
                    + "(?: ?-? ?\\( ?-? ?(?<max>" + RANGE + ") ?\\))?(?: ?(?<unit>" + UNIT + ")\\.?)?");
    private static final Pattern PARTS =
            Pattern.compile("(?<number>" + NUMBER + ")(?: ?± ?(?<spread>" + NUMBER + "))?(?: ?(?<unit>" + UNIT + "))?");
    private static final Pattern TIMES = Pattern.compile("(?: (?:long|high|tall|wide|broad))? ?(?:x|by) ?");
    private static final Pattern NOT_A_MEASUREMENT = Pattern.compile("\\p{L}|[\\d/]|[.,]\\d| ?[%°]| (?:yr|y|r|gy)\\b");

    private Measurements() {}

    /**
     * One measurement for each axis of the first size in the value, or else of its first bare number. Empty if there is
     * none, or if a range runs backwards, which is a misprint.
     */
    public static List<Measurement> parse(String value) {
        if (value.length() > LONGEST_VALUE) {
            return List.of();
        }
        String text = Phrases.fold(CleanText.of(value).text());
        List<Measurement> bare = List.of();
        Matcher axis = AXIS.matcher(text);
        for (int from = 0; axis.region(from, text.length()).find(); ) {
            int start = axis.start();
            List<Axis> axes = new ArrayList<>();
            from = readProduct(text, axis, axes);
            boolean inWord = start > 0 && Character.isLetterOrDigit(text.charAt(start - 1));
            if (inWord && Character.isLetter(text.charAt(start))) {
                from = start + 1;
            } else if (!inWord) {
                List<Measurement> found = measurements(axes);
                if (axes.stream().anyMatch(each -> each.unit != null)) {
                    return found;
                }
                boolean bracketed = start > 0 && text.lastIndexOf('(', start - 1) > text.lastIndexOf(')', start - 1);
                boolean code = NOT_A_MEASUREMENT
                        .matcher(text)
                        .region(from, text.length())
                        .lookingAt();
                if (code && axes.size() == 1) {
                    return bare;
                }
                bare = bare.isEmpty() && !bracketed ? found : bare;
            }
        }
        return bare;
    }

    private static int readProduct(String text, Matcher axis, List<Axis> axes) {
        while (true) {
            axes.add(new Axis(axis));
            int end = axis.end();
            Matcher times = TIMES.matcher(text).region(end, text.length());
            if (!times.lookingAt() || !axis.region(times.end(), text.length()).lookingAt()) {
                return end;
            }
        }
    }

    private static List<Measurement> measurements(List<Axis> axes) {
        List<Measurement> measurements = new ArrayList<>();
        String unit = null;
        for (int i = axes.size() - 1; i >= 0; i--) {
            Axis axis = axes.get(i);
            unit = axis.unit == null ? unit : axis.unit;
            Measurement measurement = axis.measurement(unit);
            if (measurement.low() != null && measurement.high() != null && measurement.low() > measurement.high()) {
                return List.of();
            }
            measurements.add(0, measurement);
        }
        return List.copyOf(measurements);
    }

    private record Point(BigDecimal number, @Nullable String unit) {}

    private static final class Axis {
        private final boolean upperBound;
        private final boolean lowerBound;
        private final List<Point> min;
        private final List<Point> usual;
        private final List<Point> max;
        private final @Nullable String lastUnit;
        private final @Nullable String unit;

        Axis(Matcher axis) {
            upperBound = axis.group("upper") != null;
            lowerBound = axis.group("lower") != null;
            min = points(axis.group("min"));
            usual = points(axis.group("usual"));
            max = points(axis.group("max"));
            String first = null;
            String last = null;
            for (Point point : usual) {
                last = point.unit() == null ? last : point.unit();
                first = first == null ? last : first;
            }
            if (axis.group("unit") != null) {
                last = unit(axis.group("unit"));
            } else if (last == null && !max.isEmpty()) {
                last = max.get(max.size() - 1).unit();
            }
            lastUnit = last;
            unit = first == null ? last : first;
        }

        Measurement measurement(@Nullable String in) {
            boolean lone = usual.size() == 1;
            return new Measurement(
                    number(min, 0),
                    upperBound && lone ? null : number(usual, 0),
                    lowerBound && lone ? null : number(usual, usual.size() - 1),
                    number(max, max.size() - 1),
                    in);
        }

        private @Nullable Double number(List<Point> points, int index) {
            if (points.isEmpty()) {
                return null;
            }
            Point point = points.get(index);
            String from = point.unit() != null ? point.unit() : index == 0 && points.equals(min) ? unit : lastUnit;
            int shift = from == null || unit == null ? 0 : Measurement.shift(from, unit);
            return point.number().movePointRight(shift).doubleValue();
        }
    }

    private static List<Point> points(@Nullable String range) {
        List<Point> points = new ArrayList<>();
        for (Matcher parts = PARTS.matcher(range == null ? "" : range); parts.find(); ) {
            BigDecimal number = number(parts.group("number"));
            String unit = parts.group("unit") == null ? null : unit(parts.group("unit"));
            if (parts.group("spread") == null) {
                points.add(new Point(number, unit));
            } else {
                BigDecimal spread = number(parts.group("spread"));
                points.add(new Point(number.subtract(spread), unit));
                points.add(new Point(number.add(spread), unit));
            }
        }
        return points;
    }

    private static String unit(String printed) {
        return printed.matches("[nmcd]?m") ? printed : "µm";
    }

    private static BigDecimal number(String printed) {
        String spelled = Normalizer.normalize(printed.replaceAll(" ?([¼-¾⅐-⅞])", " $1"), Normalizer.Form.NFKC);
        String[] parts = spelled.strip().split("[ /⁄]", -1);
        if (parts.length == 1) {
            boolean thousands = printed.matches("[1-9]\\d{0,2},\\d{3}");
            return new BigDecimal(printed.replaceAll("[,·]", thousands ? "" : "."));
        }
        BigDecimal fraction = new BigDecimal(parts[parts.length - 2])
                .divide(new BigDecimal(parts[parts.length - 1]), MathContext.DECIMAL64);
        return parts.length == 2 ? fraction : fraction.add(new BigDecimal(parts[0]));
    }
}
