package org.taxabatch.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.taxabatch.store.StoredTaxa.ORIGIN;
import static org.taxabatch.store.StoredTaxa.change;
import static org.taxabatch.store.StoredTaxa.corrected;
import static org.taxabatch.store.StoredTaxa.edited;
import static org.taxabatch.store.StoredTaxa.stored;
import static org.taxabatch.store.StoredTaxa.taxon;
import static org.taxabatch.store.StoredTaxa.translated;
import static org.taxabatch.store.StoredTaxa.usual;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxabatch.character.Characters;
import org.taxabatch.installation.Locations;
import org.taxabatch.review.ReviewState;
import org.taxabatch.store.EmbeddedStore;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Taxon;
import org.taxabatch.taxon.Trait;
import org.taxabatch.taxon.Translation;
import org.taxabatch.testing.Couch;

@ParameterizedClass
@ValueSource(strings = {"embedded", "couchdb"})
class SearchIndexesTest {
    private static final Duration PATIENT = Duration.ofMinutes(1);

    private final Path folder;
    private final String location;
    private final Locations locations;
    private TaxonStore store;
    private SearchIndexes indexes;

    SearchIndexesTest(String kind, @TempDir Path folder) {
        this.folder = folder;
        location = kind + ":" + Couch.newName();
        locations = new Locations(
                folder, name -> Optional.ofNullable(Couch.settings().get(name)), path -> true, () -> false);
        store = locations.createStore(location);
        indexes = new SearchIndexes(folder.resolve("search"), Characters.standard(), locations::store);
    }

    @AfterEach
    void close() {
        indexes.close();
        store.close();
    }

    @Test
    void aNameIsFoundByAnyPartWhateverItsCaseAndAccents() throws Exception {
        named(1, "12. Fictomyces (Fr.) Vězda & Jørg.");
        named(2, "Alius xFry, Veˇzda");
        named(3, "Withdrawn Vězda");
        change(store, "taxon_3", StoredTaxon::withdrawn);
        change(store, "taxon_4", blank -> edited(blank, "{'treatment':'Bolbitius skolii','withdrawn':false}"));
        change(store, "settings", blank -> edited(blank, "{'theme':'dark'}"));
        assertThat(ids(name("VEZDA"))).containsExactly("taxon_2", "taxon_1");
        assertThat(ids(name("(fr.) vězda & jorg"))).containsExactly("taxon_1");
        assertThat(ids(name("ii"))).containsExactly("taxon_4");
        assertThat(ids(name("fry vezda"))).isEmpty();
        assertThat(ids(TaxonSearch.ALL)).containsExactly("taxon_2", "taxon_4", "taxon_1");
    }

    @Test
    void aListGoesOnAfterATaxonThatWasDeletedAndAmongNamesakes() throws Exception {
        IntStream.rangeClosed(1, 4).forEach(line -> named(line, line == 1 ? "Zeta" : "Alpha"));
        assertThat(ids(TaxonSearch.ALL)).containsExactly("taxon_2", "taxon_3", "taxon_4", "taxon_1");
        store.update(Map.of("taxon_3", current -> Optional.empty()));
        try (IndexView index = indexes.view(location, store, PATIENT)) {
            assertThat(index.page(TaxonSearch.ALL, Order.NAME, "taxon_3", 9))
                    .extracting(Hit::id)
                    .containsExactly("taxon_4", "taxon_1");
        }
    }

    @Test
    void traitsAreFoundCountedAndPlotted() throws Exception {
        spores(1, "22–26 × 8–9 µm", "3-septate", "brown");
        spores(2, "28–40 × 8 µm", "3-septate", "hyaline");
        spores(3, "8–12 × 4 µm", "1-septate", "brown");
        named(4, "Taxon 4");
        TaxonSearch wanted = traits(false, "ascospore_length:20-30", "ascospore_septa:3", "ascospore_color:brown");
        assertThat(ids(wanted)).containsExactly("taxon_1");
        assertThat(ids(traits(true, "ascospore_length:27-"))).containsExactly("taxon_2", "taxon_4");
        assertThat(ids(traits(false, "ascospore_length:-22", "ascospore_color:brown,black")))
                .containsExactly("taxon_1", "taxon_3");
        try (IndexView index = indexes.view(location, store, PATIENT)) {
            assertThat(index.page(wanted, Order.NAME, null, 1).get(0).words().values())
                    .flatExtracting(values -> values)
                    .extracting(Trait::value)
                    .containsExactly("22–26 × 8–9 µm", "3-septate", "brown");
            Overview overview = index.overview(wanted, Characters.standard());
            assertThat(overview.total()).isEqualTo(1);
            assertThat(overview.spores()).containsExactly(new Spores("taxon_1", "Taxon 1", "ascospore", 22, 26, 8, 9));
            assertThat(overview.characters())
                    .filteredOn(counts -> counts.name().equals("ascospore_color"))
                    .singleElement()
                    .satisfies(counts -> assertThat(counts.states())
                            .containsEntry("brown", 1)
                            .containsEntry("hyaline", 1));
        }
    }

