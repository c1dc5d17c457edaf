package org.taxabatch.term;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.taxabatch.error.BadInputException;
import org.taxabatch.text.TextDecoder;

/**
 * The notation of the terms and of the characters: {@code [headings]}, and below each, lines of {@code name = definition}.
 *
 * @param name the file's name in messages
 */
public record DefinitionFile(String name, String text) {
    private static final int MOST_BYTES = 1 << 20;

    /**
     * One definition, with the indented lines that continue it.
     *
     * @param place the file and the line, for messages
     */
    public record Definition(String place, String heading, String name, String text) {
        public BadInputException fault(String sentence) {
            return new BadInputException("bad-definition", place + ": " + sentence);
        }
    }

    /** One of the product's own files, which lies beside the class. */
    public static DefinitionFile bundled(Class<?> beside, String name) {
        try (InputStream in = requireNonNull(beside.getResourceAsStream(name), name)) {
            return new DefinitionFile(name, new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A user's file, which {@code parameter} named. */
    public static DefinitionFile read(Path file, String parameter) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(
                    "bad-parameter", "There is no file \"" + file + "\". Check " + parameter + "=.");
        }
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw new BadInputException(
                        "bad-definition",
                        "\"" + file + "\" is larger than 1 MB. Check " + parameter + "=, or shorten the file.");
            }
            return new DefinitionFile(file.toString(), TextDecoder.decode(Files.readAllBytes(file)));
        } catch (IOException e) {
            throw new BadInputException(
                    "bad-parameter", "\"" + file + "\" cannot be read (" + e + "). Check its permissions.", e);
        }
    }

    /** The items of a list with commas. */
    public static List<String> items(String list) {
        return Stream.of(list.split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    public List<Definition> definitions() {
        List<Definition> definitions = new ArrayList<>();
        String heading = "";
        String previous = "";
        int number = 0;
        for (String printed : text.lines().toList()) {
            number++;
            String line = printed.replaceFirst("#.*", "").strip();
            int equals = line.indexOf('=');
            boolean continues = !previous.isEmpty() && !previous.startsWith("[") && equals < 0;
            if (line.startsWith("[") && line.endsWith("]")) {
                heading = line.substring(1, line.length() - 1).strip();
            } else if (continues
                    && !line.isEmpty()
                    && Character.isWhitespace(printed.charAt(0))
                    && isUnfinished(previous)) {
                Definition begun = definitions.remove(definitions.size() - 1);
                definitions.add(new Definition(begun.place(), heading, begun.name(), begun.text() + " " + line));
            } else if (!line.isEmpty()) {
                Definition definition = new Definition(
                        name + ":" + number,
                        heading,
                        (equals < 0 ? line : line.substring(0, equals)).strip(),
                        equals < 0 ? "" : line.substring(equals + 1).strip());
                if (heading.isEmpty()
                        || line.startsWith("[")
                        || definition.name().isEmpty()) {
                    throw definition.fault(
                            "Write a [heading] first, and below it lines of the form name = definition.");
                }
                definitions.add(definition);
            }
            previous = line;
        }
        return definitions;
    }

    private static boolean isUnfinished(String line) {
        return ",;:=".indexOf(line.charAt(line.length() - 1)) >= 0;
    }
}
