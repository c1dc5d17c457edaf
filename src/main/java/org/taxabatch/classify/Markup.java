package org.taxabatch.classify;

import java.util.List;

/**
 * Puts markers around neighbouring lines of one label. Taking one {@code [@} from the start and one {@code #Label*]} from
 * the end of each line that has them gives the text back: a line that itself starts or ends so always gets a marker there.
 */
final class Markup {
    private Markup() {}

    static String add(String text, List<Line> lines, List<String> labels) {
        List<String> all = text.lines().toList();
        StringBuilder marked = new StringBuilder(text.length() + text.length() / 8);
        int at = 0;
        int next = 0;
        boolean open = false;
        for (int index = 0; index < all.size(); index++) {
            String line = all.get(index);
            if (next < lines.size() && lines.get(next).index() == index) {
                String label = labels.get(next++);
                marked.append(open ? "" : "[@").append(line);
                open = next < lines.size()
                        && labels.get(next).equals(label)
                        && lines.get(next).index() == index + 1
                        && lines.get(next).onPage() > 0
                        && !all.get(index + 1).stripLeading().startsWith("[@")
                        && !line.stripTrailing().endsWith("*]");
                marked.append(open ? "" : "#" + label + "*]");
            } else {
                marked.append(line);
            }
            int end = at + line.length();
            at = Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
            marked.append(text, end, at);
        }
        return marked.toString();
    }
}
