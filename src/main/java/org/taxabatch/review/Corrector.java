package org.taxabatch.review;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.error.Refusal;
import org.taxabatch.store.Correction;
import org.taxabatch.store.StoredCorrections;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Trait;

/** Writes one user's corrections to a store, but never over a change that they have not seen. */
public final class Corrector {
    private static final int MOST_VALUES = 5000;

    private final TaxonStore store;
    private final ResultColumns columns;
    private final String user;

    public Corrector(TaxonStore store, ResultColumns columns, String user) {
        this.store = store;
        this.columns = columns;
        this.user = user;
    }

    /**
     * Makes {@code features} the ones that stand.
     *
     * @param version what the user saw; without it, they may replace only the model's features or their own
     */
    public StoredTaxon correct(String id, JsonValue features, List<Trait> places, @Nullable String version) {
        if (Math.max(values(features), places.size()) > MOST_VALUES) {
            throw new BadInputException("bad-request", "A correction holds at most " + MOST_VALUES + " values.");
        }
        Instant now = Instant.now();
        return change(id, corrections -> {
            Correction standing = corrections.standing().orElse(null);
            // A write whose answer was lost is tried again, and then meets itself.
            boolean repeated = standing != null
                    && user.equals(standing.by())
                    && standing.features().equals(features)
                    && !standing.isOutdatedFor(corrections.result().taxon().description());
            if (repeated) {
                return corrections.result().taxon();
            }
            if (version == null && standing != null && !user.equals(standing.by())) {
                throw new Refusal(
                        Refusal.Reason.CONFLICT,
                        whoChanged(standing) + " Read the taxon, and send its \"version\" with your correction.");
            }
            requireVersion(corrections, version);
            return corrections.with(features, places, user, now);
        });
    }

    /** Lets the model's features stand again. The correction joins the earlier ones. */
    public StoredTaxon undo(String id, @Nullable String version) {
        return change(id, corrections -> {
            if (corrections.standing().isPresent()) {
                requireVersion(corrections, version);
            }
            return corrections.undone();
        });
    }

    private StoredTaxon change(String id, Function<StoredCorrections, StoredTaxon> change) {
        List<Problem> refused = store.update(Map.of(
                id, current -> Optional.of(change.apply(corrections(current.orElseThrow(Corrector::noSuchTaxon))))));
        if (!refused.isEmpty()) {
            throw new Refusal(Refusal.Reason.CONFLICT, refused.get(0).detail());
        }
        return store.get(id).orElseThrow(Corrector::noSuchTaxon);
    }

    /** Any other column could be a field of the taxon, or of someone else. */
    private StoredCorrections corrections(StoredTaxon stored) {
        if (!columns.equals(ResultColumns.USUAL) && !stored.results().contains(columns)) {
            throw new Refusal(Refusal.Reason.NOT_FOUND, "The taxon has no features in " + columns.features() + ".");
        }
        return stored.result(columns).corrections();
    }

    private static void requireVersion(StoredCorrections corrections, @Nullable String version) {
        if (version != null && !version.equals(corrections.version())) {
            throw new Refusal(
                    Refusal.Reason.CONFLICT,
                    "The taxon has changed since you read it. "
                            + corrections
                                    .standing()
                                    .map(standing -> whoChanged(standing) + " ")
                                    .orElse("")
                            + "Read it again, and then make your change.");
        }
    }

    private static String whoChanged(Correction standing) {
        return standing.by() == null
                ? "Someone has edited its features in the store."
                : standing.by() + " " + standing.kind().label() + " its features at " + standing.at() + ".";
    }

    private static int values(JsonValue tree) {
        if (tree instanceof JsonObject object) {
            return object.values().stream().mapToInt(Corrector::values).sum();
        }
        return tree instanceof JsonArray array ? array.size() : 1;
    }

    private static Refusal noSuchTaxon() {
        return new Refusal(Refusal.Reason.NOT_FOUND, "The store has no taxon of this id.");
    }
}
