package org.taxabatch.server;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.taxabatch.testing.FaultyProxy;

class CouchGreetingTest {
    @Test
    void aServerThatKnowsNoUserOfOursFailsTheCheck() throws Exception {
        try (FaultyProxy proxy = new FaultyProxy()) {
            proxy.misbehave(call -> call.answer(200, "{\"userCtx\": {\"name\": null, \"roles\": []}}"));
            Map<String, String> settings = Map.of("COUCHDB_LAB_URL", proxy.url());

            assertThatThrownBy(() -> CouchGreeting.of("lab", name -> Optional.ofNullable(settings.get(name))))
                    .hasMessageContaining("COUCHDB_LAB_USER");
        }
    }
}
