package org.taxabatch.classify;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.taxabatch.disk.WholeFile;
import org.taxabatch.error.BadInputException;

/** A line that names the format and its version, then both passes' weights as gzipped big-endian floats. */
final class ClassifierFile {
    private static final String FORMAT = "taxabatch classifier ";

    private static final String RETRAIN = " Train one, or leave classifier= out for the bundled one.";

    private ClassifierFile() {}

    static TwoPasses read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException("bad-classifier", "There is no classifier file at " + file + "." + RETRAIN);
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString());
        }
    }

    static TwoPasses read(InputStream in, String file) throws IOException {
        try {
            String header = header(in);
            FormatVersion version = Stream.of(FormatVersion.values())
                    .filter(known -> header(known).equals(header))
                    .findAny()
                    .orElse(null);
            if (version == null) {
                throw new BadInputException(
                        "bad-classifier",
                        file
                                + (header.startsWith(FORMAT)
                                        ? " was written by another version of taxabatch."
                                        : " is not a classifier.")
                                + RETRAIN);
            }
            try (DataInputStream weights = new DataInputStream(new BufferedInputStream(new GZIPInputStream(in)))) {
                TwoPasses passes = new TwoPasses(
                        version,
                        Regression.read(weights, LineFeatures.DIMENSIONS),
                        Regression.read(weights, NeighbourFeatures.dimensions(version)));
                // Gzip checks its checksum only on reaching the end.
                if (weights.read() >= 0) {
                    throw new ZipException("too many weights");
                }
                return passes;
            }
        } catch (EOFException | ZipException e) {
            throw new BadInputException(
                    "bad-classifier", "The classifier " + file + " is damaged or cut short." + RETRAIN, e);
        }
    }

    static void checkPlace(Path file) {
        if (Files.exists(file) && !isReplaceable(file)) {
            throw new BadInputException(
                    "bad-classifier", file + " exists and is not a classifier. Choose another name.");
        }
    }

    static void write(TwoPasses passes, Path file) throws IOException {
        checkPlace(file);
        Path whole = file.toAbsolutePath();
        Files.createDirectories(whole.getParent());
        WholeFile.write(whole, out -> {
            out.write(header(passes.version()).getBytes(US_ASCII));
            writeWeights(passes, new GZIPOutputStream(out, 1 << 16));
        });
    }

    private static boolean isReplaceable(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            String header = header(in);
            return header.isEmpty() || header.startsWith(FORMAT);
        } catch (IOException e) {
            throw new UncheckedIOException(file + " cannot be read: " + e, e);
        }
    }

    private static String header(FormatVersion version) {
        return FORMAT + version.number + "\n";
    }

    private static String header(InputStream in) throws IOException {
        return new String(in.readNBytes(header(FormatVersion.FIRST).length()), US_ASCII);
    }

    private static void writeWeights(TwoPasses passes, OutputStream target) throws IOException {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(target))) {
            passes.byWording().write(out);
            passes.bySurroundings().write(out);
        }
    }
}
