package org.taxabatch.execution;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.taxabatch.classify.Classifier;
import org.taxabatch.source.NamePattern;
import org.taxabatch.store.IdPattern;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.translate.TranslationSettings;

/** The checked parameters of an execution, with ours, whose names start with an underscore. */
public record Arguments(Map<String, String> values) {
    /** Names a job instance, through all its restarts. */
    public static final String RUN = "_run";
    /** Names the server process that an execution runs in. */
    public static final String NODE = "_node";

    /** Names the home that a job began in, which has its embedded store. */
    public static final String HOME = "_home";

    public static final String USER = "_user";
    public static final String IDEMPOTENCY = "_idempotency";
    /** Marks an execution that the server started by itself, and counts those in a row. */
    public static final String RECOVERIES = "_recoveries";

    public static Arguments of(Properties properties) {
        return new Arguments(properties.stringPropertyNames().stream()
                .filter(name -> !properties.getProperty(name).isEmpty())
                .collect(Collectors.toMap(name -> name, properties::getProperty)));
    }

    /** Reads JBeret's column of {@code name = value} lines. */
    public static Arguments ofStored(@Nullable String stored) {
        return new Arguments(requireNonNullElse(stored, "")
                .lines()
                .map(line -> line.split(" = ", 2))
                .filter(pair -> pair.length == 2 && !pair[1].isEmpty())
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    /** The parameters as the user knows them. */
    public Map<String, String> declared() {
        Map<String, String> declared = new TreeMap<>(values);
        declared.keySet().removeIf(name -> name.startsWith("_") || name.startsWith("jberet."));
        return declared;
    }

    public String text(String name) {
        return requireNonNull(values.get(name), name);
    }

    public Optional<String> find(String name) {
        return Optional.ofNullable(values.get(name));
    }

    public Path path(String name) {
        return Path.of(text(name));
    }

    public String run() {
        return text(RUN);
    }

    /** The file or folder that the job writes. */
    public Optional<String> output(String job) {
        return find(job.equals("train-classifier") ? "classifier" : "output");
    }

    public IdPattern pattern() {
        return IdPattern.parse(text("pattern"));
    }

    public ResultColumns resultColumns() {
        return new ResultColumns(text("outputColumn"));
    }

    public NamePattern attachments(boolean raw) {
        return new NamePattern(find("attachments").orElse(raw ? "*.txt" : "*.txt.ann"));
    }

    public Optional<Classifier> classifier() {
        try {
            return values.containsKey("classifier")
                    ? Optional.of(Classifier.load(path("classifier")))
                    : Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(text("classifier") + " cannot be read: " + e, e);
        }
    }

    public TranslationSettings translation() {
        return new TranslationSettings(
                optional("model", Path::of),
                optional("adapter", Path::of),
                values.get("prompt"),
                optional("maxLength", Integer::valueOf),
                optional("maxNewTokens", Integer::valueOf),
                optional("batchSize", Integer::valueOf),
                text("device"),
                values.get("grounding"),
                optional("vocabulary", Path::of),
                values.get("transform"));
    }

    private <T> @Nullable T optional(String name, Function<String, T> parser) {
        return find(name).map(parser).orElse(null);
    }
}
