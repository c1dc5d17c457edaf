package org.taxabatch.installation;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.taxabatch.catalog.Catalog;
import org.taxabatch.cluster.Cluster;
import org.taxabatch.home.Home;
import org.taxabatch.home.Roots;
import org.taxabatch.layout.Layouts;
import org.taxabatch.translate.TranslationSettings;
import org.taxabatch.translate.Translator;
import org.taxabatch.translate.Translators;
import org.taxabatch.translate.endpoint.Endpoints;

/** What all jobs on this server share: the home, the roots, the stores and the loaded models. */
@OnePerServer
public class Installation {
    private static final Logger LOG = Logger.getLogger(Installation.class.getName());
    /** The process of the command that started this server for itself; null for a standing server. */
    public static final @Nullable Long OWNER = Long.getLong("taxabatch.owner");

    public static final String LOCAL = "local";
    private static final String CLUSTER = "cluster";
    private static final Duration REQUEST_PATIENCE = Duration.ofSeconds(5);

    private final Home home = Home.ofThisProcess();
    private final Translators translators = new Translators(home.cache());
    private final Catalog catalog = new Catalog(home.jobs(), Map.of("layout", Layouts.names()));
    private final Settings settings;
    private final Roots roots;
    private final Cluster cluster;
    private final Endpoints endpoints;

    @Inject
    Installation(Settings settings) {
        this.settings = settings;
        cluster = new Cluster(settings::get);
        endpoints = new Endpoints(settings::get);
        roots = new Roots(home, settings.get("TAXABATCH_ROOTS").orElse(""));
    }

    public Home home() {
        return home;
    }

    /** Tells this home from the others that share a job repository. */
    public synchronized String homeId() {
        Path file = home.folder().resolve("id");
        try {
            if (!Files.exists(file)) {
                Home.write(file, UUID.randomUUID().toString().substring(0, 8) + "\n");
            }
            return Files.readString(file).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(file + " cannot be used: " + e, e);
        }
    }

    public Catalog catalog() {
        return catalog;
    }

    public Roots roots() {
        return roots;
    }

    public Translators translators() {
        return translators;
    }

    public Cluster cluster() {
        return cluster;
    }

    public void checkTranslator(ModelChoice choice) {
        String name = choice.translator();
        switch (name) {
            case LOCAL -> translators.check(choice.settings());
            case CLUSTER -> {
                cluster.check();
                translators.check(choice.settings());
            }
            default -> endpoints.check(name, choice.settings());
        }
    }

    /** For a request, which does not wait long for workers. */
    public Translator openTranslator(ModelChoice choice) {
        return openTranslator(choice, () -> REQUEST_PATIENCE, LOG::fine);
    }

    public Translator openTranslator(ModelChoice choice, Consumer<String> log) {
        return openTranslator(choice, cluster::jobPatience, log);
    }

    private Translator openTranslator(ModelChoice choice, Supplier<Duration> patience, Consumer<String> log) {
        String name = choice.translator();
        TranslationSettings model = choice.settings();
        return switch (name) {
            case LOCAL -> translators.open(model);
            case CLUSTER -> cluster.open(translators.recipe(model), patience.get(), log);
            default -> endpoints.open(name, model);
        };
    }

    public void closeTranslators() {
        endpoints.close();
        cluster.close();
        translators.close();
    }

    /** For a request, which does not wait for a CouchDB that is down. */
    public Locations locations() {
        return locations(() -> true);
    }

    public Locations locations(BooleanSupplier stopping) {
        return new Locations(home.stores(), settings::get, roots::allows, stopping);
    }
}
