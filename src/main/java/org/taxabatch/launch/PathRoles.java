package org.taxabatch.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.taxabatch.catalog.JobPlan;
import org.taxabatch.catalog.Parameter;
import org.taxabatch.error.BadInputException;
import org.taxabatch.source.NamePattern;

/** Keeps a job from writing over what it reads, and from writing one file twice. Takes its steps in order. */
final class PathRoles {
    private static final Pattern ARTICLE = Pattern.compile("(?i).*\\.(ann|txt|pdf|n?xml|gz)");

    /** A path that an input reads. */
    private record Read(
            Parameter input, Path path, @Nullable String attachments) {}

    private final List<Read> reads = new ArrayList<>();
    private final Set<Path> written = new HashSet<>();

    Set<Path> written() {
        return Set.copyOf(written);
    }

    /** {@code values} are those of the step's inputs, with absolute paths. */
    void add(JobPlan.Step step, Map<String, String> values) {
        List<Path> outputs = new ArrayList<>();
        for (JobPlan.Input input : step.inputs()) {
            String value = values.get(input.name());
            Parameter declared = input.declared();
            if (value == null || !declared.isPath(value, name -> false)) {
                continue;
            }
            if (declared.kind() == Parameter.Kind.FOLDER) {
                // Annotations get names of their own, so their folder may be the source.
                written.add(Path.of(value));
            } else if (declared.namesOutput()) {
                outputs.add(Path.of(value));
            } else {
                reads.add(new Read(declared, Path.of(value), values.get("attachments")));
            }
        }
        outputs.forEach(this::addOutput);
    }

    private void addOutput(Path output) {
        for (Read read : reads) {
            if (output.startsWith(read.path()) && endangers(output, read)) {
                throw new BadInputException(
                        "bad-path",
                        "output would overwrite " + read.input().name()
                                + ", or become a part of it. Give another place.");
            }
        }
        if (!written.add(output)) {
            throw new BadInputException("bad-path", "Two steps would write " + output + ". Give each its own file.");
        }
    }

    /** A table may well lie among the articles, but not under an article's name. */
    private static boolean endangers(Path output, Read read) {
        if (output.equals(read.path()) || read.input().kind() == Parameter.Kind.PATH) {
            return true;
        }
        String name = String.valueOf(output.getFileName());
        boolean named = read.attachments() != null && new NamePattern(read.attachments()).matches(name);
        return read.input().kind() == Parameter.Kind.SOURCE
                && Files.exists(output)
                && !isTable(name, output)
                && (named
                        || ARTICLE.matcher(name).matches()
                        || name.toLowerCase(Locale.ROOT).endsWith(".zip"));
    }

    private static boolean isTable(String name, Path file) {
        if (name.matches("(?i).*\\.(csv|jsonl?|parquet|xlsx)")) {
            return true;
        }
        try (ZipFile archive = new ZipFile(file.toFile())) {
            return archive.getEntry("meta.xml") != null;
        } catch (IOException notAnArchive) {
            return false;
        }
    }
}
