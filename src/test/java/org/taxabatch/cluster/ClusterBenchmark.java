package org.taxabatch.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.testing.Jobs;
import org.taxabatch.testing.Ports;
import org.taxabatch.testing.Product;
import org.taxabatch.translate.TranslationSettings;
import org.taxabatch.translate.Translators;

/**
 * Runs {@code translate-file} on the built server, with simulated workers in this process that reach its broker over
 * TCP. A rate is a whole job's: rows over the time from its launch to its published Parquet file.
 */
public final class ClusterBenchmark {
    private static final int SLOTS = 4;
    private static final Duration LATENCY = Duration.ofMillis(250);
    private static final String PASSWORD = UUID.randomUUID().toString();
    private static final List<String> PHRASES = List.of(
            "pale yellowish brown to dark reddish brown",
            "finely striate at the margin",
            "broadly ellipsoid",
            "(6.5-)7-9 x 4-5.5 µm",
            "thick-walled and smooth",
            "becoming plane with age");

    private final Path folder;
    private final Jobs jobs;
    private final Cluster cluster;
    private final Recipe recipe;

    private ClusterBenchmark(Path folder, Jobs jobs, String broker) {
        this.folder = folder;
        this.jobs = jobs;
        cluster = new Cluster(name -> Optional.ofNullable(
                Map.of(Broker.URL, broker, Broker.PASSWORD, PASSWORD).get(name)));
        try (Translators translators = new Translators(folder.resolve("cache"))) {
            recipe = translators.recipe(TranslationSettings.DEFAULTS);
        }
    }

    public static void main(String[] arguments) throws IOException {
        Logger.getLogger("").setLevel(Level.WARNING);
        Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "cluster-benchmark");
        String broker = "tcp://127.0.0.1:" + Ports.free();
        try (Product product = new Product(folder)
                .with("TAXABATCH_JAVA_OPTS", "")
                .with(Broker.LISTEN, broker)
                .with(Broker.PASSWORD, PASSWORD)) {
            new ClusterBenchmark(folder, product.serve(), broker).measure(Integer.parseInt(arguments[0]));
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private void measure(int seconds) throws IOException {
        print(
                "%d cores; descriptions of %d characters and %d values",
                Runtime.getRuntime().availableProcessors(),
                description(0).length(),
                SimulatedTranslator.translation(description(0), recipe)
                        .features()
                        .traits()
                        .size());
        // Warms up the JIT compilers, and sizes the next run.
        int rows = (int) (2 * seconds * rate(4, Duration.ZERO, 1000 * seconds));
        print("Translation at no cost, 4 workers, %d rows: %.0f descriptions/s", rows, rate(4, Duration.ZERO, rows));

        double ideal = SLOTS * 1000.0 / LATENCY.toMillis();
        print("Workers of %d slots and %d ms, so at best %.0f descriptions/s each:", SLOTS, LATENCY.toMillis(), ideal);
        double one = 0;
        for (int workers = 1; workers <= 16; workers *= 2) {
            double rate = rate(workers, LATENCY, (int) (workers * ideal * seconds));
            one = workers == 1 ? rate : one;
            print(
                    "%2d workers: %6.1f descriptions/s, %3.0f%% of linear, %3.0f%% of the best possible",
                    workers, rate, 100 * rate / (workers * one), 100 * rate / (workers * ideal));
        }
    }

    private double rate(int count, Duration latency, int rows) throws IOException {
        Path input = folder.resolve("in.csv");
        try (BufferedWriter table = Files.newBufferedWriter(input)) {
            table.write("description\n");
            for (int row = 0; row < rows; row++) {
                table.write("\"" + description(row) + "\"\n");
            }
        }
        List<Worker> workers = IntStream.range(0, count)
                .mapToObj(number -> cluster.join(new SimulatedTranslator(recipe, SLOTS, latency), "w" + number))
                .toList();
        try {
            JsonObject execution = jobs.run(
                    "translate-file", "input", input, "output", folder.resolve("out.parquet"), "translator", "cluster");
            assertThat(Jobs.count(execution, "translate", "valid"))
                    .as(execution.toString())
                    .isEqualTo(rows);
            return rows
                    * 1000.0
                    / Duration.between(
                                    Instant.parse(execution.getString("created")),
                                    Instant.parse(execution.getString("ended")))
                            .toMillis();
        } finally {
            workers.forEach(Worker::close);
        }
    }

    /** As long as the median description of the journals. */
    private static String description(int row) {
        Random random = new Random(row);
        return IntStream.range(0, 40)
                .mapToObj(phrase -> PHRASES.get(random.nextInt(PHRASES.size())) + " " + random.nextInt(1000))
                .collect(Collectors.joining(", "));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
