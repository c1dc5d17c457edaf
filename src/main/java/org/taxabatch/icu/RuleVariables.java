package org.taxabatch.icu;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxabatch.error.BadInputException;

/** Refuses rules whose variables double one another, which fills the heap while ICU compiles them. */
final class RuleVariables {
    private static final long MAX_EXPANDED = 1_000_000;
    private static final Pattern VARIABLE = Pattern.compile(
            "\\$([\\p{javaUnicodeIdentifierPart}\\p{Cn}]++)([\\s\\x{85}\\x{200e}\\x{200f}\\x{2028}\\x{2029}]*+=)?");

    private RuleVariables() {}

    static void check(String rules) {
        Map<String, Long> sizes = new HashMap<>();
        Matcher variable = VARIABLE.matcher(rules);
        long total = 0;
        while (variable.find()) {
            if (variable.group(2) == null) {
                total += sizes.getOrDefault(variable.group(1), 0L);
            } else {
                int end = OperationSyntax.indexOfAny(rules, variable.end(), ";");
                long size = (long) end - variable.end();
                Matcher used = VARIABLE.matcher(rules).region(variable.end(), end);
                while (used.find()) {
                    size += sizes.getOrDefault(used.group(1), 0L);
                }
                sizes.merge(variable.group(1), size, Math::max);
                total += size;
            }
            if (total > MAX_EXPANDED) {
                throw new BadInputException("bad-transform", "its variables expand to more than 1,000,000 characters");
            }
        }
    }
}
