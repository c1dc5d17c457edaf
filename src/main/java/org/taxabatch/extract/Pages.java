package org.taxabatch.extract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.taxabatch.error.BadInputException;

/** The pages of a document and the numbers printed on them. */
final class Pages {
    static final int MAX_PAGES = 100_000;

    private static final int EDGE_LENGTH = 600;
    private static final int TOP_LINES = 3;
    private static final int LONGEST_HEADER = 120;
    private static final int NEIGHBOURS = 3;
    private static final Pattern MARKER = Pattern.compile("\\[@|[#@][\\w-]++\\*]");
    private static final Pattern FIRST_PAGE = Pattern.compile("\\bpp?\\. ?(\\d{1,4}) ?[–—-] ?\\d");
    private static final Pattern GAP = Pattern.compile("[\\s\\h.…|]++");

    private final String text;
    private final NavigableMap<Integer, PageMarker> markers;
    private final boolean fed;
    private final List<Integer> starts = new ArrayList<>(List.of(0));
    private final List<Integer> headers;
    private final Map<Integer, List<PrintedPageNumber>> candidates = new HashMap<>();

    Pages(PagedText paged, List<Paragraph> paragraphs) {
        text = paged.text();
        markers = paged.markers();
        starts.addAll(markers.keySet());
        for (int at = text.indexOf('\f'); at >= 0 && markers.isEmpty(); at = text.indexOf('\f', at + 1)) {
            requireRoomAfter(starts.size());
            starts.add(at);
        }
        fed = starts.size() > 1;
        headers = paragraphs.stream()
                .filter(paragraph -> paragraph.role() == ParagraphRole.PAGE_HEADER || paragraph.isRunningHead())
                .map(Paragraph::offset)
                .sorted()
                .toList();
        if (!fed) {
            starts.addAll(headers);
        }
    }

    static void requireRoomAfter(int pages) {
        if (pages == MAX_PAGES) {
            throw new BadInputException(
                    "past-limit", "The document has more than " + MAX_PAGES + " pages. Split it into several files.");
        }
    }

    /** The page that the paragraph starts on, from 1: that of its page marker, or else counted by form feeds. */
    int number(Paragraph paragraph) {
        if (!markers.isEmpty()) {
            return marker(paragraph)
                    .map(PageMarker::page)
                    .orElse(Math.max(1, markers.firstEntry().getValue().page() - 1));
        }
        return fed ? index(paragraph) + 1 : 1;
    }

    /**
     * The number printed on that page. Headers also hold years and volumes, and OCR misreads digits, so a number that
     * the neighbouring pages bear out comes first.
     */
    Optional<String> printed(Paragraph paragraph) {
        int page = index(paragraph);
        Optional<String> label = marker(paragraph).map(PageMarker::label);
        // A PDF without labels of its own is given its pages' places, which may not be what is printed on them.
        return label.filter(given -> !given.equals(Integer.toString(number(paragraph))))
                .or(() -> borneOut(page).or(() -> counted(page)).map(PrintedPageNumber::printed))
                .or(() -> label)
                .or(() -> unconfirmed(page).map(PrintedPageNumber::printed));
    }

    private Optional<PageMarker> marker(Paragraph paragraph) {
        return Optional.ofNullable(markers.floorEntry(firstCharacter(paragraph)))
                .map(Map.Entry::getValue);
    }

    private static int firstCharacter(Paragraph paragraph) {
        return paragraph.offset()
                + paragraph.text().length()
                - paragraph.text().stripLeading().length();
    }

    private int index(Paragraph paragraph) {
        int found = Collections.binarySearch(starts, firstCharacter(paragraph));
        return found >= 0 ? found : -found - 2;
    }

    private Optional<PrintedPageNumber> borneOut(int page) {
        for (PrintedPageNumber folio : candidates(page)) {
            for (int step = -NEIGHBOURS; step <= NEIGHBOURS; step++) {
                if (step != 0 && candidates(page + step).contains(folio.plus(step))) {
                    return Optional.of(folio);
                }
            }
        }
        return Optional.empty();
    }

    /** The number between those of the pages before and after, if they leave just this one. */
    private Optional<PrintedPageNumber> counted(int page) {
        Optional<PrintedPageNumber> before = countedFrom(page, -1);
        return before.equals(countedFrom(page, 1)) ? before : Optional.empty();
    }

    private Optional<PrintedPageNumber> countedFrom(int page, int direction) {
        for (int step = direction; Math.abs(step) <= NEIGHBOURS; step += direction) {
            Optional<PrintedPageNumber> known = borneOut(page + step);
            if (known.isPresent()) {
                return Optional.of(known.get().plus(-step));
            }
        }
        return Optional.empty();
    }

    private Optional<PrintedPageNumber> unconfirmed(int page) {
        int found = Collections.binarySearch(headers, starts.get(page));
        int next = found >= 0 ? found : -found - 1;
        boolean headed = next < headers.size() && headers.get(next) < end(page);
        boolean alone = countedFrom(page, -1).isEmpty() || countedFrom(page, 1).isEmpty();
        return candidates(page).stream()
                .filter(folio -> headed && alone && !folio.mayBeYear())
                .findFirst();
    }

    private List<PrintedPageNumber> candidates(int page) {
        return page < 0 || page >= starts.size() ? List.of() : candidates.computeIfAbsent(page, this::read);
    }

    private List<PrintedPageNumber> read(int page) {
        int start = starts.get(page);
        int end = end(page);
        List<PrintedPageNumber> found = new ArrayList<>();
        String top = text.substring(start, Math.min(end, start + EDGE_LENGTH));
        for (String line : lines(top).limit(TOP_LINES).toList()) {
            List<String> words =
                    GAP.splitAsStream(line).filter(word -> !word.isEmpty()).toList();
            if (line.length() <= LONGEST_HEADER && !words.isEmpty()) {
                PrintedPageNumber.parse(words.get(0)).ifPresent(found::add);
                PrintedPageNumber.parse(words.get(words.size() - 1)).ifPresent(found::add);
            }
        }
        Matcher range = FIRST_PAGE.matcher(top);
        if (top.contains("p.") && range.find()) {
            PrintedPageNumber.parse(range.group(1)).ifPresent(found::add);
        }
        lines(text.substring(Math.max(start, end - LONGEST_HEADER), end))
                .reduce((earlier, last) -> last)
                .flatMap(PrintedPageNumber::parse)
                .ifPresent(found::add);
        return found;
    }

    private int end(int page) {
        return page + 1 < starts.size() ? starts.get(page + 1) : text.length();
    }

    private static Stream<String> lines(String part) {
        return part.lines()
                .map(line -> MARKER.matcher(line).replaceAll("").strip())
                .filter(line -> !line.isEmpty());
    }
}
