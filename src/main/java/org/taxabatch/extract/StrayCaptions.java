package org.taxabatch.extract;

import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes out the captions and scale bars that were left inside a description, where they would pass for its sizes. */
final class StrayCaptions {
    private static final int LONGEST_CAPTION = 1500;

    /** In one paragraph. Past them only scale bars are taken out, which is quick. */
    private static final int MOST_CAPTIONS = 40;

    private static final Pattern START = Pattern.compile(
            "(?m)(?:^|(?<=\\.)\\h)\\h*+(?:Fig(?:ure)?s?|FIG(?:URE)?S?|Plate|PLATE)"
                    + "\\.?\\h*+\\d++[a-zA-Z]?(?:\\h?[,–—&-]\\h?\\d{1,3}+){0,6}+(?:\\h?[.:|—–]){0,2}+\\h++(?=[\\p{Lu}(]|[a-z][.,)–-])");

    private static final String LENGTH = "\\d++(?:[.,]\\d++)?+\\s?(?:[µμunmc]\\s?m\\b|[µμ])";
    private static final Pattern SCALE =
            Pattern.compile("(?i)(?<![\\p{L}-])(?:all\\s)?(?:scale[\\s-]?(?:bars?|lines?)\\b"
                    + "|(?:bars?|scale)\\b(?=\\s?(?:[=:]|represents?|equals?|indicates?|\\(?[a-z](?:[,–-]\\s?[a-z]){0,6}\\)?\\s?[=:]))"
                    + "|(?-i:Bars?)(?=\\s\\d))"
                    + "(?:(?:(?!\\.\\s)[^µμ]){0,40}?" + LENGTH + ")"
                    + "(?:(?:[,;]|\\s(?:in|for|and)\\b|\\s\\()(?:\\s?(?:[a-z]\\b|\\d++(?!\\s?[×x])|in|for|and|figs?\\.?|[,;:=()–-])){0,24}?"
                    + "\\s?" + LENGTH + "){0,12}+(?:\\s\\([\\w\\s,–-]{1,20}\\))?\\.?");

    /** A letter or number that names a part of a figure. */
    private static final Pattern PANEL =
            Pattern.compile("\\(?(?:[a-zA-Z]|\\d{1,2})(?:[,–-]\\h?(?:[a-zA-Z]|\\d{1,2})){0,4}[.):]\\h\\p{L}");

    private static final Pattern SIZE = Pattern.compile(LENGTH);

    private StrayCaptions() {}

    /** Gives each piece that it takes out to {@code removed}. */
    static String without(String description, Consumer<String> removed) {
        String text = description;
        if (text.contains("Fig") || text.contains("FIG") || text.contains("Plate") || text.contains("PLATE")) {
            text = withoutCaptions(text, removed);
        }
        return mayHoldScale(text) ? withoutScales(text, removed) : text;
    }

    private static boolean mayHoldScale(String text) {
        return text.contains("cale") || text.contains("Bar") || text.contains("bar") || text.contains("BAR");
    }

    private static String withoutCaptions(String text, Consumer<String> removed) {
        StringBuilder kept = new StringBuilder();
        Matcher start = START.matcher(text);
        int copied = 0;
        int left = MOST_CAPTIONS;
        for (int from = 0; left-- > 0 && start.find(from); from = Math.max(copied, start.end())) {
            int end = captionEnd(text, start.start(), start.end());
            if (end > 0) {
                copied = cut(text, copied, start.start(), end, kept, removed);
            }
        }
        return copied == 0
                ? text
                : kept.append(text, copied, text.length()).toString().stripTrailing();
    }

    /** Zero if the figure's number only refers to the figure. */
    private static int captionEnd(String text, int start, int title) {
        String rest = text.substring(title, Math.min(title + LONGEST_CAPTION, text.length()))
                .split("\n\n", 2)[0];
        Matcher size = SIZE.matcher(rest);
        int firstSize = size.find() ? size.start() : rest.length();
        Matcher scale = SCALE.matcher(rest);
        if (scale.find() && scale.start() < firstSize) {
            return title + scale.end();
        }
        boolean startsLine = start == 0 || text.charAt(start - 1) == '\n';
        if (!startsLine || !(Heading.startsWithName(rest) || PANEL.matcher(rest).lookingAt())) {
            return 0;
        }
        int end = rest.indexOf('\n');
        while (end >= 0 && goesOn(rest, end)) {
            end = rest.indexOf('\n', end + 1);
        }
        end = end < 0 ? rest.length() : end;
        return end <= firstSize ? title + end : 0;
    }

    private static boolean goesOn(String caption, int lineEnd) {
        return !Prose.endsSentence(caption.substring(0, lineEnd))
                || PANEL.matcher(caption).region(lineEnd + 1, caption.length()).lookingAt();
    }

    private static String withoutScales(String text, Consumer<String> removed) {
        StringBuilder kept = new StringBuilder();
        Matcher scale = SCALE.matcher(text);
        int copied = 0;
        for (int from = 0; scale.find(from); from = copied) {
            boolean bracketed = text.startsWith("(", scale.start() - 1) && text.startsWith(")", scale.end());
            int margin = bracketed && scale.start() > copied ? 1 : 0;
            copied = cut(text, copied, scale.start() - margin, scale.end() + margin, kept, removed);
        }
        return copied == 0
                ? text
                : kept.append(text, copied, text.length()).toString().stripTrailing();
    }

    /** Copies the text before the piece, and returns where to go on after it. */
    private static int cut(String text, int copied, int start, int end, StringBuilder kept, Consumer<String> removed) {
        kept.append(text, copied, start);
        removed.accept(text.substring(start, end));
        int next = end;
        boolean afterSpace = kept.isEmpty() || Character.isWhitespace(kept.charAt(kept.length() - 1));
        while (afterSpace && next < text.length() && Character.isWhitespace(text.charAt(next))) {
            next++;
        }
        return next;
    }
}
