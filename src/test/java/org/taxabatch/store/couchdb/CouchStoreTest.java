package org.taxabatch.store.couchdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.json.JsonValue;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxabatch.error.BadInputException;
import org.taxabatch.installation.Locations;
import org.taxabatch.store.IdPattern;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.store.TaxonStoreTest;
import org.taxabatch.taxon.Position;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Source;
import org.taxabatch.taxon.Taxon;
import org.taxabatch.testing.Couch;
import org.taxabatch.testing.FaultyProxy;
import org.taxabatch.testing.Ports;

class CouchStoreTest extends TaxonStoreTest {
    private static final FaultyProxy PROXY = new FaultyProxy();

    private final String database = Couch.newName();
    private final AtomicInteger calls = new AtomicInteger();
    private final Map<String, String> settings =
            new HashMap<>(Map.of("COUCHDB_URL", PROXY.url(), "COUCHDB_ATTEMPTS", "3", "COUCHDB_TIMEOUT", "30"));
    private final Locations locations = new Locations(
            Path.of("unused"), name -> Optional.ofNullable(settings.get(name)), path -> true, () -> false);

    @AfterAll
    static void closeProxy() {
        PROXY.close();
    }

    @Override
    protected TaxonStore open() {
        PROXY.behave();
        return locations.createStore("couchdb:" + database);
    }

    @Test
    void designDocumentsAreNoTaxa() {
        Stream.of("_design/a", "_design/b", "_design/c", "_design/d").forEach(id -> Couch.put(database, id, Map.of()));
        saveIds("Taxon", "taxon_1");
        assertThat(ids("*")).containsExactly("Taxon", "taxon_1");
    }

    @Test
    void documentsOfOtherProgramsAreReadLeniently() {
        Couch.put(
                database,
                "taxon_1",
                Map.of(
                        "taxon",
                        "A",
                        "description",
                        JsonValue.NULL,
                        "line_number",
                        "12",
                        "page_number",
                        3.0,
                        "paragraph_number",
                        "none",
                        "empirical_page_number",
                        7,
                        "source",
                        Map.of("human_url", "db/doc")));
        Taxon taxon = store.get("taxon_1").orElseThrow().taxon();
        assertThat(taxon.description()).isEmpty();
        assertThat(taxon.position()).isEqualTo(new Position(12, null, 3, "7"));
        assertThat(taxon.source()).isEqualTo(new Source(null, "db/doc", null));
    }

    @Test
    void aDocumentOfALaterFormatIsRefused() {
        Couch.put(database, "taxon_1", Map.of("taxabatch", Map.of("format", 2)));
        assertThatThrownBy(() -> store.get("taxon_1")).hasMessageContaining("later taxabatch");
    }