    @Test
    void theIndexFollowsCorrectionsAndEditsAlsoThoseMadeWhileItWasClosed() throws Exception {
        spores(1, "22 × 8 µm", "3-septate", "brown");
        TaxonSearch brown = traits(false, "ascospore_color:brown");
        assertThat(ids(brown)).hasSize(1);
        change(store, "taxon_1", stored -> corrected(stored, "{'asci':{'color':['brown']}}", "ann"));
        assertThat(ids(brown)).isEmpty();
        assertThat(ids(review(ReviewState.CORRECTED))).hasSize(1);
        reopen(folder.resolve("search"));
        change(store, "taxon_1", stored -> edited(stored, "{'features_json':{'ascospores':{'color':['brown']}}}"));
        assertThat(ids(brown)).hasSize(1);
    }

    @Test
    void theQueueHasOutdatedCorrectionsFirstAndThenTheLeastSure() throws Exception {
        List<Double> confidences = List.of(0.9, 0.2, 0.6, 0.1, 0.99);
        for (int line = 0; line < confidences.size(); line++) {
            Taxon taxon = taxon(line, "A", "Pileus white.");
            Trait white = new Trait(List.of("pileus", "color"), "white", new Span(7, 12), confidences.get(line));
            Translation made = new Translation(
                    new Features(List.of(white)),
                    Status.OK,
                    null,
                    List.of(),
                    new Recipe("test", "", null, ""),
                    Sha256.hex(taxon.description()));
            change(store, taxon.id(), blank -> usual(blank.with(taxon, ORIGIN)).with(made, "run"));
        }
        String white = "{'pileus':{'color':['white']}}";
        change(store, "taxon_3", stored -> corrected(stored, white, "ann"));
        change(
                store,
                "taxon_4",
                stored -> corrected(stored, white, "ann").with(taxon(4, "A", "Pileus white!"), ORIGIN));
        try (IndexView index = indexes.view(location, store, PATIENT)) {
            assertThat(index.page(review(ReviewState.WAITING, ReviewState.OUTDATED), Order.DOUBT, null, 9))
                    .extracting(Hit::id, Hit::doubts)
                    .containsExactly(
                            tuple("taxon_4", 0), tuple("taxon_1", 1), tuple("taxon_2", 0), tuple("taxon_0", 0));
        }
    }

    @Test
    void aStoreThatIsMadeAnewUnderTheSameNameIsIndexedAnew() throws Exception {
        named(1, "First");
        assertThat(ids(TaxonSearch.ALL)).containsExactly("taxon_1");
        if (store instanceof EmbeddedStore embedded) {
            assertThat(embedded.closeAndDelete()).isTrue();
        } else {
            store.close();
            Couch.SERVER.send("DELETE", "/" + location.split(":", -1)[1], "").ok();
        }
        store = locations.createStore(location);
        named(2, "Second");
        named(3, "Third");
        assertThat(ids(TaxonSearch.ALL)).containsExactly("taxon_2", "taxon_3");
    }

