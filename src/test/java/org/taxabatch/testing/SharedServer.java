package org.taxabatch.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jboss.arquillian.container.test.api.RunAsClient;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.Extension;
import org.taxabatch.home.Home;

/**
 * Tests against the bootable jar, which Arquillian starts once for all of them. {@code couchdb:DB} is the tests' CouchDB,
 * and {@code couchdb:faulty/DB} the same through {@link #proxy()}. Chunks hold five items.
 */
@ExtendWith({SharedServer.Surroundings.class, ArquillianExtension.class})
@RunAsClient
public abstract class SharedServer {
    protected static final String PROXY_PASSWORD = "pr0xy-$ecret";

    protected Http http;
    protected Jobs jobs;
    /** A folder of this test's own, inside the server's roots. */
    protected Path folder;
    /** An embedded store of this test's own. */
    protected final String store = "embedded:" + UUID.randomUUID();

    /** Sets the properties that arquillian.xml reads. */
    public static final class Surroundings implements Extension {
        private static final Path BASE =
                Path.of("target", "server-" + UUID.randomUUID()).toAbsolutePath();
        private static final FaultyProxy PROXY = new FaultyProxy();

        static {
            int management = Ports.free();
            Map<String, Object> settings = new HashMap<>(Couch.settings());
            settings.putAll(Map.of(
                    "taxabatch.home",
                    BASE.resolve("home"),
                    "jboss.http.port",
                    Ports.free(),
                    "jboss.management.http.port",
                    management,
                    "TAXABATCH_ROOTS",
                    BASE.resolve("root"),
                    "TAXABATCH_CHUNK_ITEMS",
                    5,
                    "TAXABATCH_MAX_JOBS",
                    10,
                    "COUCHDB_ATTEMPTS",
                    3,
                    "COUCHDB_FAULTY_URL",
                    PROXY.url(),
                    "COUCHDB_FAULTY_USER",
                    "other",
                    "COUCHDB_FAULTY_PASSWORD",
                    PROXY_PASSWORD));
            System.setProperty("arquillian.management.port", String.valueOf(management));
            System.setProperty(
                    "arquillian.server.options",
                    settings.entrySet().stream()
                            .map(setting -> "\"-D" + setting.getKey() + "=" + setting.getValue() + "\"")
                            .collect(Collectors.joining(" ", "-XX:+UseSerialGC -XX:TieredStopAtLevel=1 ", "")));
        }
    }

    protected static Home home() {
        return new Home(Surroundings.BASE.resolve("home"));
    }

    protected static FaultyProxy proxy() {
        return Surroundings.PROXY;
    }

    @BeforeEach
    void connect() throws IOException {
        await().atMost(Duration.ofMinutes(2)).until(() -> Files.exists(home().address()));
        http = new Http(
                Files.readString(home().address()).strip(),
                Files.readString(home().credentials()).strip());
        await().pollDelay(Duration.ZERO)
                .atMost(Duration.ofMinutes(2))
                .until(() -> http.get("/api/health/ready").status() == 200);
        jobs = new Jobs(http);
        folder = Files.createTempDirectory(Files.createDirectories(Surroundings.BASE.resolve("root")), "test");
        proxy().behave();
    }
}
