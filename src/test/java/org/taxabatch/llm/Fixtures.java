package org.taxabatch.llm;

import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.taxabatch.llm.grammar.Grammar;
import org.taxabatch.llm.grammar.TokenChooser;
import org.taxabatch.llm.model.ModelFolder;
import org.taxabatch.llm.model.ModelJson;
import org.taxabatch.llm.model.TokenizerFile;

/** The tiny models that {@code make_fixtures.py} writes, and what {@code transformers} generates from them. */
public final class Fixtures {
    static final List<String> LEAF_KEYS = List.of("color", "shape", "other");
    static final Duration PATIENCE = Duration.ofMinutes(1);

    public record Case(String instruction, String text, String answer, List<Integer> prompt, List<Integer> tokens) {
        Request request(Grammar grammar) {
            return new Request(instruction, text, grammar, 64, PATIENCE);
        }
    }

    private Fixtures() {}

    public static Path path(String name) {
        return Path.of("src/test/resources/models", name);
    }

    public static ModelFolder folder(String name) {
        return ModelFolder.open(path(name), null);
    }

    static Decoder load(String name, int slots, int replicas) {
        return Decoder.load(folder(name), new DecoderOptions("cpu", slots, 0, replicas));
    }

    public static List<Case> cases(String name) {
        return ModelJson.read(path(name).resolve("expected.json"))
                .getJsonArray("cases")
                .getValuesAs((JsonObject each) -> new Case(
                        each.getString("instruction"),
                        each.getString("text"),
                        each.getString("answer"),
                        each.getJsonArray("prompt").getValuesAs(JsonNumber::intValue),
                        each.getJsonArray("tokens").getValuesAs(JsonNumber::intValue)));
    }

    public static Path copy(String name, Path parent) throws IOException {
        Path copy = Files.createDirectories(parent.resolve(name));
        try (Stream<Path> files = Files.list(path(name))) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(file.getFileName()));
            }
        }
        return copy;
    }

    public static TokenChooser vocabulary(String name) {
        return new TokenizerFile(path(name).resolve("tokenizer.json")).vocabulary();
    }
}
