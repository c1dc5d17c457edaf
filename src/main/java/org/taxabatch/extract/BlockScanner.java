package org.taxabatch.extract;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/** Cuts a text at its markers, in one pass. Everything but markers and white space lands in a block. */
final class BlockScanner {
    private static final int LONGEST_LABEL = 40;
    private static final Pattern CLOSER = Pattern.compile("#[\\w-]{1," + LONGEST_LABEL + "}\\*]");
    private static final Pattern UNFINISHED_CLOSER = Pattern.compile("#([\\w-]{4,})[*\\]]?\\z");

    private final String text;
    private final LineNumbers lines;
    private final Problems problems;
    private final List<Block> blocks = new ArrayList<>();

    private int start;
    private boolean opened;
    private int previousEnd;
    private int previousLastLine;

    private BlockScanner(String text, Problems problems) {
        this.text = text;
        this.problems = problems;
        this.lines = new LineNumbers(text);
    }

    /** Takes text whose lines end in LF. */
    static List<Block> scan(String text, Problems problems) {
        return new BlockScanner(text, problems).scan();
    }

    private List<Block> scan() {
        int opener = next("[@", 0);
        int closer = next("*]", 0);
        while (opener != closer) {
            if (opener < closer) {
                open(opener);
                opener = next("[@", opener + 2);
            } else {
                close(closer);
                closer = next("*]", closer + 2);
            }
        }
        cutUnclosed(text.length());
        return blocks;
    }

    private void open(int at) {
        int before = at;
        while (before > 0 && isSpace(text.charAt(before - 1))) {
            before--;
        }
        boolean first = before == 0 || text.charAt(before - 1) == '\n';
        if (first || !opened) {
            cutUnclosed(at);
            start = at + 2;
            opened = true;
        }
        if (!first) {
            problems.warning(
                    lines.numberAt(at),
                    "mid-line-marker",
                    start > at
                            ? "[@ is not at the start of its line. It opens a block there."
                            : "[@ stands inside a block. It is kept as text.");
        }
    }

    private void close(int at) {
        int from = at;
        while (from > start && at - from < LONGEST_LABEL && isLabelCharacter(text.charAt(from - 1))) {
            from--;
        }
        String label = text.substring(from, at);
        char before = from > start ? text.charAt(from - 1) : ' ';
        int end = at + 2;
        if (label.isEmpty() || (text.startsWith("#", end) && closerAt(end))) {
            return;
        }
        if (before == '#') {
            cut(from - 1, intended(label, at));
        } else {
            Optional<String> known = Labels.ending(label);
            if (known.isEmpty()) {
                return;
            }
            cut(at - known.get().length() - (before == '@' && known.get().equals(label) ? 1 : 0), known.get());
            damaged(lines.numberAt(at), known.get());
        }
        start = end;
        opened = false;
        while (end < text.length() && isSpace(text.charAt(end))) {
            end++;
        }
        if (end < text.length() && text.charAt(end) != '\n') {
            problems.warning(
                    lines.numberAt(at),
                    "mid-line-marker",
                    "#" + label + "*] is not at the end of its line. It closes its block there.");
        }
    }

    private String intended(String label, int at) {
        String intended = Labels.intended(label);
        if (!intended.equals(label)) {
            problems.warning(
                    lines.numberAt(at),
                    intended.equalsIgnoreCase(label) ? "label-case" : "label-spelling",
                    "The label " + label + " is read as " + intended + ".");
        }
        return intended;
    }

    private void cutUnclosed(int limit) {
        int end = limit;
        while (end > start && Character.isWhitespace(text.charAt(end - 1))) {
            end--;
        }
        if (end == start && !opened) {
            return;
        }
        Matcher unfinished = UNFINISHED_CLOSER.matcher(text).region(Math.max(start, end - LONGEST_LABEL), end);
        Optional<String> label = unfinished.find() ? Labels.beginningWith(unfinished.group(1)) : Optional.empty();
        if (label.isPresent()) {
            cut(unfinished.start(), label.get());
            damaged(lines.numberAt(end), label.get());
        } else {
            cut(end, null);
        }
    }

    private void damaged(int at, String label) {
        problems.warning(at, "damaged-closer", "The closing marker is damaged. It is read as #" + label + "*].");
    }

    private void cut(int end, @Nullable String label) {
        if (blocks.size() == AnnotationParser.MAX_BLOCKS) {
            throw new BadInputException(
                    "past-limit",
                    "The document has more than " + AnnotationParser.MAX_BLOCKS
                            + " blocks. Split it into several files.");
        }
        int from = start;
        while (!opened && from < end && Character.isWhitespace(text.charAt(from))) {
            from++;
        }
        int first = lines.numberAt(from);
        int last = lines.numberAt(end);
        boolean afterBlank = first > previousLastLine + 1;
        boolean afterPageBreak = text.substring(previousEnd, from).indexOf('\f') >= 0;
        blocks.add(new Block(opened, label, text.substring(from, end), from, first, last, afterBlank, afterPageBreak));
        previousEnd = end;
        previousLastLine = last;
    }

    private boolean closerAt(int at) {
        return CLOSER.matcher(text).region(at, text.length()).lookingAt();
    }

    private int next(String sought, int from) {
        int found = text.indexOf(sought, from);
        return found < 0 ? text.length() : found;
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\t' || c == '\f' || c == '\u00a0';
    }

    private static boolean isLabelCharacter(char c) {
        return c < 128 && (Character.isLetterOrDigit(c) || c == '-' || c == '_');
    }
}
