package org.taxabatch.taxon;

import java.util.Locale;

/** How a translation ended. */
public enum Status {
    OK,
    PARTIAL,
    EMPTY,
    FAILED;

    public static Status of(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT));
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