    @ParameterizedTest
    @ValueSource(ints = {409, 429, 500, 503})
    void aPassingRefusalIsTriedAgain(int status) {
        PROXY.misbehave(call ->
                call.is("_bulk_docs") && calls.incrementAndGet() < 3 && call.answer(status, "{\"error\":\"busy\"}"));
        saveIds("taxon_1");
        assertThat(calls).hasValue(3);
        assertThat(Couch.documents(database)).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"_bulk_docs", "_all_docs"})
    void anAnswerCutShortLosesAndDoublesNothing(String route) {
        PROXY.misbehave(call -> call.is(route) && calls.incrementAndGet() == 1 && call.cutShort());
        saveIds("taxon_1", "taxon_2");
        assertThat(Couch.documents(database))
                .hasSize(2)
                .allSatisfy(document -> assertThat(document.getString("_rev")).startsWith("1-"));
    }

    @Test
    void aSlowAnswerIsGivenUpAndAskedForAgain() {
        saveIds("taxon_1");
        settings.put("COUCHDB_TIMEOUT", "1");
        CountDownLatch release = new CountDownLatch(1);
        PROXY.misbehave(
                call -> call.is("_all_docs") && calls.incrementAndGet() == 1 && release.await(1, TimeUnit.MINUTES));
        try (TaxonStore impatient = locations.store("couchdb:" + database)) {
            assertThat(impatient.get("taxon_1")).isPresent();
            assertThat(calls).hasValueGreaterThan(1);
        } finally {
            release.countDown();
        }
    }

    @Test
    void acceptedIsAsGoodAsCreatedAndSequencesAreOpaque() {
        PROXY.misbehave(call -> call.is("_bulk_docs")
                ? call.answer(202, call.forward().text())
                : call.exchange().getRequestURI().getPath().endsWith(database)
                        && call.answer(200, "{\"update_seq\":\"7-g1AAAA\",\"purge_seq\":\"0-g1AAAA\"}"));
        try (TaxonStore opened = locations.store("couchdb:" + database)) {
            assertThat(opened.update(Map.of("taxon_1", saving(taxon("taxon_1", "A", "B")))))
                    .isEmpty();
        }
        assertThat(Couch.documents(database)).hasSize(1);
    }

    @Test
    void aWriteInBetweenIsKept() {
        saveIds("taxon_1");
        PROXY.misbehave(call -> {
            if (call.is("_bulk_docs") && calls.incrementAndGet() == 1) {
                Couch.put(database, "taxon_1", Map.of("curator", "checked"));
            }
            return false;
        });
        save(taxon("taxon_1", "A", "Changed."));
        assertThat(Couch.documents(database).get(0).toString()).contains("\"curator\":\"checked\"", "Changed.");
    }

    @Test
    void oneDocumentThatIsTooLargeCostsOnlyItself() {
        PROXY.misbehave(call -> call.is("_bulk_docs")
                && call.body().contains("Huge")
                && call.answer(413, "{\"error\":\"document_too_large\"}"));
        List<Problem> problems = store.update(IntStream.range(0, 7)
                .mapToObj(i -> taxon("taxon_" + i, "A", i == 4 ? "Huge" : "Small"))
                .collect(Collectors.toMap(Taxon::id, TaxonStoreTest::saving)));
        assertThat(problems)
                .singleElement()
                .satisfies(problem ->
                        assertThat(problem.item() + " " + problem.cause()).isEqualTo("taxon_4 too-large"));
        assertThat(Couch.documents(database)).hasSize(6);
    }

    @Test
    void aForbiddenDocumentIsAProblemButAnotherErrorIsAnOutage() {
        Map<String, TaxonStore.Change> change = Map.of("taxon_1", saving(taxon("taxon_1", "A", "B")));
        PROXY.misbehave(call -> call.is("_bulk_docs")
                && call.answer(201, "[{\"id\":\"taxon_1\",\"error\":\"forbidden\",\"reason\":\"locked\"}]"));
        assertThat(store.update(change))
                .extracting(Problem::detail)
                .singleElement()
                .asString()
                .contains("locked");
        PROXY.misbehave(call -> call.is("_bulk_docs")
                && call.answer(201, "[{\"id\":\"taxon_1\",\"error\":\"error\",\"reason\":\"internal_server_error\"}]"));
        assertThatThrownBy(() -> store.update(change)).hasMessageContaining("internal_server_error");
    }

    @Test
    void aStructuredRefusalIsGivenInWords() {
        PROXY.misbehave(call -> call.is("_bulk_docs") && call.answer(201, """
                [{"id":"taxon_1","rev":"1-a","error":"forbidden","reason":{"field":"genus","why":["missing"]}}]"""));
        assertThat(store.update(Map.of("taxon_1", saving(taxon("taxon_1", "A", "B")))))
                .extracting(Problem::detail)
                .containsExactly("CouchDB refused it: forbidden: field: genus, why: missing");
    }

    @ParameterizedTest
    @CsvSource({"403, 'refused it: why: locked.'", "413, max_attachment_size"})
    void anAttachmentThatIsRefusedIsTheFaultOfThatOneFile(int status, String advice) {
        PROXY.misbehave(call -> call.answer(status, "{\"error\":\"forbidden\",\"reason\":{\"why\":\"locked\"}}"));
        CouchServer server = CouchServer.of(null, name -> Optional.ofNullable(settings.get(name)));
        try (CouchDatabase articles = new CouchDatabase(server, database, () -> false)) {
            assertThatThrownBy(() -> articles.attach("a", "1-a", "a.ann", "text/plain", new byte[1]))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(advice);
        }
    }

    @Test
    void aMemberIsToldWhoMayCreateTheStore() {
        PROXY.misbehave(call -> call.exchange().getRequestMethod().equals("PUT")
                && call.answer(401, "{\"error\":\"unauthorized\",\"reason\":\"You are not a server admin.\"}"));
        assertThatThrownBy(() -> locations.createStore("couchdb:" + Couch.newName()))
                .hasMessageContaining("only an administrator")
                .hasMessageNotContaining("password");
    }

    @Test
    void aPartitionedDatabaseIsRefusedAsAStore() {
        PROXY.misbehave(call -> call.answer(200, "{\"props\":{\"partitioned\":true}}"));
        assertThatThrownBy(() -> locations.createStore("couchdb:" + database)).hasMessageContaining("is partitioned");
    }

    @Test
    void aWrongPasswordFailsAtOnce() {
        PROXY.misbehave(call -> calls.incrementAndGet() > 0 && call.answer(401, "{\"error\":\"unauthorized\"}"));
        assertThatThrownBy(() -> store.count(IdPattern.TAXA))
                .hasMessageContaining("401")
                .hasMessageContaining("password");
        assertThat(calls).hasValue(1);
    }

    @Test
    void aServerThatIsDownIsNamedWithoutItsPassword() {
        int port = Ports.free();
        settings.put("COUCHDB_URL", "http://someone:hunter2@127.0.0.1:" + port);
        assertThatThrownBy(() -> locations.store("couchdb:taxa"))
                .hasMessageContaining("http://127.0.0.1:" + port + " does not answer")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aMissingDatabaseNamesTheWayOut() {
        assertThatThrownBy(() -> locations.store("couchdb:" + Couch.newName()))
                .hasMessageContaining("does not exist")
                .hasMessageContaining("Extract articles");
        assertThatThrownBy(() -> locations.check("couchdb:Taxa")).hasMessageContaining("lower-case");
        assertThatThrownBy(() -> locations.check("couchdb:second/taxa")).hasMessageContaining("COUCHDB_SECOND_URL");
    }
}
