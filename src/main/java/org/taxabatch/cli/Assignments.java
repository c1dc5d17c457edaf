package org.taxabatch.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.taxabatch.catalog.Catalog;
import org.taxabatch.catalog.JobDefinition;
import org.taxabatch.catalog.Parameter;
import org.taxabatch.cli.client.Columns;
import org.taxabatch.error.BadInputException;
import org.taxabatch.home.Home;
import org.taxabatch.layout.Layouts;

/** The {@code name=value} arguments of a command. */
final class Assignments {
    private Assignments() {}

    /** The jobs of this machine's home. */
    static Catalog catalog() {
        return new Catalog(Home.ofThisProcess().jobs(), Map.of("layout", Layouts.names()));
    }

    static Map<String, String> parse(List<String> assignments) {
        Map<String, String> given = new LinkedHashMap<>();
        for (String assignment : assignments) {
            String[] pair = assignment.split("=", 2);
            if (pair.length < 2) {
                throw new BadInputException("bad-usage", "\"" + assignment + "\" is not name=value.");
            }
            if (given.put(pair[0], pair[1]) != null) {
                throw new BadInputException("bad-usage", pair[0] + " is given twice.");
            }
        }
        return given;
    }

    /** Checks them, and makes paths absolute, since relative ones are the caller's. */
    static Map<String, String> check(JobDefinition job, List<String> assignments) {
        Map<String, String> checked = job.check(parse(assignments));
        checked.replaceAll((name, value) -> {
            // The shell leaves a tilde after "name=" alone.
            String path = value.startsWith("~/") ? System.getProperty("user.home") + value.substring(1) : value;
            return job.parameter(name).orElseThrow().isPath(path, word -> Files.exists(Path.of(word)))
                    ? Path.of(path).toAbsolutePath().toString()
                    : value;
        });
        return checked;
    }

    static String describe(JobDefinition job) {
        StringBuilder text = new StringBuilder(job.name() + ": " + job.description() + "\n");
        for (Parameter parameter : job.parameters()) {
            String choices =
                    parameter.choices().isEmpty() ? "" : " One of: " + String.join(", ", parameter.choices()) + ".";
            String usual = parameter.defaultValue() == null ? "" : " Default: " + parameter.defaultValue() + ".";
            String description = (parameter.required() ? "Required. " : "") + parameter.description() + choices + usual;
            text.append(String.format(
                    Locale.ROOT,
                    "  %-19s %s%n",
                    parameter.name() + "=",
                    String.join("\n" + " ".repeat(22), Columns.wrap(description, 76))));
        }
        return text.toString();
    }
}
