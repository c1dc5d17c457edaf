package org.taxabatch.store;

import static org.taxabatch.store.JsonFields.JSON;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.taxon.Taxon;

/**
 * Saves extracted taxa. SKOL's record of the same document and line is adopted, and keeps its id. An id holds a line
 * number, so another species may come to stand at it: then what was stored there is first set aside under a new id, as
 * withdrawn, where {@link Succession} finds it. Saving the same taxa again changes nothing.
 */
public final class TaxonIntake implements AutoCloseable {
    private final TaxonStore store;
    private final AdoptableRecords adoptable;

    /** The taxa of one document. */
    public record Found(Origin origin, List<Taxon> taxa) {}

    /**
     * What came of saving.
     *
     * @param documents those given, in their order, each taxon with the id that it is stored under
     * @param refused the taxa that the store did not take
     * @param replaced the taxa that took the place of another source's
     */
    public record Saved(List<Found> documents, List<Problem> refused, List<Problem> replaced) {}

    /** Reads through the store once. Closing this leaves the store open. */
    public TaxonIntake(TaxonStore store) {
        this.store = store;
        adoptable = new AdoptableRecords(store);
    }

    public Saved save(List<Found> extracted) {
        List<Found> documents = extracted.stream().map(this::adopting).toList();
        Map<String, TaxonStore.Change> changes = new LinkedHashMap<>();
        Map<String, TaxonStore.Change> replacements = new LinkedHashMap<>();
        Map<String, Problem> replaced = new LinkedHashMap<>();
        for (Found document : documents) {
            for (Taxon taxon : document.taxa()) {
                changes.put(taxon.id(), current -> {
                    StoredTaxon stored = current.orElse(StoredTaxon.blank(taxon.id()));
                    ofAnotherSource(stored, taxon, document.origin())
                            .ifPresent(problem -> replaced.put(taxon.id(), problem));
                    if (!mustMakeRoom(stored, taxon, document)) {
                        return Optional.of(stored.with(taxon, document.origin()));
                    }
                    replacements.put(
                            taxon.id(),
                            later -> Optional.of(emptied(taxon, later).with(taxon, document.origin())));
                    return current;
                });
            }
        }
        List<Problem> refused = new ArrayList<>(store.update(changes));
        refused.addAll(replace(replacements));
        return new Saved(documents, refused, List.copyOf(replaced.values()));
    }

    private Found adopting(Found document) {
        Set<String> taken = new HashSet<>();
        List<Taxon> taxa = new ArrayList<>();
        for (Taxon taxon : document.taxa()) {
            taxa.add(adoptable
                    .at(taxon)
                    .filter(id -> !id.equals(taxon.id()))
                    .flatMap(store::get)
                    .filter(stored -> mayAdopt(stored, taxon, document) && taken.add(stored.id()))
                    .map(stored -> withId(taxon, stored.id()))
                    .orElse(taxon));
        }
        return new Found(document.origin(), taxa);
    }

    private static boolean mayAdopt(StoredTaxon stored, Taxon taxon, Found document) {
        String attachment = JsonFields.text(stored.document(), "attachment_name");
        // Each attachment of a document counts its lines for itself.
        boolean sameFile =
                attachment == null || attachment.equals(document.origin().fileName());
        return (stored.origin().isEmpty() && sameFile) || SameTaxon.is(stored.taxon(), taxon, document.taxa());
    }

    private static boolean mustMakeRoom(StoredTaxon stored, Taxon taxon, Found document) {
        return stored.origin().isPresent()
                && !SameTaxon.is(stored.taxon(), taxon, document.taxa())
                && stored.holdsWork();
    }

    private List<Problem> replace(Map<String, TaxonStore.Change> replacements) {
        List<Problem> refused = new ArrayList<>();
        Map<String, TaxonStore.Change> copies = new LinkedHashMap<>();
        Map<String, String> originals = new HashMap<>();
        for (StoredTaxon displaced : store.withAttachments(replacements.keySet())) {
            JsonObjectBuilder copy =
                    JSON.createObjectBuilder(displaced.withdrawn().document()).remove("_rev");
            JsonObject content = copy.build();
            String id = displaced.id() + "_" + Sha256.hex(content.toString()).substring(0, 12);
            StoredTaxon aside = new StoredTaxon(
                    JSON.createObjectBuilder(content).add("_id", id).build());
            copies.put(id, current -> current.or(() -> Optional.of(aside)));
            originals.put(id, displaced.id());
        }
        for (Problem problem : store.update(copies)) {
            String id = originals.getOrDefault(problem.item(), problem.item());
            replacements.remove(id);
            refused.add(
                    new Problem(id, problem.cause(), "The taxon there could not be set aside. " + problem.detail()));
        }
        refused.addAll(store.update(replacements));
        return refused;
    }

    private static StoredTaxon emptied(Taxon taxon, Optional<StoredTaxon> current) {
        JsonObjectBuilder blank = JSON.createObjectBuilder().add("_id", taxon.id());
        current.map(stored -> stored.document().get("_rev")).ifPresent(revision -> blank.add("_rev", revision));
        return new StoredTaxon(blank.build());
    }

    // An id holds the path below the source, so two sources with files of one name can claim the same one.
    private static Optional<Problem> ofAnotherSource(StoredTaxon stored, Taxon taxon, Origin origin) {
        return stored.origin()
                .filter(earlier -> !earlier.source().equals(origin.source()))
                .filter(earlier -> !stored.taxon().nomenclature().equals(taxon.nomenclature()))
                .map(earlier -> new Problem(
                        taxon.id(),
                        "replaced",
                        "It takes the place of another taxon, from " + earlier.source()
                                + ". Use two stores, or extract a folder that holds both sources into a new one."));
    }

    private static Taxon withId(Taxon taxon, String id) {
        return new Taxon(
                id,
                taxon.nomenclature(),
                taxon.description(),
                taxon.diagnosis(),
                taxon.name(),
                taxon.source(),
                taxon.position(),
                taxon.flags());
    }

    @Override
    public void close() {
        adoptable.close();
    }
}
