package org.taxabatch.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxabatch.console.Browser.eventually;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.taxabatch.testing.Articles;
import org.taxabatch.testing.Couch;
import org.taxabatch.testing.Jobs;

class ConsoleIT extends InBrowser {
    private static final String BUTTONS = "main .button";

    @Test
    void aJobIsLaunchedFromItsFormAndEndsInChartsAndADownload() throws IOException {
        Path articles = Articles.folder(folder.resolve("articles"), 2, 3);
        Files.writeString(articles.resolve("scan.txt.ann"), "%PDF-1.7\n");
        browser.open("jobs");
        browser.click("Launch a job");
        browser.type("source", folder.resolve("nowhere").toString());
        browser.type("store", store);
        browser.type("output", folder.resolve("taxa.csv").toString(), Keys.ENTER);
        eventually(() -> assertThat(browser.text(".field:has([name=source][aria-invalid]:focus)"))
                .contains("does not exist"));
        assertThat(browser.complaints()).singleElement().asString().contains("400");

        browser.type("source", articles.toString());
        browser.click("Launch");
        awaitStatus("completed");
        assertThat(browser.texts("main h2")).containsExactly("Problems", "Steps", "Quality", "Log", "Parameters");
        eventually(() -> assertThat(browser.text(".problems tbody")).contains("scan.txt.ann", "PDF"));
        eventually(() -> assertThat(browser.text(".log")).contains("taxa-pipeline completed"));
        assertThat(browser.texts(".steps tbody tr")).last().asString().startsWith("export completed 6 of 6");
        assertThat(browser.texts("[aria-label=Statuses] li"))
                .containsExactly("ok 6", "partial 0", "empty 0", "failed 0");
        assertThat(browser.texts("[aria-label=Structures] li")).contains("pileus 6", "spores 6");
        JsonObject summary = Jobs.step(jobs.get(shownId()), "validate").getJsonObject("summary");
        assertThat(browser.texts("[aria-label=Attributes] li"))
                .contains("color " + summary.getJsonObject("attributes").get("color"));
        summary.getJsonObject("coverage")
                .forEach((from, count) -> assertThat(
                                browser.find(".histogram li[title^='" + from.replace("%", "–") + "']")
                                        .getAccessibleName())
                        .endsWith(": " + count));
        assertThat(
                        browser.run(
                                "return getComputedStyle(document.querySelector('[aria-label=Statuses] .bar'), '::before').width"))
                .isNotEqualTo("0px");

        browser.click("Download");
        eventually(() -> assertThat(downloads.resolve("taxa.csv")).hasSameBinaryContentAs(folder.resolve("taxa.csv")));
        browser.click("ok");
        eventually(() -> assertThat(browser.texts(".taxa .badge")).hasSize(6).containsOnly("ok"));
    }

    @Test
    void aRunningJobShowsItsProgressAndIsStoppedAndRestarted() {
        String articles = Articles.database(20, 1);
        CountDownLatch release = new CountDownLatch(1);
        proxy().misbehave(call -> call.is("/a012/") && !release.await(2, TimeUnit.MINUTES));
        int id = jobs.start("extract-taxa", "source", "couchdb:faulty/" + articles, "store", store);
        try {
            browser.open("jobs?status=STARTED");
            eventually(() -> assertThat(browser.text(".executions .progress"))
                    .containsPattern("extract · \\d+ of 20 · .+/(s|min) · .+ left"));
            browser.click("extract-taxa #" + id);
            browser.click("Stop");
            awaitStatus("stopping");
        } finally {
            release.countDown();
        }
        awaitStatus("stopped");

        browser.click("Restart");
        awaitStatus("completed");
        assertThat(shownId()).isEqualTo(jobs.get(id).getInt("restartedAs"));
        assertThat(browser.text(".steps")).contains("20 of 20", "20 taxa");
        browser.open("jobs/" + id);
        assertThat(browser.text(".notice")).contains("restarted as");
        assertThat(browser.texts(BUTTONS)).doesNotContain("Restart");
    }

    @Test
    void aFailureComesFirstAndIsAbandonedAndDeletedOnlyOnceConfirmed() {
        int id = failedJob();
        browser.open("jobs");
        assertThat(browser.text(".notice"))
                .contains("extract-taxa #" + id, jobs.get(id).getString("failure"));
        browser.open("jobs/" + id);
        browser.click("Delete");
        browser.click("Cancel");
        eventually(() -> assertThat(browser.texts("dialog")).isEmpty());
        browser.click("Abandon");
        browser.find("dialog .danger").click();
        awaitStatus("abandoned");
        eventually(() -> assertThat(browser.texts(BUTTONS)).doesNotContain("Restart"));

        browser.open("jobs/" + id);
        browser.click("Delete");
        browser.find("dialog .danger").click();
        eventually(() -> assertThat(browser.text("h1")).isEqualTo("Jobs"));
        browser.open("jobs/" + id);
        assertThat(browser.text(".empty")).contains("There is no execution " + id);
        assertThat(browser.complaints()).isNotEmpty().allMatch(complaint -> complaint.contains("404"));
    }

