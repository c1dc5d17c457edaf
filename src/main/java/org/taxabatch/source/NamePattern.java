package org.taxabatch.source;

import java.util.Arrays;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOCase;

/** Which files or attachments to read: names with {@code *} and {@code ?}, in any case, several with commas. */
public final class NamePattern {
    private final String text;

    public NamePattern(String text) {
        this.text = text;
    }

    public boolean matches(String name) {
        return Arrays.stream(text.split(",", -1))
                .anyMatch(one -> FilenameUtils.wildcardMatch(name, one.strip(), IOCase.INSENSITIVE));
    }

    @Override
    public String toString() {
        return text;
    }
}
