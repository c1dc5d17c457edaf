package org.taxabatch.measure;

import static org.taxabatch.measure.MeasurementNote.COMPLETED;
import static org.taxabatch.measure.MeasurementNote.FIRST_OF_SEVERAL;
import static org.taxabatch.measure.MeasurementNote.IMPLAUSIBLE;
import static org.taxabatch.measure.MeasurementNote.NOT_IN_TEXT;
import static org.taxabatch.measure.MeasurementNote.UNREAD;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Trait;
import org.taxabatch.text.CleanText;

/**
 * The sizes, counts and ratios of one description. A value's numbers are read by rule from the description at the
 * value's span, so a model can neither garble them nor cut them short.
 */
public final class Sizes {
    private static final int MOST_AXES = 3;
    private static final Set<String> SIZE_ATTRIBUTES =
            GrammarWords.of("dimensions length height width diameter thickness");

    private final String description;
    private final Lexemes lexemes;
    private final List<Quantity> quantities;
    /** For each lexeme, the position of the first quantity that ends after it. */
    private final int[] following;

    private Sizes(String description, CleanText clean) {
        this.description = description;
        lexemes = new Lexemes(description, clean);
        quantities = Quantities.in(lexemes);
        following = new int[lexemes.size() + 1];
        for (int lexeme = 0, next = 0; lexeme < following.length; lexeme++) {
            while (next < quantities.size() && quantities.get(next).end() <= lexeme) {
                next++;
            }
            following[lexeme] = next;
        }
    }

    public static Sizes in(String description) {
        return in(description, CleanText.of(description));
    }

    /** For a caller that has cleaned the description already. */
    public static Sizes in(String description, CleanText clean) {
        return new Sizes(description, clean);
    }

    /** The numbers of the first size that the value touches, or else of its first count or ratio. */
    public Numbers read(Trait trait) {
        Span span = trait.span();
        if (span == null) {
            Numbers alone = in(trait.value()).at(new Span(0, Integer.MAX_VALUE), trait.path());
            return alone.equals(Numbers.NONE) ? alone : alone.noted(NOT_IN_TEXT);
        }
        return at(span, trait.path());
    }

    /** What the same description denies. This is quicker than {@link Negation#in}, which reads it again. */
    public Negation negation() {
        return new Negation(lexemes);
    }

    /** Every size, read or not, in the order of the text. */
    public List<Size> all() {
        return sizes(quantities.stream().filter(Quantity::isSize).toList());
    }

    /** The sizes that none of the values touches. A mean is not among them if it has joined its range. */
    public List<Size> missedBy(List<Trait> traits) {
        BitSet touched = new BitSet();
        for (Trait trait : traits) {
            if (trait.span() != null) {
                touchedBy(trait.span()).forEach(quantity -> touched.set(quantity.start()));
            }
        }
        return sizes(quantities.stream()
                .filter(each -> each.isSize() && !touched.get(each.start()) && !isStatistic(each))
                .toList());
    }

    private List<Size> sizes(List<Quantity> chosen) {
        int[] printed = chosen.isEmpty() ? new int[0] : CleanText.codePoints(description);
        List<Size> sizes = new ArrayList<>();
        for (Quantity quantity : chosen) {
            Span span = quantity.span();
            String text = CleanText.of(new String(printed, span.start(), span.end() - span.start()))
                    .text();

            Numbers numbers = quantity.numbers();
            boolean absurd = !SizeOwner.certain(lexemes, quantity.start()).allows(numbers.micrometres());
            sizes.add(new Size(span, text, absurd ? numbers.noted(IMPLAUSIBLE) : numbers));
        }
        return List.copyOf(sizes);
    }

    private Numbers at(Span value, List<String> path) {
        List<Quantity> touched = touchedBy(value);
        if (touched.isEmpty()) {
            return Numbers.NONE;
        }
        List<Quantity> sizes = touched.stream().filter(Quantity::isSize).toList();
        if (sizes.isEmpty()) {
            return count(value, touched, path);
        }
        List<Quantity> ranges =
                sizes.stream().filter(each -> !isStatistic(each)).toList();
        Numbers numbers = ranges.isEmpty() ? part(sizes.get(0), value) : joined(ranges, value);
        boolean habitat = attribute(path).equals("habitat");
        return habitat || Scale.allows(path, numbers.micrometres()) ? numbers : numbers.noted(IMPLAUSIBLE);
    }

    private List<Quantity> touchedBy(Span value) {
        List<Quantity> touched = new ArrayList<>();
        for (int at = following[lexemes.indexAt(value.start())]; at < quantities.size(); at++) {
            Quantity quantity = quantities.get(at);
            if (lexemes.at(quantity.start()).start() >= value.end()) {
                break;
            } else if (holdsNumberOf(value, quantity)) {
                touched.add(quantity);
            }
        }
        return touched;
    }

