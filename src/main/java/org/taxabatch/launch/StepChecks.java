package org.taxabatch.launch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.taxabatch.classify.Classifier;
import org.taxabatch.error.BadInputException;
import org.taxabatch.installation.Installation;
import org.taxabatch.installation.Locations;
import org.taxabatch.installation.ModelChoice;
import org.taxabatch.layout.LayoutOptions;
import org.taxabatch.layout.Layouts;
import org.taxabatch.table.TableFormat;
import org.taxabatch.table.TableReader;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.text.TextDecoder;

/** Checks the inputs of one step together, by opening what they name. Which checks apply follows from the inputs. */
final class StepChecks {
    private static final int QUICKLY_READ = 4 << 20;

    private StepChecks() {}

    /** Files among {@code writtenEarlier} are left to the step, since the job has yet to write them. */
    static void check(Map<String, String> inputs, Set<Path> writtenEarlier, Installation installation) {
        Function<String, Optional<Path>> path =
                name -> Optional.ofNullable(inputs.get(name)).map(Path::of);
        Function<String, Optional<Path>> existing =
                name -> path.apply(name).filter(file -> !writtenEarlier.contains(file));
        if (inputs.containsKey("device")) {
            installation.checkTranslator(ModelChoice.of(inputs));
        }
        existing.apply("classifier").ifPresent(StepChecks::loadClassifier);
        path.apply("classifierOutput").ifPresent(Classifier::checkPlace);
        path.apply("output").ifPresent(output -> checkOutput(output, inputs));
        existing.apply("input").ifPresent(input -> openTable(input, inputs));
        if (inputs.containsKey("annotationFolder") && Locations.isCouchDb(requireNonNull(inputs.get("source")))) {
            throw new BadInputException(
                    "bad-parameter", "Annotations of articles in CouchDB become attachments. Leave output= out.");
        }
    }

    private static void loadClassifier(Path file) {
        try {
            Classifier.load(file);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    private static void checkOutput(Path output, Map<String, String> inputs) {
        TableFormat format =
                inputs.containsKey("format") ? TableFormat.named(inputs.get("format")) : TableFormat.of(output);
        String layout = inputs.get("layout");
        if (layout != null) {
            Layouts.forFormat(
                    format,
                    layout,
                    new LayoutOptions(
                            new ResultColumns(requireNonNull(inputs.get("outputColumn"))),
                            inputs.containsKey("terms") ? Path.of(inputs.get("terms")) : null,
                            inputs.containsKey("characters") ? Path.of(inputs.get("characters")) : null));
        } else if (format == TableFormat.DWCA) {
            throw new BadInputException(
                    "bad-parameter", "A Darwin Core Archive holds taxa and their traits. Give another format.");
        }
    }

    private static void openTable(Path input, Map<String, String> inputs) {
        String column = inputs.getOrDefault("column", inputs.get("descriptionColumn"));
        try {
            // Opening a table can mean reading it through, so a large one is left to the job.
            if (column != null && Files.isRegularFile(input) && Files.size(input) <= QUICKLY_READ) {
                String encoding = inputs.get("encoding");
                TableReader.open(input, column, encoding == null ? null : TextDecoder.charset(encoding), doubt -> {})
                        .close();
            }
        } catch (IOException e) {
            throw unreadable(input, e);
        }
    }

    private static BadInputException unreadable(Path file, IOException cause) {
        return new BadInputException("unreadable", file + " cannot be read: " + cause.getMessage(), cause);
    }
}
