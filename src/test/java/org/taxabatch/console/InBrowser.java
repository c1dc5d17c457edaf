package org.taxabatch.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.testing.Http;
import org.taxabatch.testing.SharedServer;

/** Tests of the console against the real server. Each fails on any complaint of the page that it has not read. */
abstract class InBrowser extends SharedServer {
    private static final boolean RUNS =
            Browser.isInstalled() || "required".equals(System.getProperty("taxabatch.browser"));

    @TempDir
    static Path downloads;

    /** Logged in as the administrator. */
    static Browser browser;

    @BeforeAll
    static void sayIfSkipped() {
        if (!RUNS) {
            System.err.println("The console's tests are skipped. " + Browser.MISSING);
        }
    }

    @BeforeEach
    void openBrowser() throws IOException {
        assumeTrue(RUNS, Browser.MISSING);
        if (browser == null) {
            browser = new Browser(http, downloads);
        }
    }

    @AfterEach
    void thePageHasNoComplaint() {
        if (browser != null) {
            browser.leave();
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @AfterAll
    static void closeBrowser() {
        if (browser != null) {
            browser.close();
            browser = null;
        }
    }

    /** The API as a new user of this role. */
    Http newUser(String role) {
        String name = role + "-" + UUID.randomUUID().toString().substring(0, 8);
        JsonObject user =
                http.post("/api/users", Map.of("name", name, "role", role)).ok();
        return http.as(name + ":" + user.getString("password"));
    }
}
