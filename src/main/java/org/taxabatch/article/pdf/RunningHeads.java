package org.taxabatch.article.pdf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.classify.SectionHeading;

/**
 * Takes the running heads, footers and page numbers off the pages. They stand apart at the top or the bottom, and either
 * repeat their words on another page or hold a number that rises with the pages.
 */
final class RunningHeads {
    private static final int MOST_ROWS = 3;
    private static final int NEIGHBOURS = 4;
    private static final int CITATION_LENGTH = 30;
    private static final Pattern NOT_LETTERS = Pattern.compile("\\P{L}+");
    private static final Pattern NUMBER = Pattern.compile(
            "(?i:page) (\\d{1,5})\\b|\\b(\\d{1,5}) of \\d|^\\W{0,2}(\\d{1,5})(?: |\\W{0,2}$)|(?<![\\d.,:–-]|(?i:fig\\.|figure) )\\b(\\d{1,5})\\W{0,2}$");
    private static final Pattern IMPRINT =
            Pattern.compile("(?i)^(?:©|copyright|downloaded (?:from|by)|this content downloaded)");

    private final List<List<PrintedLine>> pages;
    private final List<List<PrintedLine>> edges;
    private final List<List<Integer>> numbers;

    private RunningHeads(List<List<PrintedLine>> pages, BodyText body) {
        this.pages = pages;
        edges = pages.stream().map(page -> edges(page, body)).toList();
        numbers = edges.stream()
                .map(lines -> lines.stream().flatMap(RunningHeads::numbers).toList())
                .toList();
    }

    static List<PrintedPage> remove(List<List<PrintedLine>> pages, BodyText body) {
        RunningHeads heads = new RunningHeads(pages, body);
        NavigableMap<Integer, Integer> offsets = heads.numberOffsets();
        List<List<PrintedLine>> sure = IntStream.range(0, pages.size())
                .mapToObj(page -> heads.sureMargins(page, printedNumber(page, offsets)))
                .toList();
        return IntStream.range(0, pages.size())
                .mapToObj(page -> heads.page(page, printedNumber(page, offsets), sure))
                .toList();
    }

    private List<PrintedLine> sureMargins(int index, @Nullable Integer printed) {
        return edges.get(index).stream()
                .filter(line -> isRepeated(line, index)
                        || numbers(line).anyMatch(number -> number.equals(printed))
                        || IMPRINT.matcher(line.text()).lookingAt())
                .toList();
    }

    /** What stands at the height of a running head, on this page or one near it, is one too. */
    private PrintedPage page(int index, @Nullable Integer printed, List<List<PrintedLine>> sure) {
        List<PrintedLine> margins = new ArrayList<>(sure.get(index));
        // The first page is laid out differently.
        near(index)
                .filter(other -> other > 0 && index > 0)
                .mapToObj(sure::get)
                .flatMap(List::stream)
                .filter(line -> near(index)
                                .filter(other -> isAtHeight(line, sure.get(other)))
                                .count()
                        >= 2)
                .forEach(margins::add);
        List<PrintedLine> rows = edges.get(index).stream()
                .filter(line -> isAtHeight(line, margins))
                .toList();
        List<PrintedLine> lines = new ArrayList<>(pages.get(index));
        lines.removeIf(rows::contains);
        return new PrintedPage(index + 1, printed == null ? null : printed.toString(), lines, rows);
    }

    private static boolean isAtHeight(PrintedLine line, List<PrintedLine> others) {
        return others.stream().anyMatch(other -> Math.abs(other.baseline() - line.baseline()) < 2);
    }

    /** The lines of the first and last few rows that a gap parts from the rest. */
    private static List<PrintedLine> edges(List<PrintedLine> page, BodyText body) {
        List<PrintedLine> upright = new ArrayList<>(page);
        upright.removeIf(line -> line.quarterTurns() != body.quarterTurns());
        List<PrintedLine> edges = new ArrayList<>(apart(upright, body));
        Collections.reverse(upright);
        edges.addAll(apart(upright, body));
        return edges.stream().distinct().toList();
    }

