package org.taxabatch.server;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.taxabatch.catalog.Catalog;
import org.taxabatch.error.BadInputException;
import org.taxabatch.home.SettingNames;
import org.taxabatch.installation.Installation;
import org.taxabatch.installation.OnePerServer;
import org.taxabatch.installation.Settings;
import org.taxabatch.launch.JobChecks;
import org.taxabatch.llm.Probe;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Translation;
import org.taxabatch.translate.Translator;

/** Tries the parts that a job needs, on this machine. */
@OnePerServer
public class Doctor {
    private static final String SAMPLE = "Pileus 5-10 cm broad, convex, white.";
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final Installation installation;
    private final JobChecks checks;
    private final Settings settings;

    @Inject
    Doctor(Installation installation, JobChecks checks, Settings settings) {
        this.installation = installation;
        this.checks = checks;
        this.settings = settings;
    }

    /** What one check found. */
    public record Finding(String subject, boolean ok, String detail) {}

    /** {@code given} holds model parameters. */
    public List<Finding> examine(Map<String, String> given) {
        Runtime runtime = Runtime.getRuntime();
        Probe probe = Probe.run();
        List<Finding> findings = new ArrayList<>(List.of(
                check(
                        "Java",
                        () -> Runtime.version() + ", " + runtime.availableProcessors() + " cores, "
                                + (runtime.maxMemory() >> 20) + " MiB of heap"),
                check("Home", this::home),
                check("Settings", this::settingNames),
                check("Jobs", this::jobs),
                finding("CPU", probe.cpu()),
                "cpu".equals(given.get("device"))
                        ? new Finding("CUDA", true, "not in use, with device=cpu")
                        : finding("CUDA", probe.gpu()),
                check("Model", () -> model(given)),
                check(
                        "CouchDB",
                        () -> settings.get("COUCHDB_URL").isEmpty()
                                ? "not set up (COUCHDB_URL); folders and the embedded store need none"
                                : CouchGreeting.of(null, settings::get))));
        CouchGreeting.namedConnections(settings)
                .forEach(name -> findings.add(check("CouchDB " + name, () -> CouchGreeting.of(name, settings::get))));
        return findings;
    }

    private String home() throws IOException {
        Path folder = installation.home().folder();
        Files.delete(Files.createTempFile(folder, ".probe", null));
        return folder + ", " + (Files.getFileStore(folder).getUsableSpace() >> 20) + " MiB free";
    }

    private String settingNames() {
        List<String> complaints = SettingNames.complaints(settings.names());
        if (!complaints.isEmpty()) {
            throw new BadInputException("bad-setting", String.join(" ", complaints));
        }
        return "none is misspelt";
    }

    private String jobs() {
        Catalog.Listing listing = installation.catalog().list();
        if (!listing.faults().isEmpty()) {
            throw new BadInputException(
                    "bad-job",
                    listing.faults().stream().map(Catalog.Fault::detail).collect(Collectors.joining(" ")));
        }
        return (listing.jobs().size() - installation.catalog().builtIn().size()) + " of your own, in "
                + installation.home().jobs();
    }

    private static Finding finding(String subject, Probe.Check check) {
        return new Finding(
                subject,
                check.outcome() != Probe.Outcome.FAILED,
                (check.outcome() == Probe.Outcome.SKIPPED ? "not in use. " : "") + check.detail());
    }

    private String model(Map<String, String> given) throws InterruptedException, ExecutionException, TimeoutException {
        try (Translator translator = installation.openTranslator(checks.checkModel(given))) {
            Translation translation = translator.submit(SAMPLE).get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            if (translation.status() != Status.OK) {
                throw new IllegalStateException(
                        translator.summary() + ". It could not read \"" + SAMPLE + "\": " + translation.reason());
            }
            return translator.summary() + ". It reads \"" + SAMPLE + "\" as "
                    + translation.features().toJson();
        }
    }

    private static Finding check(String subject, Callable<String> check) {
        try {
            return new Finding(subject, true, check.call());
        } catch (Exception | LinkageError e) {
            return new Finding(subject, false, requireNonNullElse(e.getMessage(), e.toString()));
        }
    }
}
