package org.taxabatch.article.pdf;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.taxabatch.article.AnnotatedArticle;
import org.taxabatch.error.BadInputException;

/** Refuses a PDF whose text cannot be read, and warns of one that has such pages. */
final class Legibility {
    /** A scan may have a stamp or a page number as text. */
    private static final int FEWEST_ON_PAGE = 150;

    /** Running text has over half of its characters in words, and a table of accession numbers about a fifth. */
    private static final double FEWEST_IN_WORDS = 0.08;

    private static final String OCR =
            " Run it through an OCR program such as OCRmyPDF and check each µ and × in the result,"
                    + " or use the publisher's XML.";
    private static final int MOST_PAGES_NAMED = 10;

    private Legibility() {}

    static List<AnnotatedArticle.Warning> check(List<List<PrintedLine>> pages) {
        List<Integer> blank = new ArrayList<>();
        List<Integer> garbled = new ArrayList<>();
        for (int page = 0; page < pages.size(); page++) {
            List<PrintedLine> lines = pages.get(page);
            int characters =
                    lines.stream().mapToInt(line -> line.text().length()).sum();
            if (characters < FEWEST_ON_PAGE) {
                blank.add(page + 1);
            } else if (lines.stream().mapToInt(line -> inWords(line.text())).sum() < FEWEST_IN_WORDS * characters) {
                garbled.add(page + 1);
            }
        }
        int legible = pages.size() - blank.size() - garbled.size();
        if (legible < garbled.size()) {
            throw new BadInputException(
                    "garbled-text",
                    "The PDF's fonts do not say which letters they print, so its text comes out as gibberish." + OCR);
        }
        boolean brief = pages.size() == 1 && pages.get(0).size() > 2;
        if (legible == 0 && !brief) {
            throw new BadInputException("no-text", "The PDF has no text: it seems to be a scan." + OCR);
        }
        List<AnnotatedArticle.Warning> warnings = new ArrayList<>();
        if (!garbled.isEmpty()) {
            warnings.add(new AnnotatedArticle.Warning(
                    "garbled-text",
                    "No words can be read on " + named(garbled) + ", whose fonts may not say which letters they print."
                            + OCR));
        }
        // Every other page may be a plate.
        if (blank.size() > 1.5 * legible && !brief) {
            warnings.add(new AnnotatedArticle.Warning(
                    "no-text", "There is no text on " + named(blank) + ", which may be scans." + OCR));
        }
        return warnings;
    }

    /** How many characters are in runs of four or more small letters with a vowel, or in a script without capitals. */
    private static int inWords(String line) {
        int count = 0;
        int run = 0;
        boolean vowel = false;
        for (int i = 0; i <= line.length(); i++) {
            char letter = i < line.length() ? line.charAt(i) : ' ';
            if (Character.isLowerCase(letter)) {
                run++;
                vowel |= letter > 0x370 || "aeiouy".indexOf(letter) >= 0;
            } else {
                count += (run >= 4 && vowel ? run : 0) + (Character.getType(letter) == Character.OTHER_LETTER ? 1 : 0);
                run = 0;
                vowel = false;
            }
        }
        return count;
    }

    static String named(List<Integer> pages) {
        return (pages.size() == 1 ? "page " : "pages ")
                + pages.stream().limit(MOST_PAGES_NAMED).map(String::valueOf).collect(joining(", "))
                + (pages.size() > MOST_PAGES_NAMED ? " and " + (pages.size() - MOST_PAGES_NAMED) + " more" : "");
    }
}
