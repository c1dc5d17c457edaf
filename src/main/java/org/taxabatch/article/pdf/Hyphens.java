package org.taxabatch.article.pdf;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.taxabatch.text.CleanText;

/** Joins lines. Whether a hyphen at a line's end is the author's shows best in how the article spells the word elsewhere. */
final class Hyphens {
    private static final int LONGEST_WORD = 40;
    private static final int MOST_WORDS = 200_000;

    private final Set<String> words = new HashSet<>();

    Hyphens(List<PrintedPage> pages) {
        for (PrintedPage page : pages) {
            page.lines().forEach(line -> collect(line.text()));
        }
    }

    private void collect(String line) {
        for (int start = 0; start < line.length() && words.size() < MOST_WORDS; ) {
            int end = start;
            while (end < line.length() && (Character.isLetter(line.charAt(end)) || line.charAt(end) == '-')) {
                end++;
            }
            if (end - start > 3) {
                words.add(line.substring(start, end).toLowerCase(Locale.ROOT));
            }
            start = end + 1;
        }
    }

    /** Appends the line, after a space or in place of a hyphen as the case may be. */
    void append(StringBuilder text, String line) {
        if (text.isEmpty()) {
            text.append(line);
        } else if (Character.getType(text.charAt(text.length() - 1)) != Character.DASH_PUNCTUATION) {
            text.append(' ').append(line);
        } else {
            int dash = text.length() - 1;
            int start = dash;
            while (start > 0 && dash - start < LONGEST_WORD && Character.isLetter(text.charAt(start - 1))) {
                start--;
            }
            int end = 0;
            while (end < Math.min(line.length(), LONGEST_WORD) && Character.isLetter(line.charAt(end))) {
                end++;
            }
            String joint = start < dash && end > 0 && text.charAt(dash) == '-'
                    ? joint(text.substring(start, dash), line.substring(0, end))
                    : text.charAt(dash) + (keepsSpace(text, dash, line) ? " " : "");
            text.replace(dash, dash + 1, joint).append(line);
        }
    }

    private static boolean keepsSpace(StringBuilder text, int dash, String line) {
        return dash == 0 || text.charAt(dash - 1) == ' ' || line.startsWith("to ") || line.startsWith("or ");
    }

    private String joint(String first, String second) {
        if (words.contains((first + second).toLowerCase(Locale.ROOT))) {
            return "";
        }
        if (words.contains((first + "-" + second).toLowerCase(Locale.ROOT))) {
            return "-";
        }
        String guess = CleanText.of(first + "-\n" + second).text();
        return guess.contains("- ") ? "- " : guess.contains("-") ? "-" : "";
    }
}
