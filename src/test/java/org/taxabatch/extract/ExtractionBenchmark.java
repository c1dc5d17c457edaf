package org.taxabatch.extract;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToIntFunction;
import org.taxabatch.text.TextDecoder;

/** Argument: a folder of annotated files. Everything runs on one thread, and times are medians. */
public final class ExtractionBenchmark {
    private static final int ROUNDS = 7;
    private static final TaxonExtractor EXTRACTOR = new TaxonExtractor();

    private static final AtomicReference<Extraction> held = new AtomicReference<>();

    private ExtractionBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        List<Path> files = Documents.files(Path.of(arguments[0]));
        List<byte[]> contents = new ArrayList<>();
        for (Path file : files) {
            contents.add(Files.readAllBytes(file));
        }
        speed(
                "decode and parse",
                "paragraphs",
                contents,
                text -> AnnotationParser.parse(AnnotationParser.canonical(text), new Problems(""))
                        .size());
        speed(
                "whole extraction",
                "taxa",
                contents,
                text -> Documents.extract(text).taxa().size());
        contents.clear();

        double[] ratios = new double[3];
        for (int i = 0; i < ratios.length; i++) {
            double before = seconds(files, 1);
            double tenfold = seconds(files, 10);
            ratios[i] = tenfold / ((before + seconds(files, 1)) / 2);
        }
        long once = retained(files, 1);
        long tenfold = retained(files, 10);
        System.out.printf(
                Locale.ROOT,
                "ten times the files: %.1f times as long; live heap %.1f MB against %.1f MB%n",
                median(ratios),
                tenfold / 1e6,
                once / 1e6);
    }

    private static void speed(String work, String things, List<byte[]> contents, ToIntFunction<String> count) {
        double megabytes = contents.stream().mapToLong(bytes -> bytes.length).sum() / 1e6;
        double[] speeds = new double[ROUNDS];
        int found = 0;
        for (int round = -3; round < ROUNDS; round++) {
            long start = System.nanoTime();
            found = contents.stream().map(TextDecoder::decode).mapToInt(count).sum();
            speeds[Math.max(0, round)] = megabytes / ((System.nanoTime() - start) / 1e9);
        }
        System.out.printf(
                Locale.ROOT, "%s: %.0f MB/s (%.1f MB, %d %s)%n", work, median(speeds), megabytes, found, things);
    }

    private static double seconds(List<Path> files, int copies) throws IOException {
        long start = System.nanoTime();
        for (int i = 0; i < copies * files.size(); i++) {
            extract(files, i);
        }
        return (System.nanoTime() - start) / 1e9;
    }

    /** The most heap that survives a collection, taken with the result of each copy's largest file in hand. */
    private static long retained(List<Path> files, int copies) throws IOException {
        long largest =
                files.stream().mapToLong(file -> file.toFile().length()).max().orElseThrow();
        long most = 0;
        for (int i = 0; i < copies * files.size(); i++) {
            held.set(extract(files, i));
            if (Files.size(files.get(i % files.size())) == largest) {
                ManagementFactory.getMemoryMXBean().gc();
                most = Math.max(
                        most,
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
            }
        }
        return most;
    }

    private static Extraction extract(List<Path> files, int i) throws IOException {
        String text = TextDecoder.decode(Files.readAllBytes(files.get(i % files.size())));
        return EXTRACTOR.extract(Documents.named("document " + i, text));
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }
}
