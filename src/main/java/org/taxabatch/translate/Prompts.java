package org.taxabatch.translate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import org.taxabatch.error.BadInputException;

/** The instructions for models that follow them. */
final class Prompts {
    static final String DEFAULT = "default";
    static final List<String> NAMES = List.of(DEFAULT, "brief");

    private Prompts() {}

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