    /** A value that holds only a word of a remark, or the unit, is not the size. */
    private boolean holdsNumberOf(Span value, Quantity quantity) {
        for (int at = Math.max(quantity.start(), lexemes.indexAt(value.start()));
                at < quantity.end() && lexemes.at(at).start() < value.end();
                at++) {
            if (lexemes.at(at).isNumber()
                    || (at == quantity.start() && !lexemes.at(at).is(Lexeme.Kind.OPEN))) {
                return true;
            }
        }
        return false;
    }

    private Numbers count(Span value, List<Quantity> touched, List<String> path) {
        if (attribute(path).equals("color")) {
            return Numbers.NONE;
        }
        int depth = 0;
        int at = lexemes.indexAt(value.start());
        for (Quantity quantity : touched) {
            for (; at < quantity.start(); at++) {
                depth +=
                        lexemes.at(at).is(Lexeme.Kind.OPEN) ? 1 : lexemes.at(at).is(Lexeme.Kind.CLOSE) ? -1 : 0;
            }
            if (depth <= 0) {
                Numbers numbers = part(quantity, value);
                Lexeme next = lexemes.at(quantity.end());
                boolean counted = next.is(Lexeme.Kind.TIMES)
                        || next.is(Lexeme.Kind.DASH)
                        || (next.isWord() && !next.isShortWord());
                boolean size =
                        SIZE_ATTRIBUTES.contains(attribute(path)) && quantity.label() != NumberLabel.RATIO && !counted;
                return size
                                && !numbers.axes().isEmpty()
                                && numbers.axes().get(0).unit() == null
                        ? numbers.noted(MeasurementNote.NO_UNIT)
                        : numbers;
            }
        }
        return Numbers.NONE;
    }

    /** The first size; with the next ones too if each measures another direction, as in 10 µm long and 3 µm wide. */
    private Numbers joined(List<Quantity> sizes, Span value) {
        Numbers first = part(sizes.get(0), value);
        List<Measurement> axes = new ArrayList<>(first.axes());
        List<MeasurementNote> notes = new ArrayList<>(first.notes());
        for (int i = 1; i < sizes.size(); i++) {
            Quantity next = sizes.get(i);
            Numbers numbers = part(next, value);
            if (numbers.notes().contains(UNREAD)) {
                return numbers;
            }
            List<Measurement> both = new ArrayList<>(axes);
            both.addAll(numbers.axes());
            boolean directed = both.stream().allMatch(axis -> axis.direction() != null)
                    && both.stream().map(Measurement::direction).distinct().count() == both.size();
            boolean adjacent = next.start() - sizes.get(i - 1).end() <= 5;
            if (axes.isEmpty() || numbers.axes().isEmpty() || !directed || !adjacent || both.size() > MOST_AXES) {
                return axes.isEmpty() ? first : first.noted(FIRST_OF_SEVERAL);
            }
            axes = both;
            notes.addAll(numbers.notes());
        }
        return new Numbers(List.copyOf(axes), first.sampleSize(), notes);
    }

    /** The numbers of a quantity for a value that may hold only some of it. */
    private static Numbers part(Quantity quantity, Span value) {
        Numbers numbers = quantity.numbers();
        if (numbers.axes().isEmpty() || covers(value, quantity.span())) {
            return numbers;
        }
        if (quantity.remarks().stream()
                .anyMatch(remark -> remark.start() <= value.start() && value.start() < remark.end())) {
            return Numbers.NONE;
        }
        if (numbers.axes().size() > 1 && numbers.axes().get(0).direction() != null) {
            // Of 40 µm long × 9 µm wide, the length and the width may each be a value.
            List<Measurement> axes = new ArrayList<>();
            boolean whole = true;
            for (int i = 0; i < numbers.axes().size(); i++) {
                Span axis = quantity.axisSpans().get(i);
                if (axis.start() < value.end() && value.start() < axis.end()) {
                    axes.add(numbers.axes().get(i));
                    whole &= covers(value, axis);
                }
            }
            return whole ? numbers.withAxes(axes) : numbers.withAxes(axes).noted(COMPLETED);
        }
        return numbers.noted(COMPLETED);
    }

    private static String attribute(List<String> path) {
        return path.isEmpty() ? "" : path.get(path.size() - 1);
    }

    private static boolean isStatistic(Quantity quantity) {
        List<Measurement> axes = quantity.numbers().axes();
        return quantity.numbers().notes().contains(MeasurementNote.RANGE_OF_MEANS)
                || (!axes.isEmpty() && axes.get(0).low() == null && axes.get(0).high() == null);
    }

    private static boolean covers(Span outer, Span inner) {
        return outer.start() <= inner.start() && inner.end() <= outer.end();
    }
}