    @Test
    void anIndexThatIsDamagedOrOfOtherTermsIsBuiltAnew() throws Exception {
        named(1, "First");
        assertThat(ids(TaxonSearch.ALL)).hasSize(1);
        indexes.close();
        Path index = folder.resolve("search").toFile().listFiles()[0].toPath();
        try (Directory directory = FSDirectory.open(index);
                IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
            Map<String, String> noted = new HashMap<>();
            writer.getLiveCommitData().forEach(entry -> noted.put(entry.getKey(), entry.getValue()));
            assertThat(noted.put("version", "other terms"))
                    .contains(Characters.standard().version());
            writer.deleteAll();
            writer.setLiveCommitData(noted.entrySet());
        }
        reopen(folder.resolve("search"));
        assertThat(ids(TaxonSearch.ALL)).hasSize(1);

        indexes.close();
        for (File file : index.toFile().listFiles()) {
            Files.writeString(file.toPath(), "damaged");
        }
        reopen(folder.resolve("search"));
        assertThat(ids(TaxonSearch.ALL)).hasSize(1);
    }

    @Test
    void whereNoIndexCanBeWrittenItIsKeptInMemoryAndTheUserIsTold() throws Exception {
        named(1, "First");
        reopen(Files.writeString(folder.resolve("file"), "").resolve("search"));
        try (IndexView index = indexes.view(location, store, PATIENT)) {
            assertThat(index.count(TaxonSearch.ALL)).isEqualTo(1);
            assertThat(index.notice()).contains("kept in memory");
        }
    }

    @Test
    void anImpatientSearchIsToldThatItsResultIsNotWhole() throws Exception {
        named(1, "First");
        Semaphore gate = new Semaphore(0);
        indexes = new SearchIndexes(folder.resolve("slow"), Characters.standard(), name -> {
            gate.acquireUninterruptibly();
            return locations.store(name);
        });
        try (IndexView index = indexes.view(location, store, Duration.ZERO)) {
            assertThat(index.progress()).isEqualTo(new IndexView.Progress(0, 1));
        } finally {
            gate.release(9);
        }
        assertThat(ids(TaxonSearch.ALL)).hasSize(1);
    }

    @Test
    void aUsersMangoIndexDoesNotDisturbPaging() throws Exception {
        assumeTrue(location.startsWith("couchdb"), "Only CouchDB has Mango indexes");
        IntStream.range(10, 19).forEach(line -> named(line, "Name " + (line * 7) % 10));
        Couch.SERVER
                .post("/" + location.split(":", -1)[1] + "/_index", Map.of("index", Map.of("fields", List.of("taxon"))))
                .ok();
        assertThat(ids(name("name"))).hasSize(9).doesNotHaveDuplicates();
    }

    private void reopen(Path place) {
        indexes.close();
        indexes = new SearchIndexes(place, Characters.standard(), locations::store);
    }

    private void named(int line, String name) {
        Taxon taxon = taxon(line, name, "Not seen.");
        change(store, taxon.id(), blank -> blank.with(taxon, ORIGIN));
    }

    private void spores(int line, String size, String septa, String color) {
        Taxon taxon = taxon(line, "Taxon " + line, "Ascospores " + String.join(", ", size, septa, color) + ".");
        String features = "{'ascospores':{'dimensions':['%s'],'septation':['%s'],'color':['%s']}}";
        change(
                store,
                taxon.id(),
                blank -> translated(blank.with(taxon, ORIGIN), features.formatted(size, septa, color)));
    }

    private static TaxonSearch name(String part) {
        return new TaxonSearch(part, "", "", List.of(), List.of(), false);
    }

    private static TaxonSearch review(ReviewState... states) {
        return new TaxonSearch("", "", "", List.of(states), List.of(), false);
    }

    private static TaxonSearch traits(boolean keepUnstated, String... traits) {
        List<TraitFilter> filters = Stream.of(traits)
                .map(trait -> TraitFilter.parse(trait, Characters.standard()))
                .toList();
        return new TaxonSearch("", "", "", List.of(), filters, keepUnstated);
    }

    /** Read two at a time, and checked against the count. */
    private List<String> ids(TaxonSearch search) throws Exception {
        try (IndexView index = indexes.view(location, store, PATIENT)) {
            assertThat(index.progress()).isNull();
            assertThat(index.notice()).isNull();
            List<String> ids = new ArrayList<>();
            for (List<Hit> page = index.page(search, Order.NAME, null, 2);
                    !page.isEmpty();
                    page = index.page(search, Order.NAME, ids.get(ids.size() - 1), 2)) {
                page.forEach(hit -> ids.add(hit.id()));
            }
            assertThat(index.count(search)).isEqualTo(ids.size());
            return ids;
        }
    }
}
