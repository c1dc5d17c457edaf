package org.taxabatch.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.taxabatch.console.Browser.eventually;
import static org.taxabatch.store.StoredTaxa.json;
import static org.taxabatch.store.StoredTaxa.stored;
import static org.taxabatch.store.StoredTaxa.taxon;
import static org.taxabatch.store.StoredTaxa.translated;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.taxabatch.testing.Articles;
import org.taxabatch.testing.Couch;
import org.taxabatch.testing.Http;

/** What a mycologist does: bring files, find taxa by trait, correct them and download them. */
class CurationIT extends InBrowser {
    private static final String NAMES = ".row-link";
    private static final String VALUES = ".tree button";

    @Test
    void anOperatorUploadsArticlesOrATableAndTheJobIsReady() throws IOException {
        Path article = Files.writeString(folder.resolve("Vězda #1.txt.ann"), Articles.article(1, 2));
        Path table = Files.writeString(folder.resolve("plants.csv"), "description\nPileus white.\n");
        try (Browser operator = new Browser(newUser("operator"), downloads)) {
            operator.open("launch?store=" + store);
            assertThat(operator.text(".drop-zone")).contains("256 MiB");
            operator.find("[type=file]").sendKeys(article.toString());
            eventually(() -> assertThat(operator.text(".uploads")).contains("Vězda _1.txt.ann", "uploaded"));
            operator.click("Launch");
            eventually(() -> assertThat(operator.text("h1 .badge")).isEqualTo("completed"));
            assertThat(operator.texts(".page-head .button")).contains("Download");
            assertThat(http.get("/api/taxa?store=" + store).ok().getInt("total"))
                    .isEqualTo(2);

            operator.open("launch");
            operator.run("""
                    const dataTransfer = new DataTransfer();
                    dataTransfer.items.add(new File([arguments[0]], 'plants.csv'));
                    document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true}));
                    """, Files.readString(table));
            String input = operator.find("[name=input]").getDomProperty("value");
            assertThat(home().files().resolve(input)).hasSameTextualContentAs(table);

            operator.find("[aria-label='Browse for input']").click();
            operator.click(folder.toRealPath().getParent().toString());
            operator.click(folder.getFileName().toString());
            eventually(() -> assertThat(operator.text(".entries")).contains("plants.csv"));
            operator.find(".entries .file").click();
            eventually(() -> assertThat(operator.find("[name=input]").getDomProperty("value"))
                    .isEqualTo(table.toRealPath().toString()));
            assertThat(operator.complaints()).isEmpty();
        }
    }

    @Test
    void aViewerFindsTaxaByTraitAndDownloadsThemButChangesNothing() throws IOException {
        String database = ascomycetes();
        Http api = newUser("viewer");
        try (Browser viewer = new Browser(api, downloads)) {
            viewer.open("taxa?store=" + database);
            assertThat(viewer.texts(NAMES)).containsExactly("Alpha Vězda", "Beta", "Delta", "Gamma");
            addCharacter(viewer, "ascospore length (3)");
            viewer.press("20", Keys.TAB, "30");
            eventually(() -> assertThat(viewer.text(".found h2")).isEqualTo("2 taxa"));
            addCharacter(viewer, "ascospore color (2)");
            viewer.click("brown 1");
            eventually(() -> assertThat(viewer.texts(NAMES)).containsExactly("Alpha Vězda"));
            assertThat(viewer.texts(".matches mark")).containsExactly("22–26 × 8–9 µm", "dark brown");
            assertThat(viewer.find(".plot a title").getDomProperty("textContent"))
                    .endsWith("22–26 × 8–9 µm");

            viewer.find("[name=unstated]").click();
            eventually(() -> assertThat(viewer.texts(NAMES)).containsExactly("Alpha Vězda", "Delta"));
            viewer.reload();
            assertThat(viewer.text(".matches")).contains("ascospore color not stated");
            viewer.click("Download…");
            viewer.click("traits: a row for each value");
            viewer.click("Download");
            eventually(() -> assertThat(downloads.resolve("traits.csv"))
                    .isRegularFile()
                    .content(UTF_8)
                    .contains("dark brown")
                    .doesNotContain("hyaline"));

            viewer.type("name", "vezda");
            eventually(() -> assertThat(viewer.text(".found h2")).isEqualTo("1 taxon"));
            viewer.click("Alpha Vězda");
            viewer.click("dark brown");
            assertThat(viewer.texts("dialog, .toolbar")).isEmpty();
            assertThat(viewer.complaints()).isEmpty();
        }
        String correction = "/api/taxa/taxon_1/correction?store=" + database;
        api.send("PUT", correction, "{\"features\": {}}").refused(403);
        api.send("DELETE", correction, "").refused(403);
        api.send("PUT", "/api/files/content?path=a.txt", "text").refused(403);
        api.get("/api/files").refused(403);
    }

