package org.taxabatch.upload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.regex.Pattern;
import org.taxabatch.error.BadInputException;

/** Makes a name that a browser sent fit for any file system, and for a job's parameter. */
final class SafeNames {
    private static final int LONGEST_BYTES = 150;
    private static final int LONGEST_ENDING = 16;
    private static final Pattern UNSAFE = Pattern.compile("[^\\p{L}\\p{M}\\p{N} ._,()+-]");
    private static final Pattern EDGES = Pattern.compile("^[ .-]+|[ .]+$");
    private static final Pattern DEVICE = Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

    private SafeNames() {}

    static String of(String name) {
        String composed = Normalizer.normalize(name, Normalizer.Form.NFC);
        String safe = EDGES.matcher(UNSAFE.matcher(composed).replaceAll("_")).replaceAll("");
        if (safe.isEmpty()) {
            throw new BadInputException(
                    "bad-path", "\"" + name + "\" cannot be the name of a file or folder. Use letters and digits.");
        }
        return shortened(DEVICE.matcher(safe).matches() ? "_" + safe : safe);
    }

    /** The ending tells the format, so the cut is made before it. */
    private static String shortened(String name) {
        int dot = name.indexOf('.', Math.max(0, name.length() - LONGEST_ENDING));
        String ending = dot < 0 ? "" : name.substring(dot);
        String stem = name.substring(0, name.length() - ending.length());
        while ((stem + ending).getBytes(UTF_8).length > LONGEST_BYTES) {
            stem = stem.substring(0, stem.offsetByCodePoints(stem.length(), -1));
        }
        return stem + ending;
    }
}
