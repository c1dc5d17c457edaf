package org.taxabatch.server;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.taxabatch.testing.Articles;
import org.taxabatch.testing.Duck;
import org.taxabatch.testing.Jobs;
import org.taxabatch.testing.SharedServer;

/** Jobs that an operator puts into the home while the server runs. */
class OwnJobsIT extends SharedServer {
    @AfterEach
    void removeTheJobs() throws IOException {
        for (String name : home().jobs().toFile().list()) {
            Files.delete(home().jobs().resolve(name));
        }
    }

    @Test
    void theSampleWritesTwoTablesUnderTheUsualChecks() throws IOException {
        jobs.run("taxa-pipeline", "source", Articles.folder(folder.resolve("in"), 1, 3), "store", store);
        Files.copy(Path.of("samples/jobs/two-tables.xml"), home().jobs().resolve("two-tables.xml"));
        Files.writeString(home().jobs().resolve("broken.xml"), "<?xml version='1.0'?>\n\n<job");
        Path taxa = folder.resolve("taxa.csv");

        JsonObject done = jobs.run("two-tables", "store", store, "taxa", taxa, "traits", folder.resolve("traits.csv"));

        assertThat(Duck.query(taxa, "SELECT count(*) FROM FILE")).containsExactly("3");
        assertThat(http.get("/api/executions/" + done.getInt("id") + "/output?step=traits")
                        .text())
                .contains("attribute", "smooth");
        assertThat(jobs.launch("two-tables", "taxa", taxa).refused(400)).contains("needs traits=");
        assertThat(jobs.launch("two-tables", "taxa", taxa, "traits", taxa).refused(400))
                .contains("Two steps");
        assertThat(jobs.launch("two-tables", "taxa", taxa, "traits", "/traits.csv")
                        .refused(400))
                .contains("Bad traits", "TAXABATCH_ROOTS");
        assertThat(jobs.launch("two-tables", "taxa", taxa, "traits", "#{systemProperties['user.name']}.csv")
                        .refused(400))
                .contains("expressions");
        assertThat(jobs.launch("broken").refused(404)).contains("broken.xml, line 3");
        assertThat(http.get("/api/job-faults").text()).contains("broken.xml, line 3");
        assertThat(http.get("/api/openapi.json").text()).contains("/api/jobs/two-tables/executions");
    }

    @Test
    void aJobWithFixedInputsRestartsAtTheStepThatFailed() throws IOException {
        String name = store.substring("embedded:".length());
        write(name + ".csv");
        String articles = Articles.database(3, 1);
        proxy().misbehave(call -> call.is(".ann") && call.answer(401, "{}"));
        int first = jobs.start(
                "mine", "source", Articles.folder(folder, 1, 2), "more", "couchdb:faulty/" + articles, "store", store);
        jobs.end(first, "FAILED");
        proxy().behave();

        JsonObject done = jobs.end(jobs.restart(first), "COMPLETED");

        assertThat(Jobs.step(done, "first").getInt("execution")).isEqualTo(first);
        assertThat(Duck.query(home().files().resolve(name + ".csv"), "SELECT count(*) FROM FILE"))
                .containsExactly("5");
        write("/elsewhere.csv");
        assertThat(jobs.launch("mine", "source", folder, "more", folder).refused(400))
                .contains("output in the step table", "TAXABATCH_ROOTS");
    }

    private static void write(String output) throws IOException {
        Files.writeString(home().jobs().resolve("any-name.xml"), """
                <job id="mine" parent="steps" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
                  <step id="first" parent="extract" jsl-name="steps" next="second"/>
                  <step id="second" parent="extract" jsl-name="steps" next="table">
                    <properties><property name="source" value="#{jobParameters['more']}"/></properties>
                  </step>
                  <step id="table" parent="export" jsl-name="steps">
                    <properties><property name="output" value="%s"/></properties>
                  </step>
                </job>
                """.formatted(output));
    }
}