    @Test
    void anOperatorCorrectsByMouseAndKeyboardAndWorksThroughTheQueue() throws IOException {
        String database = ascomycetes();
        try (Browser operator = new Browser(newUser("operator"), downloads)) {
            operator.open("review?store=" + database);
            assertThat(operator.texts(NAMES)).hasSize(3).startsWith("Gamma");
            operator.click("Gamma");
            eventually(() -> assertThat(operator.texts(".prose .missed-size")).containsExactly("60 × 10 µm"));

            operator.select(".prose", "60 × 10 µm");
            operator.press("a");
            operator.type("structure", "asci");
            operator.type("attribute", "dimensions", Keys.ENTER);
            eventually(() -> assertThat(operator.texts(VALUES + ":focus")).containsExactly("60 × 10 µm"));
            assertThat(operator.texts(".missed-size")).isEmpty();
            operator.press(Keys.HOME, Keys.DELETE);
            assertThat(operator.texts(VALUES)).containsExactly("brown", "60 × 10 µm");
            operator.find(VALUES).sendKeys(Keys.chord(Keys.CONTROL, "z"));
            operator.click("brown");
            operator.type("structure", "ascospores / wall", Keys.ENTER);
            eventually(() -> assertThat(operator.texts(".tree dt")).contains("wall"));
            operator.reload();
            operator.find(VALUES).sendKeys(Keys.chord(Keys.CONTROL, Keys.ENTER));
            eventually(() -> assertThat(operator.text(".facts")).contains("corrected by operator-"));
            assertThat(http.get("/api/taxa/taxon_3?store=" + database)
                            .ok()
                            .getJsonObject("reading")
                            .get("features"))
                    .isEqualTo(json("""
                            {'ascospores':{'dimensions':['8–12 × 4 µm'],'wall':{'color':['brown']}},
                             'asci':{'dimensions':['60 × 10 µm']}}"""));

            operator.click("Review");
            eventually(() -> assertThat(operator.text(".found h2")).isEqualTo("2 taxa to review"));
            List<String> queue = operator.texts(NAMES);
            operator.click(queue.get(0));
            operator.click("Accept all");
            eventually(() -> assertThat(operator.text("main")).contains("accepted by", "Next taxon"));
            operator.press("n");
            eventually(() -> assertThat(operator.text("h1")).isEqualTo(queue.get(1)));

            operator.open("taxa/taxon_3?store=" + database);
            operator.click("Undo correction");
            operator.click("Undo");
            eventually(() -> assertThat(operator.texts(VALUES)).containsExactly("8–12 × 4 µm", "brown"));
            assertThat(operator.text("[aria-label='Other versions']")).contains("Earlier: corrected by");
            assertThat(operator.complaints()).isEmpty();
        }
    }

    @Test
    void theSecondOfTwoEditorsIsToldAndOverwritesNothing() {
        String database = ascomycetes();
        browser.open("taxa/taxon_1?store=" + database);
        String longName = "hymenophoral_trama_pigmentation";
        newUser("operator")
                .send(
                        "PUT",
                        "/api/taxa/taxon_1/correction?store=" + database,
                        json("{'features':{'pseudoparaphyses':{'" + longName + "':['dark brown']}}}")
                                .toString())
                .ok();
        browser.click("Accept all");
        eventually(() -> assertThat(browser.text("[role=alert]")).contains("has changed", "operator-"));
        assertThat(browser.complaints()).singleElement().asString().contains("409");
        browser.click("Discard mine and read it again");
        eventually(() -> assertThat(browser.texts(".tree dt")).containsExactly("pseudoparaphyses", longName));
        assertThat(browser.run("""
                return [...document.querySelectorAll('.tree dt span')].flatMap(name => [...name.childNodes])
                  .filter(word => { const r = new Range(); r.selectNode(word); return word.data && r.getClientRects().length > 1; })
                  .length""")).as("words that are broken").isEqualTo(0L);
    }

