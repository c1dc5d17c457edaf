package org.taxabatch.icu;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.icu.IcuStep.CaseMapping;
import org.taxabatch.icu.IcuStep.Normalize;
import org.taxabatch.icu.IcuStep.Rules;
import org.taxabatch.icu.IcuStep.Transliterate;

/** Reads a chain: steps parted by commas, semicolons or bars, and from the first rule on, rule text. */
final class OperationSyntax {
    private static final Map<String, IcuStep> NAMED = Map.of(
            "transliterate_latin_ascii", new Transliterate("Latin-ASCII", false),
            "transliterate_any_latin", new Transliterate("Any-Latin", false),
            "transliterate_cyrillic_latin", new Transliterate("Cyrillic-Latin", false),
            "normalize_nfc", new Normalize("NFC"),
            "normalize_nfkc", new Normalize("NFKC"),
            "case_mapping_upper_turkish", new CaseMapping("upper", "tr"));
    private static final Pattern CASE = Pattern.compile("(?i)(upper|lower|title|fold)(?:\\s*:\\s*(.*))?");
    private static final String REVERSE = "reverse:";
    private static final String RULE_OPERATORS = "<>=←→↔";

    private OperationSyntax() {}

    static List<IcuStep> steps(String spec) {
        Transliterators.checkSize(spec);
        List<IcuStep> steps = new ArrayList<>();
        // Neighbouring ids stay one compound id, because a leading filter governs them all.
        List<String> ids = new ArrayList<>();
        for (int start = 0; start < spec.length(); ) {
            int end = indexOfAny(spec, start, ",;|");
            String word = spec.substring(start, end).strip();
            IcuStep step = named(word, ids.isEmpty());
            boolean rules = isRuleText(word);
            if (step != null || rules) {
                flush(ids, steps);
                steps.add(step != null ? step : new Rules(spec.substring(start).strip()));
            } else if (!word.isEmpty()) {
                ids.add(word);
            }
            start = rules && step == null ? spec.length() : end + 1;
        }
        flush(ids, steps);
        return steps;
    }

    static boolean isRuleText(String spec) {
        String text = spec.strip();
        return text.startsWith("::") || text.startsWith("#") || indexOfAny(text, 0, RULE_OPERATORS) < text.length();
    }

    private static @Nullable IcuStep named(String word, boolean outsideCompound) {
        String lowerCase = word.toLowerCase(Locale.ROOT);
        Matcher mapping = CASE.matcher(word);
        if (mapping.matches()) {
            String operation = mapping.group(1).toLowerCase(Locale.ROOT);
            String locale = mapping.group(2);
            // Upper, Lower and Title are ids of ICU too.
            boolean own = locale != null || operation.equals("fold") || (outsideCompound && word.equals(operation));
            return own ? new CaseMapping(operation, locale == null ? "en" : locale) : null;
        }
        if (lowerCase.startsWith(REVERSE)) {
            return new Transliterate(word.substring(REVERSE.length()).strip(), true);
        }
        if (outsideCompound && Normalize.FORMS.contains(word.toUpperCase(Locale.ROOT))) {
            return new Normalize(word.toUpperCase(Locale.ROOT));
        }
        return NAMED.get(lowerCase.replaceFirst("_iter$", ""));
    }

    private static void flush(List<String> ids, List<IcuStep> steps) {
        if (!ids.isEmpty()) {
            steps.add(new Transliterate(String.join("; ", ids), false));
            ids.clear();
        }
    }

    /** The first of the characters outside sets, quotes and escapes, or the text's length. */
    static int indexOfAny(String text, int from, String characters) {
        int depth = 0;
        boolean quoted = false;
        for (int i = from; i < text.length(); i++) {
            char c = text.charAt(i);
            if (quoted || (c == '\'' && depth == 0)) {
                quoted ^= c == '\'';
            } else if (c == '\\') {
                boolean braced = text.regionMatches(true, i, "\\p{", 0, 3) || text.startsWith("\\N{", i);
                i = braced ? Math.max(i + 1, text.indexOf('}', i)) : i + 1;
            } else if (c == '{' && depth > 0) {
                i = Math.max(i, text.indexOf('}', i));
            } else if (c == '[' || c == ']') {
                depth += c == '[' ? 1 : -1;
            } else if (depth <= 0 && characters.indexOf(c) >= 0) {
                return i;
            }
        }
        return text.length();
    }
}
