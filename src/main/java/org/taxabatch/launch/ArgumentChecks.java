package org.taxabatch.launch;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.taxabatch.batch.TableOutput;
import org.taxabatch.catalog.JobDefinition;
import org.taxabatch.catalog.Parameter;
import org.taxabatch.classify.Classifier;
import org.taxabatch.error.BadInputException;
import org.taxabatch.execution.Arguments;
import org.taxabatch.icu.TextOperation;
import org.taxabatch.installation.Installation;
import org.taxabatch.installation.Locations;
import org.taxabatch.store.IdPattern;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.table.TableReader;
import org.taxabatch.taxon.ResultColumns;

/** Refuses bad parameters before a job starts, and turns paths into the places that they lead to. */
@Singleton
public class ArgumentChecks {
    // JBeret's column holds 3,000 characters, ours among them.
    private static final int LONGEST = 2700;
    private static final int QUICKLY_READ = 4 << 20;

    private final Installation installation;

    @Inject
    ArgumentChecks(Installation installation) {
        this.installation = installation;
    }

    public Arguments check(JobDefinition job, Map<String, String> given) {
        checkLength(given);
        Arguments arguments =
                new Arguments(job.check(given, (parameter, value) -> parameter.check(check(parameter, value))));
        checkLength(arguments.values());
        if (job.parameter("model").isPresent()) {
            installation.checkTranslator(arguments);
        }
        Optional<String> output = arguments.find("output");
        if (job.name().equals("train-classifier")) {
            Classifier.checkPlace(arguments.path("classifier"));
        } else {
            // Loading is its check.
            arguments.classifier();
        }
        if (TableOutput.isWrittenBy(job.name(), arguments)) {
            TableOutput.format(arguments);
        }
        if (job.parameter("input").isPresent()) {
            checkInput(arguments);
        }
        if (job.name().equals("annotate-documents")
                && output.isPresent()
                && Locations.isCouchDb(arguments.text("source"))) {
            throw new BadInputException(
                    "bad-parameter", "Annotations of articles in CouchDB become attachments. Leave output= out.");
        }
        return arguments;
    }

    private static void checkInput(Arguments arguments) {
        Path input = arguments.path("input");
        if (arguments.path("output").startsWith(input)) {
            throw new BadInputException(
                    "bad-parameter", "output would overwrite input, or become a part of it. Give another place.");
        }
        try {
            // Opening a table can mean reading it through, so a large one is left to the job.
            if (Files.isRegularFile(input) && Files.size(input) <= QUICKLY_READ) {
                TableReader.open(input, arguments.find("column").orElseGet(() -> arguments.text("descriptionColumn")))
                        .close();
            }
        } catch (IOException e) {
            throw new BadInputException("bad-parameter", input + " cannot be read: " + e.getMessage(), e);
        }
    }

    private static void checkLength(Map<String, String> values) {
        if (values.entrySet().stream()
                        .mapToLong(entry ->
                                entry.getKey().length() + entry.getValue().length() + 5L)
                        .sum()
                > LONGEST) {
            throw new BadInputException(
                    "bad-parameter",
                    "The parameters are over " + LONGEST + " characters in all. Put a prompt in a file.");
        }
    }

    private String check(Parameter parameter, String value) {
        if (parameter.isPath(value, name -> false)) {
            return path(parameter.kind(), value).toString();
        }
        switch (parameter.kind()) {
            case SOURCE, STORE -> installation.locations().check(value);
            case PATTERN -> IdPattern.parse(value);
            case TRANSFORM -> TextOperation.parse(value);
            case RESULT -> checkResultName(value);
            case MODEL -> {
                Path pulled = installation.home().models().resolve(value);
                return path(parameter.kind(), Files.exists(pulled) ? pulled.toString() : value)
                        .toString();
            }
            default -> {}
        }
        return value;
    }

    private static void checkResultName(String name) {
        boolean companion = !name.equals(ResultColumns.USUAL.features())
                && ResultColumns.USUAL.all().contains(name);
        if (!name.matches("\\p{L}[\\p{L}\\d_ .-]{0,63}") || companion || StoredTaxon.FIELDS.contains(name)) {
            throw new BadInputException(
                    "bad-parameter",
                    "Give a name of at most 64 letters, digits and _ that is not one of the record's own columns.");
        }
    }

    private Path path(Parameter.Kind kind, String value) {
        Path path = installation.roots().resolve(value);
        String fault = switch (kind) {
            case OUTPUT ->
                Files.exists(path) && !Files.isRegularFile(path) ? "is not a file. Give a file's name" : null;
            case FOLDER -> Files.exists(path) && !Files.isDirectory(path) ? "is not a folder" : null;
            case FILE, PROMPT -> Files.isRegularFile(path) ? null : "does not exist, or is not a file";
            default -> Files.exists(path) ? null : "does not exist";
        };
        if (fault != null) {
            throw new BadInputException("bad-parameter", path + " " + fault + ".");
        }
        if (kind == Parameter.Kind.PATH || kind == Parameter.Kind.MODEL) {
            checkLinksBelow(path);
        }
        return path;
    }

    // A folder of Parquet parts or of a model's files is read as a whole.
    private void checkLinksBelow(Path folder) {
        try (Stream<Path> below = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            below.filter(file ->
                            Files.isSymbolicLink(file) && !installation.roots().allows(file))
                    .findAny()
                    .ifPresent(link -> {
                        throw new BadInputException(
                                "bad-parameter",
                                link + " links to a place outside the server's roots (TAXABATCH_ROOTS).");
                    });
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException("bad-parameter", folder + " cannot be read: " + e.getMessage(), e);
        }
    }
}
