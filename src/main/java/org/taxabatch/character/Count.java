package org.taxabatch.character;

import static java.util.Map.entry;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The usual range of a count of septa, spores or pores, as descriptions word it. Extremes in brackets are left out.
 *
 * @param low null after "up to"
 */
record Count(@Nullable Double low, double high) {
    private static final int LONGEST_WORDING = 200;
    private static final Map<String, String> NUMERALS = Map.ofEntries(
            entry("one", "1"),
            entry("single", "1"),
            entry("uni", "1"),
            entry("mono", "1"),
            entry("two", "2"),
            entry("bi", "2"),
            entry("three", "3"),
            entry("tri", "3"),
            entry("four", "4"),
            entry("tetra", "4"),
            entry("five", "5"),
            entry("six", "6"),
            entry("seven", "7"),
            entry("eight", "8"),
            entry("octo", "8"),
            entry("nine", "9"),
            entry("ten", "10"),
            entry("sixteen", "16"));
    private static final Pattern NUMERAL = Pattern.compile(
            "\\b(?:" + String.join("|", NUMERALS.keySet()) + ")(?:\\b|(?=sept|cell|spor|sterigm|locul))");
    private static final Pattern NO_SEPTA =
            Pattern.compile("\\b(?:a|e|un|non|not)-? ?septate|\\b(?:without|lacking|no) sept\\w+|\\bamerospor\\w+");
    private static final Pattern SPLIT_WORD = Pattern.compile("(?<=[a-z])[-\u00AD]\\s*\\n\\s*(?=[a-z])");
    private static final Pattern BRACKETS = Pattern.compile("[(\\[][^()\\[\\]]*[)\\]]");
    private static final Pattern RARE =
            Pattern.compile(",? ?(?:or |and |but )?(?:very )?(?:rarely|seldom|exceptionally)"
                    + " (?:up )?(?:to )?\\d+(?: ?- ?\\d+)?-?");
    private static final Pattern MISREAD_DIGIT = Pattern.compile("\\b[oli](?= ?- ?(?:\\d|septate|celled))");

    /** A count with no upper end, of other septa than the cross ones, or of only some of them. */
    private static final Pattern NO_WHOLE_COUNT =
            Pattern.compile("\\b(?:over|more than|at least|constrict\\w+ at|of the) \\d"
                    + "|\\bor (?:even )?more|(?:longitudinally|vertically|obliquely) \\d");

    /** One number, a range, or a list such as "3, 5 or 7". A decimal or a product is none of these. */
    private static final String NUMBERS =
            "(?<![\\d.x×)\\]-])(?<![\\dx×] )(?<!- )(?<upTo>(?:up ?to|to|as many as|≤) )?(?<numbers>\\d{1,3}(?:[ ,-]{0,3}(?:to |or |and )?(?<=\\D)\\d{1,3})*+)";

    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final Pattern SEPTA = Pattern.compile(
            NUMBERS
                    + "[ -]{0,3}(?:(?:\\w+ly|thin|thick|dark|true|distinct|indistinct|median|central|primary) )?"
                    + "(?:(?:trans|eu|disto|pseudo)[ -]{0,2})?(?:sept|transvers|cross[ -]?(?:wall|sept)|(?<cells>cell(?:ed|ular)|locular))");
    private static final Pattern SPORES =
            Pattern.compile(NUMBERS + "[ -]{0,3}(?:(?:asco|basidio)?spor(?:e|ic|ous)|sterigm)");
    private static final Pattern PER_MM =
            Pattern.compile(NUMBERS + " ?(?:pores )?(?:per|/|to (?:a|the)|in (?:a|1)) ?mm");

    static Optional<Count> ofSepta(String wording) {
        return find(SEPTA, NO_SEPTA.matcher(plain(wording)).replaceAll("0-septate"));
    }

    static Optional<Count> ofSpores(String wording) {
        return find(SPORES, plain(wording));
    }

    static Optional<Count> perMillimetre(String wording) {
        return find(PER_MM, plain(wording));
    }

    /** The range that holds both. */
    Count and(Count other) {
        Double lowest =
                low == null || other.low == null ? (low == null ? other.low : low) : (Double) Math.min(low, other.low);
        return new Count(lowest, Math.max(high, other.high));
    }

    private static Optional<Count> find(Pattern pattern, String text) {
        if (NO_WHOLE_COUNT.matcher(text).find()) {
            return Optional.empty();
        }
        Count all = null;
        for (Matcher found = pattern.matcher(text); found.find(); ) {
            // Four cells have three septa between them.
            int fewer = pattern.equals(SEPTA) && found.group("cells") != null ? 1 : 0;
            List<Double> numbers = NUMBER.matcher(found.group("numbers"))
                    .results()
                    .map(MatchResult::group)
                    .map(number -> Double.parseDouble(number) - fewer)
                    .toList();
            if (!numbers.equals(numbers.stream().sorted().toList()) || numbers.get(0) < 0) {
                return Optional.empty();
            }
            boolean upTo = found.group("upTo") != null && numbers.size() == 1;
            Count count = new Count(upTo ? null : numbers.get(0), numbers.get(numbers.size() - 1));
            all = all == null ? count : all.and(count);
        }
        return Optional.ofNullable(all);
    }

    private static String plain(String wording) {
        String text = Normalizer.normalize(
                        wording.substring(0, Math.min(wording.length(), LONGEST_WORDING)), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT);
        text = SPLIT_WORD.matcher(text).replaceAll("").replaceAll("[\\p{Pd}−]+", "-");
        text = BRACKETS.matcher(text).replaceAll(" ").replaceAll("\\s+", " ");
        text = NUMERAL.matcher(text).replaceAll(word -> NUMERALS.getOrDefault(word.group(), ""));
        text = MISREAD_DIGIT.matcher(text).replaceAll(letter -> letter.group().equals("o") ? "0" : "1");
        return RARE.matcher(text).replaceAll(" ").replaceFirst("^[ -]+", "");
    }
}
