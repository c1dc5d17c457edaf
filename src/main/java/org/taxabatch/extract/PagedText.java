package org.taxabatch.extract;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A text in which a form feed has taken the place of each page marker. Every line keeps its number.
 *
 * @param markers by the offset of their form feed
 */
record PagedText(String text, NavigableMap<Integer, PageMarker> markers) {
    private static final Pattern LINE_END = Pattern.compile("\\h*+(?:#[\\w-]++\\*]\\h*+)?(?:\\n|\\z)");

    /** Takes text whose lines end in LF. */
    static PagedText of(String text) {
        NavigableMap<Integer, PageMarker> markers = new TreeMap<>();
        StringBuilder replaced = new StringBuilder();
        Matcher marker = PageMarker.PATTERN.matcher(text);
        int copied = 0;
        for (int at = text.indexOf("---"); at >= 0; at = text.indexOf("---", at + 3)) {
            if (startsLine(text, at)
                    && marker.region(at, text.length()).lookingAt()
                    && LINE_END.matcher(text)
                            .region(marker.end(), text.length())
                            .lookingAt()) {
                Pages.requireRoomAfter(markers.size());
                replaced.append(text, copied, at);
                markers.put(replaced.length(), PageMarker.of(marker));
                replaced.append('\f');
                copied = marker.end();
            }
        }
        return new PagedText(
                markers.isEmpty()
                        ? text
                        : replaced.append(text, copied, text.length()).toString(),
                markers);
    }

    private static boolean startsLine(String text, int at) {
        int start = beforeSpaces(text, at);
        if (text.startsWith("[@", start - 2)) {
            start = beforeSpaces(text, start - 2);
        }
        return start == 0 || text.charAt(start - 1) == '\n';
    }

    private static int beforeSpaces(String text, int end) {
        int start = end;
        while (start > 0 && " \t\f".indexOf(text.charAt(start - 1)) >= 0) {
            start--;
        }
        return start;
    }
}
