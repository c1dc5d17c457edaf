package org.taxabatch.installation;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxabatch.error.BadInputException;
import org.taxabatch.source.AnnotationTarget;
import org.taxabatch.source.CouchAnnotations;
import org.taxabatch.source.CouchSource;
import org.taxabatch.source.DocumentSource;
import org.taxabatch.source.FolderAnnotations;
import org.taxabatch.source.FolderSource;
import org.taxabatch.store.EmbeddedStore;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.store.couchdb.CouchDatabase;
import org.taxabatch.store.couchdb.CouchServer;
import org.taxabatch.store.couchdb.CouchStore;

/** Opens what the parameters {@code source} and {@code store} name. */
public final class Locations {
    private static final String COUCHDB = "couchdb:";
    private static final Pattern EMBEDDED = Pattern.compile("embedded:([A-Za-z0-9][A-Za-z0-9_-]{0,63})");
    private static final Pattern DATABASE = Pattern.compile("couchdb:(?:(\\w*)/)?([a-z][a-z0-9_$()+/-]{0,237})");
    private static final String H2_ENDING = ".mv.db";

    private final Path stores;
    private final Function<String, Optional<String>> settings;
    private final Predicate<Path> allowed;
    private final BooleanSupplier stopping;

    /**
     * Ties locations to one server's set-up.
     *
     * @param allowed whether a path, with its links followed, may be used
     * @param stopping whether to give up waiting for a server that is down
     */
    public Locations(
            Path stores,
            Function<String, Optional<String>> settings,
            Predicate<Path> allowed,
            BooleanSupplier stopping) {
        this.stores = stores;
        this.settings = settings;
        this.allowed = allowed;
        this.stopping = stopping;
    }

    public static boolean isCouchDb(String location) {
        return location.startsWith(COUCHDB);
    }

    /** Checks a store's or a database's name and settings, without opening it. */
    public void check(String location) {
        if (isCouchDb(location)) {
            database(location).close();
        } else {
            embedded(location);
        }
    }

    public TaxonStore createStore(String location) {
        return isCouchDb(location)
                ? new CouchStore(database(location).require(null))
                : new EmbeddedStore(embedded(location));
    }

    public TaxonStore store(String location) {
        String advice = "Extract articles into it first, or check store=.";
        if (isCouchDb(location)) {
            return new CouchStore(database(location).require(advice));
        }
        if (!Files.exists(Path.of(embedded(location) + H2_ENDING))) {
            throw new BadInputException("bad-location", "The store " + location + " does not exist. " + advice);
        }
        return new EmbeddedStore(embedded(location));
    }

    public List<String> embeddedStores() {
        return Arrays.stream(requireNonNullElse(stores.toFile().list(), new String[0]))
                .filter(name -> name.endsWith(H2_ENDING))
                .map(name -> "embedded:" + name.substring(0, name.length() - H2_ENDING.length()))
                .sorted()
                .toList();
    }

    public DocumentSource source(String location) {
        return isCouchDb(location)
                ? new CouchSource(database(location).require("Check source=."))
                : new FolderSource(Path.of(location), allowed);
    }

    public AnnotationTarget annotations(String location) {
        return isCouchDb(location)
                ? new CouchAnnotations(database(location))
                : new FolderAnnotations(Path.of(location), allowed);
    }

    private Path embedded(String location) {
        Matcher name = EMBEDDED.matcher(location);
        if (!name.matches()) {
            throw new BadInputException(
                    "bad-location",
                    "A store is embedded:NAME (letters, digits, - and _), couchdb:DB or couchdb:CONNECTION/DB.");
        }
        return stores.resolve(name.group(1));
    }

    private CouchDatabase database(String location) {
        Matcher name = DATABASE.matcher(location);
        if (!name.matches()) {
            throw new BadInputException(
                    "bad-location",
                    "Give couchdb:DB or couchdb:CONNECTION/DB. A database's name starts with a"
                            + " lower-case letter and holds only those, digits and _$()+-/. Addresses are server settings.");
        }
        String connection = name.group(1) == null || name.group(1).isEmpty() ? null : name.group(1);
        return new CouchDatabase(CouchServer.of(connection, settings), name.group(2), stopping);
    }
}
