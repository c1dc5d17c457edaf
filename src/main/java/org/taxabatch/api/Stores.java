package org.taxabatch.api;

import static java.util.Objects.requireNonNullElse;

import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import jakarta.ws.rs.NotFoundException;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.taxabatch.character.Characters;
import org.taxabatch.error.BadInputException;
import org.taxabatch.installation.Installation;
import org.taxabatch.installation.Locations;
import org.taxabatch.installation.OnePerServer;
import org.taxabatch.search.IndexView;
import org.taxabatch.search.SearchIndexes;
import org.taxabatch.store.TaxonStore;

/** The stores as requests use them, with their search indexes. */
@OnePerServer
public class Stores {
    static final String USUAL = "embedded:taxa";
    static final String WAIT = "The most seconds to wait for the search index to catch up with the store."
            + " Without it, the answer comes when it has.";

    private final Installation installation;
    private final SearchIndexes indexes;

    @Inject
    Stores(Installation installation) {
        this.installation = installation;
        indexes = new SearchIndexes(installation.home().cache().resolve("search"), Characters.standard(), this::open);
    }

    TaxonStore open(String location) {
        Locations locations = installation.locations();
        locations.check(location);
        try {
            return locations.store(location);
        } catch (BadInputException e) {
            throw new NotFoundException(e.getMessage(), e);
        }
    }

    /** {@code wait} is as {@link #WAIT} describes it. */
    IndexView index(String location, TaxonStore store, @Nullable Integer wait)
            throws IOException, InterruptedException {
        if (wait != null && wait < 0) {
            throw new BadInputException("bad-request", "wait is a number of seconds, from 0.");
        }
        return indexes.view(location, store, Duration.ofSeconds(requireNonNullElse(wait, Integer.MAX_VALUE)));
    }

    void forgetIndex(String location) {
        indexes.forget(location);
    }

    @PreDestroy
    void stopIndexing() {
        indexes.close();
    }
}
