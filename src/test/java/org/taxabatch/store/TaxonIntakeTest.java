package org.taxabatch.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.taxabatch.store.StoredTaxa.ORIGIN;
import static org.taxabatch.store.StoredTaxa.change;
import static org.taxabatch.store.StoredTaxa.corrected;
import static org.taxabatch.store.StoredTaxa.edited;
import static org.taxabatch.store.StoredTaxa.json;
import static org.taxabatch.store.StoredTaxa.judged;
import static org.taxabatch.store.StoredTaxa.stored;
import static org.taxabatch.store.StoredTaxa.taxon;
import static org.taxabatch.store.StoredTaxa.translated;
import static org.taxabatch.store.StoredTaxa.usual;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxabatch.installation.Locations;
import org.taxabatch.store.couchdb.CouchStore;
import org.taxabatch.taxon.Taxon;
import org.taxabatch.testing.Couch;

/** Extracts an article again after it has changed, on both kinds of store. */
@ParameterizedClass
@ValueSource(strings = {"embedded", "couchdb"})
class TaxonIntakeTest {
    private static final String PERSON = "{'stipe':{'color':['white']}}";

    private final String database;
    private final TaxonStore store;

    TaxonIntakeTest(String kind, @TempDir Path folder) {
        database = kind.equals("couchdb") ? Couch.newName() : "taxa";
        store = new Locations(
                        folder, name -> Optional.ofNullable(Couch.settings().get(name)), path -> true, () -> false)
                .createStore(kind + ":" + database);
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void eachSpeciesKeepsItsOwnWorkWhenOneIsDeletedAndWhenItComesBack() {
        extract("albus", "niger", "ruber");
        for (StoredTaxon taxon : all()) {
            String name = taxon.taxon().nomenclature();
            change(store, taxon.id(), stored -> edited(corrected(stored, PERSON, name), "{'curator':'" + name + "'}"));
        }
        extract("niger", "ruber");
        assertThat(living()).containsExactly("taxon_1 niger niger niger", "taxon_2 ruber ruber ruber");
        assertThat(all())
                .filteredOn(StoredTaxon::isWithdrawn)
                .map(this::summary)
                .singleElement()
                .asString()
                .endsWith("albus albus albus");

        extract("ruber", "albus", "niger");
        assertThat(living())
                .containsExactly("taxon_1 ruber ruber ruber", "taxon_2 albus albus albus", "taxon_3 niger niger niger");
        List<StoredTaxon> before = all();
        extract("ruber", "albus", "niger");
        assertThat(all()).hasSize(3).isEqualTo(before);
    }

    @Test
    void aTaxonThatMovesAndChangesKeepsItsEditFlagged() {
        extract("albus");
        change(
                store,
                "taxon_1",
                stored -> edited(translated(stored, "{'a':['b']}"), "{'features_json':" + PERSON + "}"));
        extract(List.of(taxon(1, "niger", "Black."), taxon(5, "albus", "Stipe white, mended.")));
        assertThat(all()).hasSize(2);
        assertThat(JudgedTranslation.of(usual(store.get("taxon_1").orElseThrow())))
                .isEmpty();
        JudgedTranslation moved = judged(store.get("taxon_5").orElseThrow());
        assertThat(moved.translation().features().toJson()).isEqualTo(json(PERSON));
        assertThat(moved.isOutdated()).isTrue();
    }

    @Test
    void skolsRecordOfTheSameDocumentAndLineIsAdopted() {
        change(store, "taxon_skol", blank -> edited(blank, """
                {'treatment':'2. albus','description':'Stipe','ingest':{'_id':'doc'},'line_number':2,'curator':'c'}"""));
        change(store, "taxon_elsewhere", blank -> edited(blank, """
                {'treatment':'other','description':'Cap','ingest':{'_id':'other'},'line_number':1}"""));
        for (int run = 0; run < 2; run++) {
            extract("niger", "albus");
            assertThat(living())
                    .containsExactly("taxon_1 niger - -", "taxon_elsewhere other - -", "taxon_skol albus c -");
        }
        extract("albus", "niger");
        assertThat(living()).containsExactly("taxon_1 albus c -", "taxon_2 niger - -", "taxon_elsewhere other - -");
        assertThat(store.get("taxon_skol").orElseThrow().isWithdrawn()).isTrue();
    }

    @Test
    void aMovedTaxonWithAConflictingRevisionDoesNotComeBack() {
        assumeTrue(store instanceof CouchStore, "Only CouchDB has conflicts");
        extract("albus");
        StoredTaxon rival = edited(store.get("taxon_1").orElseThrow(), "{'_rev':'1-00000000000000000000000000000000'}");
        Couch.SERVER
                .post("/" + database + "/_bulk_docs", Map.of("new_edits", false, "docs", List.of(rival.document())))
                .text();
        extract(List.of(taxon(5, "albus", "Stipe white in albus.")));
        assertThat(living()).containsExactly("taxon_5 albus - -");
        assertThat(store.get("taxon_1").orElseThrow().hasHandedOver()).isTrue();
    }

    @Test
    void anAttachmentIsSetAsideWithItsTaxon() {
        assumeTrue(store instanceof CouchStore, "Only CouchDB has attachments");
        extract("albus");
        change(
                store,
                "taxon_1",
                stored -> edited(stored, "{'_attachments':{'note':{'content_type':'text/plain','data':'c2Vlbg=='}}}"));
        extract("niger");
        assertThat(all().get(0).document()).doesNotContainKey("_attachments");
        assertThat(Couch.SERVER
                        .get("/" + database + "/" + all().get(1).id() + "/note")
                        .text())
                .isEqualTo("seen");
    }

    private void extract(String... names) {
        extract(IntStream.range(0, names.length)
                .mapToObj(i -> taxon(i + 1, names[i], "Stipe white in " + names[i] + "."))
                .toList());
    }

    /** What the steps extract and reconcile do. */
    private void extract(List<Taxon> article) {
        List<Taxon> saved;
        try (TaxonIntake intake = new TaxonIntake(store)) {
            TaxonIntake.Saved outcome = intake.save(List.of(new TaxonIntake.Found(ORIGIN, article)));
            assertThat(outcome.refused()).isEmpty();
            saved = outcome.documents().get(0).taxa();
        }
        List<String> ids = saved.stream().map(Taxon::id).toList();
        Succession succession = new Succession(store);
        Map<StoredTaxon, String> moves = new LinkedHashMap<>();
        for (StoredTaxon stored : all()) {
            if (stored.origin().isPresent() && !ids.contains(stored.id())) {
                List<String> twins = saved.stream()
                        .filter(taxon -> taxon.description().equals(stored.description()))
                        .map(Taxon::id)
                        .toList();
                succession
                        .successor(stored, twins, () -> ids)
                        .ifPresentOrElse(
                                id -> moves.put(stored, id), () -> change(store, stored.id(), StoredTaxon::withdrawn));
            }
        }
        assertThat(succession.handOver(moves)).isEmpty();
    }

    private List<StoredTaxon> all() {
        return store.page(IdPattern.TAXA, null, 100);
    }

    private List<String> living() {
        return all().stream()
                .filter(taxon -> !taxon.isWithdrawn())
                .map(this::summary)
                .toList();
    }

    /** Its id, its name, its curator and who corrected it. */
    private String summary(StoredTaxon taxon) {
        return String.join(
                " ",
                taxon.id(),
                taxon.taxon().nomenclature(),
                taxon.document().getString("curator", "-"),
                usual(taxon).corrections().standing().map(Correction::by).orElse("-"));
    }
}
