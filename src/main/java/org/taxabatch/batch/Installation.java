package org.taxabatch.batch;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.function.BooleanSupplier;
import org.taxabatch.home.Home;
import org.taxabatch.home.Roots;
import org.taxabatch.store.Locations;
import org.taxabatch.translate.Translators;

/** What all jobs on this server share: the home, the roots, the stores and the loaded models. */
@Singleton
public class Installation {
    private final Home home = Home.ofThisProcess();
    private final Translators translators = new Translators(home.cache());
    private final Settings settings;
    private final Roots roots;

    @Inject
    Installation(Settings settings) {
        this.settings = settings;
        roots = new Roots(home, settings.get("TAXABATCH_ROOTS").orElse(""));
    }

    public Home home() {
        return home;
    }

    public Roots roots() {
        return roots;
    }

    public Translators translators() {
        return translators;
    }

    /** For a request, which does not wait for a CouchDB that is down. */
    public Locations locations() {
        return locations(() -> true);
    }

    public Locations locations(BooleanSupplier stopping) {
        return new Locations(home.stores(), settings::get, roots::allows, stopping);
    }
}