    private static List<PrintedLine> apart(List<PrintedLine> inwards, BodyText body) {
        int apart = 0;
        int rows = 0;
        for (int i = 1; i <= Math.min(inwards.size(), 4 * MOST_ROWS) && rows < MOST_ROWS; i++) {
            PrintedLine line = inwards.get(i - 1);
            float gap = i == inwards.size()
                    ? Float.MAX_VALUE
                    : Math.abs(inwards.get(i).baseline() - line.baseline());
            rows += gap > 3 ? 1 : 0;
            // Two rows of the body's size that stand together are the end of a paragraph.
            boolean bodyLike = PrintedLine.sameSize(line.size(), body.size())
                    && line.text().length() > 40;
            if (gap > 1.25 * Math.min(body.pitch(), 1.4 * body.size())) {
                apart = i;
            } else if (gap > 3 && bodyLike) {
                break;
            }
        }
        return inwards.subList(0, apart);
    }

    private boolean isRepeated(PrintedLine line, int page) {
        String letters = letters(line);
        // A heading such as "Description" can stand at the top of two pages.
        if (letters.length() < 4
                || SectionHeading.of(line.text())
                        .filter(h -> h.kind() != SectionHeading.Kind.ARTICLE)
                        .isPresent()) {
            return false;
        }
        return near(page)
                .mapToObj(edges::get)
                .flatMap(List::stream)
                .anyMatch(other -> Math.abs(other.baseline() - line.baseline()) < line.size()
                        && (letters(other).equals(letters) || citesSameIssue(line, other)));
    }

    /** The journal's citation may share its row with the DOI on one page and with the title on the next. */
    private static boolean citesSameIssue(PrintedLine line, PrintedLine other) {
        String start = line.text().substring(0, Math.min(line.text().length(), CITATION_LENGTH));
        return line.wideGaps() + other.wideGaps() > 0
                && start.length() == CITATION_LENGTH
                && start.chars().anyMatch(Character::isDigit)
                && other.text().startsWith(start);
    }

    private IntStream near(int page) {
        return IntStream.rangeClosed(Math.max(0, page - NEIGHBOURS), Math.min(pages.size() - 1, page + NEIGHBOURS))
                .filter(other -> other != page);
    }

    /** By how much a page's number exceeds its index, for the pages whose neighbours bear that out. */
    private NavigableMap<Integer, Integer> numberOffsets() {
        NavigableMap<Integer, Integer> offsets = new TreeMap<>();
        for (int page = 0; page < pages.size(); page++) {
            long most = 0;
            for (int number : numbers.get(page)) {
                int offset = number - page;
                long agreeing = near(page)
                        .filter(other -> numbers.get(other).contains(other + offset))
                        .count();
                if (agreeing > most) {
                    most = agreeing;
                    offsets.put(page, offset);
                }
            }
        }
        return offsets;
    }

    private static @Nullable Integer printedNumber(int page, NavigableMap<Integer, Integer> offsets) {
        List<Integer> around = Stream.of(offsets.floorEntry(page), offsets.ceilingEntry(page))
                .filter(known -> known != null && Math.abs(known.getKey() - page) <= NEIGHBOURS)
                .map(Map.Entry::getValue)
                .distinct()
                .toList();
        return around.size() == 1 && page + around.get(0) > 0 ? page + around.get(0) : null;
    }

    private static Stream<Integer> numbers(PrintedLine line) {
        return NUMBER.matcher(line.text())
                .results()
                .map(found -> IntStream.rangeClosed(1, found.groupCount())
                        .mapToObj(found::group)
                        .filter(Objects::nonNull)
                        .map(Integer::valueOf)
                        .findFirst()
                        .orElseThrow());
    }

    private static String letters(PrintedLine line) {
        return NOT_LETTERS.matcher(line.text()).replaceAll("");
    }
}
