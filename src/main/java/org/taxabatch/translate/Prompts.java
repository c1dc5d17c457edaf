package org.taxabatch.translate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import org.taxabatch.error.BadInputException;
import org.taxabatch.text.CleanText;

/** The instructions for models that follow them. */
public final class Prompts {
    static final String DEFAULT = "default";
    static final List<String> NAMES = List.of(DEFAULT, "brief");

    private static final String USUAL = read(DEFAULT, Vocabulary.BUILT_IN);

    private Prompts() {}

    /** The message that a model is sent, under the default settings, for a description that fits in one segment. */
    public static String usual(String description) {
        return USUAL + "\n\n" + CleanText.of(description).text();
    }

    /** A built-in prompt or a file, with {@code {attributes}} spelled out. */
    static String read(String nameOrPath, Vocabulary vocabulary) {
        String text;
        if (NAMES.contains(nameOrPath)) {
            text = new String(SettingFiles.resource("prompts/" + nameOrPath + ".txt"), UTF_8);
        } else if (Path.of(nameOrPath).isAbsolute()) {
            text = SettingFiles.text(Path.of(nameOrPath), "The prompt " + nameOrPath);
        } else {
            throw new BadInputException(
                    "bad-parameter",
                    "There is no prompt named \"" + nameOrPath + "\". Use one of " + NAMES + ", or a file's path.");
        }
        if (text.isBlank()) {
            throw new BadInputException(
                    "bad-parameter", "The prompt " + nameOrPath + " is empty. Write the instruction in it.");
        }
        return text.replace("{attributes}", vocabulary.explained())
                .replace("{attribute-names}", String.join(", ", vocabulary.names()))
                .strip();
    }
}
