package org.taxabatch.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.taxabatch.taxon.Name;
import org.taxabatch.taxon.Position;
import org.taxabatch.taxon.Source;
import org.taxabatch.taxon.Taxon;

/** One contract for both kinds of store. */
public abstract class TaxonStoreTest {
    static final Origin ORIGIN = new Origin("/articles", "a.txt.ann", "a.txt.ann");

    public TaxonStore store;

    protected abstract TaxonStore open();

    protected static Taxon taxon(String id, String name, String description) {
        return new Taxon(
                id,
                name,
                description,
                null,
                Name.UNPARSED,
                new Source("doc", null, "db"),
                new Position(12, 3, 2, "xvii"),
                List.of("merged"));
    }

    public static TaxonStore.Change saving(Taxon taxon) {
        return current ->
                Optional.of(current.orElse(StoredTaxon.blank(taxon.id())).with(taxon, ORIGIN));
    }

    @BeforeEach
    void openStore() {
        store = open();
    }

    @AfterEach
    void closeStore() {
        store.close();
    }

    @Test
    void aSavedTaxonLoadsWithItsNullUrlAndRomanPage() {
        Taxon taxon = taxon("taxon_1", "Fictomyces albus", "Pileus 1½ cm, «white» 🍄.\n");
        store.update(Map.of(taxon.id(), saving(taxon)));
        store.close();
        store = open();
        assertThat(store.get("taxon_1").orElseThrow().taxon()).isEqualTo(taxon);
        assertThat(store.get("taxon_")).isEmpty();
    }

    @Test
    void twoTaxaOfOneNameStayApart() {
        save(taxon("taxon_1", "Fictomyces albus", "White."), taxon("taxon_2", "Fictomyces albus", "Cream."));
        assertThat(store.page(IdPattern.TAXA, null, 10))
                .extracting(StoredTaxon::description)
                .containsExactly("White.", "Cream.");
    }

    @Test
    void patternsTakeAllAPrefixOrOneId() {
        saveIds("other", "taxon_a", "taxon_ab", "taxon_aé", "taxon_b", "taxon`");
        assertThat(ids("*")).containsExactly("other", "taxon_a", "taxon_ab", "taxon_aé", "taxon_b", "taxon`");
        assertThat(ids("taxon_*")).containsExactly("taxon_a", "taxon_ab", "taxon_aé", "taxon_b");
        assertThat(ids("taxon_a*")).containsExactly("taxon_a", "taxon_ab", "taxon_aé");
        assertThat(ids("taxon_a")).containsExactly("taxon_a");
        assertThat(ids("absent*")).isEmpty();
    }

    @Test
    void anyCharacterMayStandInAnId() {
        List<String> ids = List.of("a b", "a%20b", "a&b=c", "a+b", "a/b", "a🍄");
        saveIds(ids.toArray(String[]::new));
        assertThat(ids("a*")).isEqualTo(ids);
        ids.forEach(id -> assertThat(ids(id)).containsExactly(id));
    }

    @Test
    void pagingGoesOnAfterAnIdThatWasDeleted() {
        saveIds("taxon_1", "taxon_2", "taxon_3");
        store.update(Map.of("taxon_1", current -> Optional.empty()));
        assertThat(store.page(IdPattern.TAXA, "taxon_1", 1))
                .extracting(StoredTaxon::id)
                .containsExactly("taxon_2");
        assertThat(store.get("taxon_1")).isEmpty();
        saveIds("taxon_1");
        assertThat(ids("*")).hasSize(3);
    }

    @Test
    void savingAgainKeepsTheFieldsOfOthersAndWritesNothingNew() {
        saveIds("taxon_1");
        store.update(Map.of(
                "taxon_1",
                current -> current.map(stored -> new StoredTaxon(JsonFields.JSON
                        .createObjectBuilder(stored.document())
                        .add("curator", "checked")
                        .build()))));
        StoredTaxon before = store.get("taxon_1").orElseThrow();
        saveIds("taxon_1");
        assertThat(store.get("taxon_1")).contains(before);
        assertThat(before.document().getString("curator")).isEqualTo("checked");
    }

    @Test
    void theFeedGivesEachDocumentsLastChangeOnce() {
        saveIds("taxon_1", "taxon_2");
        ChangeFeed.State before = store.state();
        String cursor = store.changes("", 10).orElseThrow().cursor();
        saveIds("taxon_2");
        assertThat(store.state()).isEqualTo(before);

        save(taxon("taxon_2", "A", "First."));
        save(taxon("taxon_2", "A", "Second."));
        store.update(Map.of("taxon_1", current -> Optional.empty()));
        ChangeFeed.Changes changes = store.changes(cursor, 10).orElseThrow();
        assertThat(changes.written()).extracting(StoredTaxon::description).containsExactly("Second.");
        assertThat(changes.deleted()).containsExactly("taxon_1");
        assertThat(store.changes(changes.cursor(), 10).orElseThrow().size()).isZero();
        assertThat(store.state().version()).isNotEqualTo(before.version());
        assertThat(store.state().documents()).isEqualTo(1);
    }

    protected void save(Taxon... taxa) {
        assertThat(store.update(Stream.of(taxa).collect(Collectors.toMap(Taxon::id, TaxonStoreTest::saving))))
                .isEmpty();
    }

    protected void saveIds(String... ids) {
        save(Stream.of(ids).map(id -> taxon(id, "Fictomyces albus", "White.")).toArray(Taxon[]::new));
    }

    /** Read two at a time, and checked against the count. */
    protected List<String> ids(String text) {
        IdPattern pattern = IdPattern.parse(text);
        List<String> ids = new ArrayList<>();
        for (List<StoredTaxon> page = store.page(pattern, null, 2);
                !page.isEmpty();
                page = store.page(pattern, ids.get(ids.size() - 1), 2)) {
            page.forEach(taxon -> ids.add(taxon.id()));
        }
        assertThat(store.count(pattern)).isEqualTo(ids.size());
        return ids;
    }
}