    @Test
    void problemsAreListedInPartsAndByCause() throws IOException {
        for (int scan = 0; scan < 7; scan++) {
            Files.writeString(folder.resolve(scan + ".txt.ann"), "%PDF-1.7\n");
        }
        Files.writeString(folder.resolve("orphan.txt.ann"), "[@Pileus white, smooth.#Description*]\n");
        Articles.folder(folder, 1, 1);
        browser.open("jobs/"
                + jobs.run("extract-taxa", "source", folder, "store", store).getInt("id"));
        assertThat(browser.texts(".problems tbody tr")).hasSize(5);
        browser.click("Show 3 more");
        eventually(
                () -> assertThat(browser.texts(".problems tbody tr")).hasSize(8).doesNotHaveDuplicates());
        browser.click("no-owner 1");
        eventually(() -> assertThat(browser.texts(".problems tbody tr"))
                .singleElement()
                .asString()
                .startsWith("orphan"));
    }

    @Test
    void taxaArePagedSearchedAndFiltered() throws IOException {
        Articles.folder(folder, 1, 59);
        Files.writeString(folder.resolve("b.txt.ann"), Articles.treatment("Boletus brevis sp. nov.", "Pileus red and"));
        jobs.run("extract-taxa", "source", folder, "store", store);
        browser.open("taxa?store=" + store);
        List<String> first = browser.texts(".row-link");
        assertThat(first).hasSize(50);
        browser.click("Next");
        eventually(() -> assertThat(browser.texts(".row-link")).hasSize(10).doesNotContainAnyElementsOf(first));
        browser.click("Previous");
        eventually(() -> assertThat(browser.texts(".row-link")).isEqualTo(first));
        browser.click(first.get(0));
        browser.click("Next taxon");
        eventually(() -> assertThat(browser.text("h1")).isEqualTo(first.get(1)));
        assertThat(browser.text(".features")).contains("Not translated yet");

        browser.click("Taxa");
        browser.type("name", "BOLET");
        eventually(() -> assertThat(browser.texts(".row-link")).containsExactly("Boletus brevis"));
        browser.reload();
        assertThat(browser.texts(".row-link")).containsExactly("Boletus brevis");
        browser.click("failed");
        eventually(() -> assertThat(browser.text(".empty")).contains("No taxon matches"));
        browser.open("taxa?store=" + store);
        browser.click("cut-short");
        eventually(() -> assertThat(browser.texts(".row-link")).containsExactly("Boletus brevis"));
    }

    @Test
    void valuesAndTheirWordsLightEachOther() {
        // The first word takes two UTF-16 units a letter, and so moves every span after it.
        String taxon = reviewed(
                "𝒜𝒷. Pileus white, with a red-\ndish margin. Stipe hollow, smelling of old books.",
                Map.of(
                        "pileus", Map.of("color", List.of("white"), "margin", Map.of("color", List.of("reddish"))),
                        "stipe", Map.of("structure", List.of("hollow"), "color", List.of("blue"))));
        browser.open(taxon);
        assertThat(browser.texts(".prose mark")).containsExactly("white", "red-dish", "hollow");
        assertThat(browser.texts(".prose .uncovered")).containsExactly("𝒜𝒷", "smelling of old books");
        assertThat(browser.text(".ungrounded")).contains("blue", "not in the text");
        assertThat(browser.texts(".facts div")).contains("Model bundled", "Source notes", "Page xvii");

        browser.pointAt("button", "reddish");
        assertLit("red-dish", "reddish");
        assertThat(browser.text(".caption")).isEqualTo("pileus › margin › color");
        browser.pointAt("mark", "hollow");
        assertLit("hollow", "hollow");
        browser.pointAt("span", "pileus");
        eventually(() -> assertThat(browser.texts("mark.lit")).containsExactly("white", "red-dish"));
        browser.pointAt("h2", "Features");
        eventually(() -> assertThat(browser.texts(".lit")).isEmpty());

        List<String> values = browser.texts(".tree button");
        browser.find(".prose").sendKeys(Keys.TAB);
        assertThat(browser.texts(".tree .lit:focus")).containsExactly(values.get(0));
        browser.press(Keys.ARROW_DOWN);
        assertThat(browser.texts(".tree .lit:focus")).containsExactly(values.get(1));
        browser.find("mark").click();
        assertThat(browser.texts(".tree .lit:focus")).containsExactly("white");
    }

    @Test
    void markupStaysText() {
        String markup = "<img src=x onerror=alert(1)><b>bold</b>";
        String database = Couch.newDatabase();
        Couch.put(
                database,
                "taxon_1",
                Map.of(
                        "taxon",
                        markup,
                        "description",
                        "Pileus white. " + markup,
                        "source",
                        Map.of("doc_id", markup, "url", "javascript:alert(1)")));
        jobs.run("translate-taxa", "store", "couchdb:" + database);
        browser.open("taxa");
        browser.click("Another…");
        browser.type("store", "couchdb:" + database, Keys.ENTER);
        eventually(() -> assertThat(browser.texts(".row-link")).containsExactly(markup));
        browser.click(markup);
        eventually(() -> assertThat(browser.text(".prose")).isEqualTo("Pileus white. " + markup));
        assertThat(browser.text("h1")).isEqualTo(markup);
        assertThat(browser.text(".facts")).contains(markup);
        assertThat(browser.run("return document.querySelectorAll('main :is(img, b, [href^=javascript])').length"))
                .isEqualTo(0L);

        browser.run(
                "document.body.append(Object.assign(document.createElement('script'), {text: 'window.ran = true'}))");
        assertThat(browser.run("return window.ran")).isNull();
        assertThat(browser.complaints()).singleElement().asString().contains("script-src");
    }

