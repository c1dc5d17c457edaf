package org.taxabatch.llm.grammar;

import java.util.List;
import java.util.regex.Pattern;
import org.taxabatch.error.BadInputException;

/**
 * What a model may write: a JSON object of objects, down to non-empty arrays of strings.
 *
 * @param text what the values are taken from
 * @param leafKeys the keys that may hold an array
 */
public record Grammar(Mode mode, String text, List<String> leafKeys) {
    /** The most keys on the way to a value. */
    public static final int MAX_DEPTH = 4;

    private static final Pattern KEY = Pattern.compile("(?! )[^\"\\\\\\p{Cc}\\p{Cs}\\p{Cn}\\p{Co}]+(?<! )");

    public enum Mode {
        VERBATIM,
        ORDERED,
        FREE,
        NONE
    }

    public Grammar {
        leafKeys = List.copyOf(leafKeys);
        if (leafKeys.isEmpty() && (mode == Mode.VERBATIM || mode == Mode.ORDERED)) {
            throw new BadInputException("bad-model", "The list of attributes is empty. Give at least one.");
        }
        for (String key : leafKeys) {
            if (!KEY.matcher(key).matches()) {
                throw new BadInputException(
                        "bad-model",
                        "The attribute \"" + key
                                + "\" cannot be a key. Remove quotes, backslashes, control characters and outer spaces.");
            }
        }
    }

    /** Values are whole-word phrases of the text, and no key comes twice in an object. */
    public static Grammar verbatim(String text, List<String> leafKeys) {
        return new Grammar(Mode.VERBATIM, text, leafKeys);
    }

    /** Values are whole-word phrases that advance through the text without overlap, and a key may come again. */
    public static Grammar ordered(String text, List<String> leafKeys) {
        return new Grammar(Mode.ORDERED, text, leafKeys);
    }

    /** Any keys and values, and no key twice in an object. */
    public static Grammar free() {
        return new Grammar(Mode.FREE, "", List.of());
    }

    /** Any text, up to the model's end token: for comparing tokens with another implementation's. */
    public static Grammar none() {
        return new Grammar(Mode.NONE, "", List.of());
    }
}
