package org.taxabatch.article.pdf;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Publication;

/** Reads an article's DOI, title and year from its first page and its running heads. */
final class Imprint {
    private static final Pattern DOI = Pattern.compile("\\b10\\.\\d{4,9}/[^\\s\"<>]*[\\p{L}\\d]");
    private static final Pattern YEAR = Pattern.compile("(?<![\\w./–-])(?:1[89]|20)\\d\\d(?![\\w/–-]|\\.\\w)");
    private static final Pattern PUBLISHED =
            Pattern.compile("(?i)©|\\bcopyright\\b|\\bpublished\\b(?: online| on)?:?(?= \\d| \\w+ \\d)");
    private static final Pattern CITATION = Pattern.compile("\\d[:,] .*[ (]((?:1[89]|20)\\d\\d)\\)?\\.?$");
    private static final Pattern STAMP = Pattern.compile("(?i)download|accessed|received|accepted");
    private static final Pattern JOURNAL =
            Pattern.compile("(?i)\\b(?:journal|bulletin|annals|proceedings|volume|vol|issn)\\b|://");
    private static final Pattern NOT_LETTERS = Pattern.compile("\\P{L}+");
    private static final int FEWEST_TITLE_WORDS = 4;
    private static final int LONGEST_TITLE = 400;

    private Imprint() {}

    static Publication read(
            PdfContent.Properties properties,
            List<PrintedPage> pages,
            List<PrintedParagraph> paragraphs,
            BodyText body) {
        List<PrintedParagraph> firstPage =
                paragraphs.stream().filter(paragraph -> paragraph.page() == 1).toList();
        return new Publication(doi(properties, pages), title(properties, firstPage, body), year(pages));
    }

    /** A DOI that a line's end may have cut is passed over, and so is a page that cites several. */
    private static @Nullable String doi(PdfContent.Properties properties, List<PrintedPage> pages) {
        Stream<String> stated = Stream.of(properties.doi(), properties.subject());
        Stream<String> margins =
                pages.stream().limit(3).flatMap(page -> page.margins().stream()).map(PrintedLine::text);
        Stream<String> firstPage = pages.get(0).lines().stream().map(PrintedLine::text);
        return Stream.of(stated, margins, firstPage)
                .map(texts -> texts.flatMap(text -> DOI.matcher(text).results().filter(found -> !mayBeCut(text, found)))
                        .map(found -> found.group().toLowerCase(Locale.ROOT))
                        .distinct()
                        .toList())
                .flatMap(found -> found.stream().filter(whole -> found.stream().allMatch(whole::startsWith)))
                .findFirst()
                .orElse(null);
    }

    private static boolean mayBeCut(String text, MatchResult doi) {
        String suffix = doi.group().substring(doi.group().indexOf('/'));
        return suffix.chars().noneMatch(Character::isDigit)
                || (doi.end() == text.length() - 1 && "-/".indexOf(text.charAt(doi.end())) >= 0);
    }

    /** The title in the file's properties is often a file name, so it counts only if the first page prints it. */
    private static @Nullable String title(
            PdfContent.Properties properties, List<PrintedParagraph> firstPage, BodyText body) {
        String stated = properties.title().strip();
        String printed = letters(firstPage.stream().map(PrintedParagraph::text).collect(joining()));
        if (isTitle(stated) && !letters(stated).isEmpty() && printed.contains(letters(stated))) {
            return stated.replaceAll("[\\s\\p{Cntrl}]+", " ");
        }
        List<PrintedParagraph> runs = new ArrayList<>();
        for (PrintedParagraph paragraph : firstPage) {
            PrintedParagraph last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
            if (last != null
                    && last.size() > 1.1 * body.size()
                    && PrintedLine.sameSize(last.size(), paragraph.size())) {
                runs.set(
                        runs.size() - 1,
                        new PrintedParagraph(
                                last.kind(),
                                last.text() + " " + paragraph.text(),
                                last.styles() + '\0' + paragraph.styles(),
                                last.size(),
                                1));
            } else {
                runs.add(paragraph);
            }
        }
        return runs.stream()
                .filter(run -> isTitle(run.text())
                        && (run.size() > 1.1 * body.size()
                                || run.has(PrintedLine.BOLD, 0, run.text().length())))
                .max(Comparator.comparingInt(run -> Math.round(run.size())))
                .map(PrintedParagraph::text)
                .orElse(null);
    }

    private static boolean isTitle(String text) {
        return text.length() <= LONGEST_TITLE
                && Arrays.stream(text.split(" ", -1))
                                .filter(word -> word.length() > 1)
                                .count()
                        >= FEWEST_TITLE_WORDS
                && !JOURNAL.matcher(text).find();
    }

    private static @Nullable Integer year(List<PrintedPage> pages) {
        Map<Integer, Integer> votes = new TreeMap<>();
        for (PrintedPage page : pages) {
            page.margins().stream()
                    .filter(line -> !STAMP.matcher(line.text()).find())
                    .flatMap(line -> YEAR.matcher(line.text()).results())
                    .filter(year -> !year.group().equals(page.label()))
                    .forEach(year -> votes.merge(Integer.valueOf(year.group()), 1, Integer::sum));
        }
        if (!votes.isEmpty()) {
            return BodyText.commonest(votes, 0);
        }
        for (PrintedLine line : pages.get(0).lines()) {
            Matcher cited = CITATION.matcher(line.text());
            if (line.equals(pages.get(0).lines().get(0)) && cited.find()) {
                return Integer.valueOf(cited.group(1));
            }
            Matcher published = PUBLISHED.matcher(line.text());
            Matcher year = YEAR.matcher(line.text());
            if (published.find() && year.find(published.end())) {
                return Integer.valueOf(year.group());
            }
        }
        return null;
    }

    private static String letters(String text) {
        return NOT_LETTERS.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
