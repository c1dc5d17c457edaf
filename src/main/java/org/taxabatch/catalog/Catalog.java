package org.taxabatch.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.taxabatch.error.BadInputException;

/**
 * The jobs: the built-in ones, and those in a home's folder. The folder is read at each call, so a new file needs no
 * restart. Checks, help, OpenAPI and the console's form all come from here.
 */
public final class Catalog {
    private static final int LARGEST_FILE = 1 << 20;

    private final StepLibrary library;
    private final List<JobPlan> builtIn;
    private final Path folder;

    /**
     * A file that is no job.
     *
     * @param name the file's, without its ending
     * @param detail names the file and the line
     */
    public record Fault(String name, String detail) {}

    /** What there is at one moment. */
    public record Listing(List<JobPlan> jobs, List<Fault> faults) {}

    /** {@code choices} has the values of those inputs whose declarations leave them to a registry. */
    public Catalog(Path folder, Map<String, List<String>> choices) {
        this.folder = folder;
        library = new StepLibrary(choices);
        builtIn = new String(builtIn("index.txt"), UTF_8)
                .lines()
                .map(name -> JobFile.read(library, name + ".xml", builtIn(name + ".xml")))
                .toList();
    }

    /** The built-in jobs, with the main one first. */
    public List<JobPlan> builtIn() {
        return builtIn;
    }

    static byte[] builtIn(String file) {
        try (InputStream in = requireNonNull(Catalog.class.getResourceAsStream("/META-INF/batch-jobs/" + file), file)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The parameters for translating a single description. */
    public JobDefinition translation() {
        return new JobDefinition("translate", "Translate one description.", library.modelInputs());
    }

    public Listing list() {
        Map<String, JobPlan> jobs = new LinkedHashMap<>();
        builtIn.forEach(job -> jobs.put(job.name(), job));
        List<Fault> faults = new ArrayList<>();
        Map<Path, JobPlan> misnamed = new LinkedHashMap<>();
        for (Path file : files()) {
            try {
                JobPlan job = read(file);
                if (!job.name().equals(stem(file)) || !add(job, jobs)) {
                    misnamed.put(file, job);
                }
            } catch (BadInputException e) {
                faults.add(new Fault(stem(file), e.getMessage()));
            }
        }
        // Last, so that a copy of a file does not take the name from its original.
        misnamed.forEach((file, job) -> {
            if (!add(job, jobs)) {
                XmlElement root = XmlElement.parse(file.toString(), job.open());
                faults.add(new Fault(
                        stem(file),
                        root.fault("There is a job \"" + job.name() + "\" already. Give this one another id.")
                                .getMessage()));
            }
        });
        return new Listing(List.copyOf(jobs.values()), List.copyOf(faults));
    }

    public Optional<JobPlan> find(String name) {
        return named(name, builtIn).or(() -> named(name, list().jobs()));
    }

    /** Why {@link #find} has no job of this name. */
    public String whyNot(String name) {
        Listing listing = list();
        List<String> faults = listing.faults().stream().map(Fault::detail).toList();
        return listing.faults().stream()
                .filter(fault -> fault.name().equals(name))
                .map(Fault::detail)
                .findAny()
                .orElse("There is no job \"" + name + "\". The jobs are: "
                        + listing.jobs().stream().map(JobPlan::name).collect(Collectors.joining(", ")) + "."
                        + (faults.isEmpty() ? "" : " These files are faulty: " + String.join(" ", faults)));
    }

    private static Optional<JobPlan> named(String name, List<JobPlan> jobs) {
        return jobs.stream().filter(job -> job.name().equals(name)).findAny();
    }

    private static boolean add(JobPlan job, Map<String, JobPlan> jobs) {
        return !job.name().equals("steps") && jobs.putIfAbsent(job.name(), job) == null;
    }

    private List<Path> files() {
        return Arrays.stream(requireNonNullElse(folder.toFile().list(), new String[0]))
                .filter(name -> name.toLowerCase(Locale.ROOT).endsWith(".xml") && !name.startsWith("."))
                .sorted()
                .map(folder::resolve)
                .toList();
    }

    private JobPlan read(Path file) {
        try {
            if (!Files.isRegularFile(file) || Files.size(file) > LARGEST_FILE) {
                throw new IOException("it is no plain file, or over 1 MiB");
            }
            return JobFile.read(library, file.toString(), Files.readAllBytes(file));
        } catch (IOException e) {
            throw new BadInputException("bad-job", file + " cannot be read: " + e.getMessage() + ".", e);
        }
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", "");
    }
}
