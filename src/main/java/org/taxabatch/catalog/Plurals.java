package org.taxabatch.catalog;

import java.util.Locale;
import java.util.regex.Pattern;

/** Words for counts, whose names in a summary are plural. */
public final class Plurals {
    private static final Pattern NOUN =
            Pattern.compile("\\b(document|file|row|value|size|article|problem|description)s\\b");

    private Plurals() {}

    /** Such as {@code 1 document} or {@code 2 documents}. */
    public static String counted(long count, String name) {
        String plural = name.replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
        return count + " "
                + (count == 1 ? NOUN.matcher(plural).replaceFirst("$1").replace("taxa", "taxon") : plural);
    }
}
