package org.taxabatch.llm.grammar;

import java.util.List;
import java.util.regex.Pattern;
import org.taxabatch.error.BadInputException;

/**
 * What a model may write.
 *
 * @param text what the values of an ordered answer are taken from
 * @param leafKeys the keys that may hold an array in an ordered answer
 */
public record Grammar(Mode mode, String text, List<String> leafKeys) {
    private static final Pattern KEY = Pattern.compile("(?! )[^\"\\\\\\p{Cc}\\p{Cs}\\p{Cn}\\p{Co}]+(?<! )");

    public enum Mode {
        ORDERED,
        FREE,
        NONE
    }

    public Grammar {
        leafKeys = List.copyOf(leafKeys);
        if (mode == Mode.ORDERED) {
            checkLeafKeys(leafKeys);
        }
    }

    /** Throws BadInputException unless there are some, and each can stand between quotation marks as it is. */
    public static void checkLeafKeys(List<String> leafKeys) {
        if (leafKeys.isEmpty()) {
            throw new BadInputException("bad-vocabulary", "The list of attributes is empty. Give at least one.");
        }
        for (String key : leafKeys) {
            if (!KEY.matcher(key).matches()) {
                throw new BadInputException(
                        "bad-vocabulary",
                        "The attribute \"" + key
                                + "\" cannot be a key. Remove quotes, backslashes, control characters and outer spaces.");
            }
        }
    }

    /**
     * For a model that was trained to copy: objects of objects, down to arrays of whole-word phrases that advance
     * through the text without overlap.
     */
    public static Grammar ordered(String text, List<String> leafKeys) {
        return new Grammar(Mode.ORDERED, text, leafKeys);
    }

    /** For a model that follows instructions: any JSON object, laid out as the model likes. */
    public static Grammar free() {
        return new Grammar(Mode.FREE, "", List.of());
    }

    /** Any text, up to the model's end token: for comparing tokens with another implementation's. */
    public static Grammar none() {
        return new Grammar(Mode.NONE, "", List.of());
    }
}
