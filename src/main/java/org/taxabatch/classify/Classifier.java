package org.taxabatch.classify;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.taxabatch.error.BadInputException;
import org.taxabatch.extract.AnnotatedDocument;
import org.taxabatch.extract.AnnotationParser;

/** Turns raw article text into annotated text. Thread-safe. */
public final class Classifier {
    /** Leaves room for the markers. */
    private static final int MAX_LINE_LENGTH = AnnotationParser.MAX_LINE_LENGTH - 100;

    private static final int LINES_AT_ONCE = 50_000;
    private static final int ENOUGH_OF_PARAGRAPH = 1_000;
    private static final int USUAL_WIDTH = 85;

    private final TwoPasses passes;

    Classifier(TwoPasses passes) {
        this.passes = passes;
    }

    /** The classifier that comes with taxabatch. It is read at the first call. */
    public static Classifier bundled() {
        return Bundled.CLASSIFIER;
    }

    private static final class Bundled {
        private static final String RESOURCE = "bundled.classifier";
        static final Classifier CLASSIFIER = read();

        private static Classifier read() {
            try (InputStream in = requireNonNull(Classifier.class.getResourceAsStream(RESOURCE), RESOURCE)) {
                return new Classifier(ClassifierFile.read(in, RESOURCE));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /**
     * Reads what {@link #save} wrote.
     *
     * @throws BadInputException if the file is missing, damaged, of another version or no classifier
     */
    public static Classifier load(Path file) throws IOException {
        return new Classifier(ClassifierFile.read(file));
    }

    /** The file appears whole or not at all. It replaces an earlier classifier, and no other kind of file. */
    public void save(Path file) throws IOException {
        ClassifierFile.write(passes, file);
    }

    /** Throws BadInputException if {@link #save} would refuse this file. */
    public static void checkPlace(Path file) {
        ClassifierFile.checkPlace(file);
    }

    /**
     * Adds markers and changes nothing else, not even line ends.
     *
     * @throws BadInputException if the text is past the limits of annotated text
     */
    public String annotate(String rawText) {
        List<String> all =
                rawText.lines().limit(AnnotationParser.MAX_BLOCKS + 1L).toList();
        if (rawText.length() > AnnotatedDocument.MAX_BYTES || all.size() > AnnotationParser.MAX_BLOCKS) {
            throw new BadInputException(
                    "bad-classifier",
                    "The document has more than " + (AnnotatedDocument.MAX_BYTES >> 20) + " MiB or "
                            + AnnotationParser.MAX_BLOCKS + " lines. Split it into several files.");
        }
        if (all.stream().anyMatch(line -> line.length() > MAX_LINE_LENGTH)) {
            throw new BadInputException(
                    "bad-classifier",
                    "A line has more than " + MAX_LINE_LENGTH + " characters. Save the document with its line breaks.");
        }
        List<Line> lines = Line.withText(all);
        List<Label> labels = label(lines);
        return Markup.add(
                rawText,
                lines,
                passes.version() == FormatVersion.FIRST
                        ? labels.stream().map(Label::written).toList()
                        : SectionLabels.written(lines, labels));
    }

    /** How likely a paragraph is to describe an organism, from 0 to 1, judged without the text around it. */
    public double descriptionLikelihood(String paragraph) {
        String start = paragraph.substring(0, Math.min(paragraph.length(), ENOUGH_OF_PARAGRAPH));
        List<Line> lines = Line.withText(Line.wrapped(start, USUAL_WIDTH));
        List<double[]> probabilities = passes.probabilities(lines, LineFeatures.of(lines, passes.version()));
        return probabilities.stream()
                .mapToDouble(Label.DESCRIPTION::in)
                .average()
                .orElse(0);
    }

    List<Label> label(List<Line> lines) {
        List<Label> labels = new ArrayList<>();
        for (int start = 0; start < lines.size(); start += LINES_AT_ONCE) {
            List<Line> part = lines.subList(start, Math.min(lines.size(), start + LINES_AT_ONCE));
            labels.addAll(passes.label(part, LineFeatures.of(part, passes.version())));
        }
        return labels;
    }
}
