package org.taxabatch.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxabatch.testing.Articles;
import org.taxabatch.testing.Http;
import org.taxabatch.testing.Jobs;
import org.taxabatch.testing.SharedServer;

class SecurityIT extends SharedServer {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "/",
                "/api/jobs",
                "/api/executions",
                "/api/metrics",
                "/api/openapi.json",
                "/api/users",
                "/icu/cache-stats",
                "/api/health/other",
                "/anything"
            })
    void onlyHealthIsOpen(String path) {
        Http.Answer answer = http.as(null).get(path);
        answer.refused(401);
        assertThat(answer.headers().firstValue("WWW-Authenticate").orElseThrow())
                .startsWith("Basic");
        Http.Answer wrong = http.as("admin:wrong").get(path);
        wrong.refused(401);
        assertThat(List.of(answer, wrong))
                .allMatch(refusal -> refusal.json().containsKey("error_code") == path.startsWith("/icu"));
        assertThat(http.as(null).get("/api/health").ok().getString("status")).isEqualTo("UP");
    }

    @Test
    void theFirstCredentialIsItsOwnersAlone() throws IOException {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home().credentials())))
                .isEqualTo("rw-------");
        assertThat(http.get("/api/me").ok().getString("role")).isEqualTo("admin");
    }

    @Test
    void eachRoleMayDoItsPartAndNoMore() throws IOException {
        Http viewer = user("vera", "viewer");
        Http operator = user("otto", "operator");
        Object[] parameters = {"source", Articles.folder(folder, 1, 1), "store", store};

        assertThat(new Jobs(viewer).launch("extract-taxa", parameters).refused(403))
                .contains("operator");
        JsonObject execution = new Jobs(operator).run("extract-taxa", parameters);
        assertThat(viewer.get("/api/executions/" + execution.getInt("id")).ok().getString("user"))
                .isEqualTo("otto");
        operator.send("DELETE", "/api/executions/" + execution.getInt("id"), "").refused(403);
        operator.post("/api/users", Map.of("name", "eve", "role", "admin")).refused(403);
        for (String path : List.of("/api/users", "/api/users/")) {
            viewer.get(path).refused(403);
        }
        for (String path :
                List.of("/api/users;a=b", "/api//users", "/api/health/../users", "/api/./users", "/api/%75sers")) {
            assertThat(viewer.get(path).status()).as(path).isIn(400, 403, 404);
        }

        assertThat(http.get("/api/users").text()).contains("vera").doesNotContain("password");
        http.post("/api/users", Map.of("name", "vera", "role", "admin")).refused(409);
        // Steady use must not keep the remembered login alive.
        CompletableFuture<Http.Answer> removal =
                CompletableFuture.supplyAsync(() -> http.send("DELETE", "/api/users/vera", ""));
        while (!removal.isDone()) {
            assertThat(viewer.get("/api/me").status()).isIn(200, 401);
        }
        assertThat(removal.join().status()).isEqualTo(204);
        assertThat(viewer.get("/api/jobs").status()).isEqualTo(401);
        http.send("DELETE", "/api/users/admin", "").refused(409);
    }

    @Test
    void anotherSitesPageChangesNothing() {
        Map<String, String> body = Map.of("description", "Pileus white.");
        http.post("/api/translations", body, "Origin", "https://example.org").refused(403);
        http.post("/api/translations", body, "Sec-Fetch-Site", "same-site").refused(403);
        Http.Answer own = http.post("/api/translations", body, "Origin", http.url());
        assertThat(own.status()).isEqualTo(200);
        assertThat(own.headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'none'");
    }

    @Test
    void pathsStayInsideTheRootsAlsoThroughLinks() throws IOException {
        Path outside = Articles.folder(home().folder().resolveSibling("outside"), 1, 1);
        Path link = Files.createSymbolicLink(folder.resolve("link"), outside);
        for (Object source : List.of(outside, link, folder + "/../../outside")) {
            assertThat(jobs.launch("extract-taxa", "source", source).refused(400))
                    .contains("TAXABATCH_ROOTS");
        }
        jobs.launch("export-taxa", "output", link.resolve("taxa.csv")).refused(400);
        jobs.launch("translate-taxa", "prompt", home().credentials()).refused(400);
        jobs.launch("translate-taxa", "model", "x/../../stores").refused(400);

        Files.createSymbolicLink(folder.resolve("file.txt.ann"), outside.resolve("a000.txt.ann"));
        JsonObject execution = jobs.end(jobs.start("extract-taxa", "source", folder, "store", store), "FAILED");
        assertThat(Jobs.count(execution, "extract", "taxa")).isZero();
        assertThat(jobs.problems(execution))
                .hasSize(2)
                .allMatch(problem -> problem.contains("outside the server's roots"));

        Path output = folder.resolve("taxa.csv");
        int export = jobs.run("export-taxa", "store", store, "output", output).getInt("id");
        Files.delete(output);
        Files.createSymbolicLink(output, home().credentials());
        http.get("/api/executions/" + export + "/output").refused(400);

        Path parts = Files.createDirectory(folder.resolve("parts"));
        Files.createSymbolicLink(parts.resolve("part-0.parquet"), outside.resolve("a000.txt.ann"));
        assertThat(jobs.launch("translate-file", "input", parts, "output", folder.resolve("out.csv"))
                        .refused(400))
                .contains("roots");
    }

    @Test
    void noSecretIsWrittenDown() throws IOException {
        proxy().misbehave(call -> call.answer(401, "{}"));
        jobs.end(jobs.start("extract-taxa", "source", "couchdb:faulty/articles", "store", store), "FAILED");
        String password = http.credentials().substring("admin:".length());
        for (String file : List.of("server.log", "jobs.mv.db")) {
            assertThat(new String(Files.readAllBytes(home().folder().resolve(file)), UTF_8))
                    .as(file)
                    .contains("extract-taxa")
                    .doesNotContain(PROXY_PASSWORD, password);
        }
    }

    private Http user(String name, String role) {
        return http.as(name + ":"
                + http.post("/api/users", Map.of("name", name, "role", role))
                        .ok()
                        .getString("password"));
    }
}
