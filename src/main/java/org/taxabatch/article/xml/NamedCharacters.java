package org.taxabatch.article.xml;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toUnmodifiableMap;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Resolves the named characters that the JATS DTD declares, so that no DTD need be read. */
final class NamedCharacters {
    private static final Pattern REFERENCE = Pattern.compile("&([A-Za-z_][\\w.-]{0,60}+);");
    private static final Map<String, String> NUMERIC = load();

    private NamedCharacters() {}

    /** Any other entity becomes U+FFFD, so that the numbers on either side of it do not run together. */
    static String resolve(String xml, Consumer<String> unknown) {
        return REFERENCE.matcher(xml).replaceAll(reference -> {
            String numeric = NUMERIC.get(reference.group(1));
            if (numeric == null) {
                unknown.accept(reference.group());
                return "\ufffd";
            }
            return numeric;
        });
    }

    private static Map<String, String> load() {
        try (InputStream in = requireNonNull(NamedCharacters.class.getResourceAsStream("named-characters.txt"))) {
            return new String(in.readAllBytes(), US_ASCII)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .flatMap(line -> Stream.of(line.split(" ", -1)))
                    .map(entry -> entry.split("=", 2))
                    .collect(
                            toUnmodifiableMap(entry -> entry[0], entry -> "&#x" + entry[1].replace("+", ";&#x") + ";"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
