package org.taxabatch.classify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import org.taxabatch.extract.Heading;
import org.taxabatch.extract.Prose;
import org.tribuo.math.la.SGDVector;
import org.tribuo.math.la.SparseVector;

/** The first pass's features: a line's words and their shapes, hashed, so that no vocabulary has to be kept. */
final class LineFeatures {
    static final int DIMENSIONS = 1 << 18;

    private static final int MAX_TOKENS = 40;
    private static final double VALUE = 0.25;
    private static final double KEPT = 0.6;
    private static final Pattern YEAR = Pattern.compile("(?<!\\d)(?:1[7-9]|20)\\d\\d(?!\\d)");
    private static final Set<String> NARRATIVE = Set.of(
            "the", "is", "are", "was", "were", "be", "been", "has", "have", "this", "that", "which", "it", "we", "from",
            "by", "for", "species");

    private final int[] features = new int[10 * MAX_TOKENS];
    private int count;

    private LineFeatures() {}

    static List<int[]> of(List<Line> lines, FormatVersion version) {
        List<LineSetting> settings = version == FormatVersion.FIRST ? List.of() : LineSetting.of(lines);
        List<int[]> all = new ArrayList<>();
        int[] opening = {};
        int depth = 0;
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            Line next = lines.get(Math.min(i + 1, lines.size() - 1));
            List<String> tokens = tokens(line.text());
            if (line.link() == Line.Link.BREAKS) {
                opening = new LineFeatures().opening(line, next, tokens);
                depth = 0;
            }
            LineFeatures wording = new LineFeatures();
            wording.words(tokens);
            wording.outline(line, tokens);
            wording.layout(line, next, tokens);
            for (int feature : opening) {
                wording.add(depth < 3 ? "near opening" : "far from opening", feature);
            }
            wording.add("depth", Math.min(depth++, 4));
            if (version != FormatVersion.FIRST) {
                wording.wordPairs(tokens);
                wording.setting(settings.get(i), line);
            }
            all.add(wording.distinct());
        }
        return all;
    }

    static SGDVector vector(int[] features) {
        return new SparseVector(DIMENSIONS, features, VALUE);
    }

    /** Leaving features out at random keeps a rare word, such as a genus, from being all that is learnt of a line. */
    static SGDVector thinned(int[] features, Random random) {
        int[] kept = new int[features.length];
        int count = 0;
        for (int feature : features) {
            kept[count] = feature;
            count += random.nextDouble() < KEPT ? 1 : 0;
        }
        return new SparseVector(DIMENSIONS, Arrays.copyOf(kept, count), VALUE / KEPT);
    }

    private void words(List<String> tokens) {
        int narrative = 0;
        int commas = 0;
        for (int i = 0; i < tokens.size(); i++) {
            String word = word(tokens, i);
            add("word", word.hashCode());
            if (word.length() > 4) {
                add("ending", word.substring(word.length() - 3).hashCode());
            }
            if (word.length() > 6) {
                add("stem", word.substring(0, 5).hashCode());
            }
            add("shapes", shapes(tokens, i, 3));
            narrative += NARRATIVE.contains(word) ? 1 : 0;
            commas += word.equals(",") || word.equals(";") ? 1 : 0;
        }
        add("narrative", Math.min(narrative, 4));
        add("commas", 8 * Math.min(commas, 5) + Math.min(narrative, 2));
    }

    private void wordPairs(List<String> tokens) {
        for (int i = 0; i + 1 < tokens.size(); i++) {
            add("pair", 31 * word(tokens, i).hashCode() + word(tokens, i + 1).hashCode());
        }
    }

    private void setting(LineSetting setting, Line line) {
        int section = setting.section() == null ? 0 : setting.section().name().hashCode();
        add("section", 4 * section + Math.min(setting.paragraphsInSection(), 3));
        add("section and link", 6 * section + 2 * line.link().code + Math.min(setting.paragraphsInSection(), 1));
        add("after heading", Math.min(setting.paragraphsAfterName(), 6));
        add("sizes in paragraph", (int) Math.ceil(4 * setting.measuringShare()));
        add("verbs in paragraph", (int) Math.ceil(4 * setting.narratingShare()));
        add("lines in paragraph", 32 - Integer.numberOfLeadingZeros(setting.paragraphLines()));
    }

    private void outline(Line line, List<String> tokens) {
        String text = line.text();
        int link = line.link().code;
        add("first", 3 * word(tokens, 0).hashCode() + link);
        add("first shapes", 3 * shapes(tokens, 0, 2) + link);
        add("more first shapes", shapes(tokens, 0, 4));
        add("first word shapes", 3 * shapes(tokens, firstWord(tokens), 3) + link);
        add(
                "first word and shapes",
                31 * word(tokens, firstWord(tokens) + 1).hashCode() + shapes(tokens, firstWord(tokens), 1));
        add("other section", (Prose.opensOtherSection(text) ? 3 : 0) + link);
        add("last", word(tokens, tokens.size() - 1).hashCode());
        add("last shapes", shapes(tokens, tokens.size() - 3, 3));
        add("length", Math.min(text.length() / 12, 8));
        int heading =
                Heading.of(text).map(found -> found.opensTreatment() ? 2 : 1).orElse(0);
        add("heading", heading);
        add("linked heading", 3 * heading + link);
        add("measures", Prose.measures(text) ? 1 : 0);
        add("year", (YEAR.matcher(text).find() ? 3 : 0) + link);
    }

    /** What a paragraph's first line says about all its lines. */
    private int[] opening(Line line, Line next, List<String> tokens) {
        int first = firstWord(tokens);
        String start = next.link() == Line.Link.RUNS_ON ? line.text() + "\n" + next.text() : line.text();
        add("word", word(tokens, first).hashCode());
        add(
                "words",
                31 * word(tokens, first).hashCode() + word(tokens, first + 1).hashCode());
        add("shapes", shapes(tokens, 0, 3));
        add("word shapes", shapes(tokens, first, 3));
        add("more word shapes", shapes(tokens, first, 5));
        add(
                "heading",
                Heading.of(start).map(found -> found.opensTreatment() ? 2 : 1).orElse(0));
        add("other section", Prose.opensOtherSection(start) ? 1 : 0);
        return distinct();
    }

    /** Passes over a list number, a year or a sign of synonymy. */
    private static int firstWord(List<String> tokens) {
        int first = 0;
        while (first < tokens.size()
                && (tokens.get(first).length() < 2
                        || !Character.isLetter(tokens.get(first).charAt(0)))) {
            first++;
        }
        return first;
    }

    private void layout(Line line, Line next, List<String> tokens) {
        int onPage = Math.min(line.onPage(), 3);
        int around = 3 * line.link().code + next.link().code;
        add("top of page", onPage == 0 ? 1 : 0);
        add("on page", 9 * onPage + around);
        add("on page, shape", 4 * shapes(tokens, 0, 1) + onPage);
        add("blanks", (line.afterBlank() ? 2 : 0) + (next.afterBlank() ? 1 : 0));
    }

    private void add(String kind, int value) {
        int hash = (kind.hashCode() * 0x9e3779b1 + value) * 0x85ebca6b;
        hash = (hash ^ (hash >>> 15)) * 0xc2b2ae35;
        features[count++] = (hash ^ (hash >>> 16)) & (DIMENSIONS - 1);
    }

    private int[] distinct() {
        Arrays.sort(features, 0, count);
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (kept == 0 || features[i] != features[kept - 1]) {
                features[kept++] = features[i];
            }
        }
        return Arrays.copyOf(features, kept);
    }

    /** Runs of letters, runs of digits with each digit as 0, and single signs with every dash as a hyphen. */
    private static List<String> tokens(String text) {
        List<String> tokens = new ArrayList<>();
        int at = 0;
        while (at < text.length()) {
            char first = text.charAt(at);
            int end = at + 1;
            while (end < text.length()
                    && (Character.isLetter(first)
                            ? Character.isLetter(text.charAt(end))
                            : Character.isDigit(first) && Character.isDigit(text.charAt(end)))) {
                end++;
            }
            if (Character.isDigit(first)) {
                tokens.add(end - at == 4 ? "0000" : "0");
            } else if (Character.getType(first) == Character.DASH_PUNCTUATION) {
                tokens.add("-");
            } else if (!Character.isWhitespace(first)) {
                tokens.add(text.substring(at, end));
            }
            at = end;
        }
        if (tokens.size() > MAX_TOKENS) {
            tokens.subList(MAX_TOKENS - 3, tokens.size() - 3).clear();
        }
        return tokens;
    }

    private static String word(List<String> tokens, int i) {
        return i < tokens.size() ? tokens.get(i).toLowerCase(Locale.ROOT) : "";
    }

    private static int shapes(List<String> tokens, int from, int length) {
        int hash = 0;
        for (int i = from; i < from + length; i++) {
            hash = 131 * hash + (i < 0 || i >= tokens.size() ? 0 : shape(tokens.get(i)));
        }
        return hash;
    }

    private static int shape(String token) {
        char first = token.charAt(0);
        if (!Character.isLetter(first)) {
            return token.length() == 4 ? 'Y' : first;
        }
        if (!Character.isUpperCase(first)) {
            return token.length() <= 3 ? 's' : 'w';
        }
        return token.length() == 1 ? 'I' : Character.isUpperCase(token.charAt(1)) ? 'A' : 'C';
    }
}