    @Test
    void aCorrectionOutlastsANewTranslationAndAMoveAndIsExported() throws IOException {
        Path article = folder.resolve("a.txt.ann");
        String second = Articles.treatment("Fictomyces niger sp. nov.", "Pileus black.");
        Files.writeString(article, Articles.treatment("Fictomyces albus sp. nov.", "Pileus white.") + second);
        Object[] parameters = {"source", article, "store", store, "redo", "all", "output", folder.resolve("t.jsonl")};
        jobs.run("taxa-pipeline", parameters);
        for (JsonObject taxon : http.get("/api/taxa?store=" + store).items()) {
            String epithet = taxon.getJsonObject("name").getString("epithet");
            String path = "/api/taxa/" + taxon.getString("id") + "/correction?store=" + store;
            assertThat(http.send("PUT", path, "{\"features\": [1]}").refused(400))
                    .contains("must be an object");
            http.send("PUT", path, "{\"features\": {\"of_" + epithet + "\": [\"Pileus\"]}}")
                    .ok();
        }
        Files.writeString(article, second);
        jobs.run("taxa-pipeline", parameters);
        assertThat(Files.readAllLines(folder.resolve("t.jsonl")))
                .singleElement()
                .asString()
                .contains("of_niger")
                .doesNotContain("albus");
    }

    @Test
    void aCursorThatIsNoTaxonsIdGoesOnInTheOrderOfIds() {
        String list = "/api/taxa?limit=2&store=" + ascomycetes() + "&after=";
        JsonObject first = http.get(list + "taxon_10").ok();
        assertThat(first.getJsonArray("items")
                        .getValuesAs(item -> item.asJsonObject().getString("id")))
                .containsExactly("taxon_2", "taxon_3");
        assertThat(http.get(list + first.getString("next")).items())
                .extracting(item -> item.getString("id"))
                .containsExactly("taxon_4");
    }

    @Test
    void onlyAnAdministratorDeletesAStoreAndOnlyOnceConfirmed() throws IOException {
        jobs.run("extract-taxa", "source", Articles.folder(folder, 1, 1), "store", store);
        newUser("operator").send("DELETE", "/api/stores/" + store, "").refused(403);
        browser.open("taxa?store=" + store);
        browser.click("Delete store");
        browser.click("Delete");
        eventually(() -> assertThat(browser.text("[name=store]")).isNotEmpty().doesNotContain(store));
        http.get("/api/taxa?store=" + store).refused(404);
    }

    private static void addCharacter(Browser browser, String option) {
        browser.click(option);
        browser.click("Add");
    }

    /** A store whose features do not depend on a model. */
    private static String ascomycetes() {
        String database = Couch.newDatabase();
        String features = "{'ascospores':{'dimensions':['%s'],'color':['%s']}}";
        List.of(
                        translated(
                                stored(taxon(1, "Alpha Vězda", "Ascospores 22–26 × 8–9 µm, dark brown.")),
                                features.formatted("22–26 × 8–9 µm", "dark brown")),
                        translated(
                                stored(taxon(2, "Beta", "Ascospores 28–40 × 8 µm, hyaline.")),
                                features.formatted("28–40 × 8 µm", "hyaline")),
                        translated(
                                stored(taxon(3, "Gamma", "𝒜sci 60 × 10 µm. Asco-\nspores 8–12 × 4 µm, brown.")),
                                features.formatted("8–12 × 4 µm", "brown")),
                        stored(taxon(4, "Delta", "Not seen.")))
                .forEach(taxon -> Couch.put(database, taxon.id(), taxon.document()));
        return "couchdb:" + database;
    }
}