    @Test
    void aPastedDescriptionGetsTheSameView() {
        browser.open("try");
        browser.type("description", "Pileus 5 cm broad, white.", Keys.chord(Keys.CONTROL, Keys.ENTER));
        browser.pointAt("button", "white");
        assertLit("white", "white");
        assertThat(browser.texts(".tree dt")).contains("pileus", "color");

        browser.click("Model settings");
        browser.type("model", "no-such-model");
        browser.click("Translate");
        eventually(() -> assertThat(browser.text("[role=alert]")).contains("no-such-model"));
        assertThat(browser.texts(".review")).isEmpty();
        assertThat(browser.complaints()).singleElement().asString().contains("400");
    }

    @Test
    void aViewerSeesNoButtonThatTheyMayNotUse() throws IOException {
        int failed = failedJob();
        CountDownLatch release = new CountDownLatch(1);
        proxy().misbehave(call -> call.is(".ann") && !release.await(2, TimeUnit.MINUTES));
        int running = jobs.start("extract-taxa", "source", "couchdb:faulty/" + Articles.database(1, 1), "store", store);
        try (Browser viewer = new Browser(newUser("viewer"), downloads)) {
            viewer.open("jobs");
            assertThat(viewer.texts("#sections a")).containsExactly("Jobs", "Taxa");
            assertThat(viewer.texts(".page-head .button")).isEmpty();
            for (int id : List.of(failed, running)) {
                viewer.open("jobs/" + id);
                assertThat(viewer.texts(BUTTONS)).containsExactly("Review taxa");
            }
            for (String route : List.of("launch", "review", "try")) {
                viewer.open(route);
                assertThat(viewer.text("main")).contains("needs the role operator");
            }
            assertThat(viewer.complaints()).isEmpty();
        } finally {
            release.countDown();
        }
        jobs.end(running, "COMPLETED");
    }

    @Test
    void everyPageFitsANarrowWindowAndTheThemeIsKept() throws IOException {
        int id = jobs.run("taxa-pipeline", "source", Articles.folder(folder, 1, 2), "store", store)
                .getInt("id");
        String taxon = http.get("/api/taxa?store=" + store).items().get(0).getString("id");
        browser.resize(500);
        try {
            for (String route : List.of(
                    "jobs",
                    "jobs/" + id,
                    "launch",
                    "taxa?store=" + store + "&traits=pileus_color:white,brown&unstated=keep",
                    "review?store=" + store,
                    "taxa/" + taxon + "?store=" + store,
                    "try")) {
                browser.open(route);
                assertThat(browser.texts("h1")).as(route).hasSize(1);
                assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
                        .as(route)
                        .isEqualTo(true);
            }
        } finally {
            browser.resize(1280);
        }
        String usual = browser.find("html").getCssValue("background-color");
        browser.find("#theme").click();
        browser.reload();
        assertThat(browser.find("html").getCssValue("background-color")).isNotEqualTo(usual);
        browser.find("#theme").click();
        assertThat(browser.find("html").getCssValue("background-color")).isEqualTo(usual);
    }

    /** The route of a translated taxon whose features were then edited, so that they do not depend on the model. */
    private String reviewed(String description, Map<String, Object> features) {
        String database = Couch.newDatabase();
        Couch.put(
                database,
                "taxon_1",
                Map.of(
                        "taxon",
                        "Mycena fictilis",
                        "description",
                        description,
                        "source",
                        Map.of("doc_id", "notes"),
                        "empirical_page_number",
                        "xvii"));
        jobs.run("translate-taxa", "store", "couchdb:" + database);
        Map<String, Object> edited =
                new HashMap<>(Couch.SERVER.get("/" + database + "/taxon_1").ok());
        edited.put("features_json", features);
        Couch.put(database, "taxon_1", edited);
        return "taxa/taxon_1?store=couchdb:" + database;
    }

    private int failedJob() {
        proxy().misbehave(call -> call.is(".ann") && call.answer(401, "{}"));
        int id = jobs.start("extract-taxa", "source", "couchdb:faulty/" + Articles.database(1, 1), "store", store);
        jobs.end(id, "FAILED");
        return id;
    }

    private static int shownId() {
        return Integer.parseInt(browser.text("h1 .muted").substring(1));
    }

    private static void awaitStatus(String status) {
        eventually(() -> assertThat(browser.text("h1 .badge")).isEqualTo(status));
    }

    private static void assertLit(String words, String value) {
        eventually(() -> assertThat(browser.texts(".prose .lit")).containsExactly(words));
        assertThat(browser.texts(".tree .lit")).containsExactly(value);
    }
}
