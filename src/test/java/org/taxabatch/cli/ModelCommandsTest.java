package org.taxabatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.hub.HubMock;
import org.taxabatch.llm.model.ModelFolder;

class ModelCommandsTest {
    private static final Path FIXTURE = Path.of("src/test/resources/models/shared-prefix");

    @Test
    void aPulledModelIsWholeAndIsFoundByItsName(@TempDir Path home) throws IOException, InterruptedException {
        try (HubMock hub = new HubMock();
                Stream<Path> files = Files.list(FIXTURE)) {
            for (Path file : files.toList()) {
                hub.files.put(file.getFileName().toString(), Files.readAllBytes(file));
            }
            hub.token = "hf_secret";
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            ProcessBuilder command = new ProcessBuilder(
                    java,
                    "-cp",
                    System.getProperty("java.class.path"),
                    Main.class.getName(),
                    "model",
                    "pull",
                    "lab/toy");
            command.environment().put("TAXABATCH_HOME", home.toString());
            command.environment().put("HF_ENDPOINT", hub.endpoint());
            command.environment().put("HF_HUB_OFFLINE", "1");
            command.environment().put("HF_TOKEN", hub.token);

            Process process = command.redirectErrorStream(true).start();

            assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                    .contains("100% of", "Use it with model=toy");
            assertThat(process.waitFor()).isZero();
            assertThat(ModelFolder.open(home.resolve("models/toy"), null).fingerprint())
                    .isEqualTo(ModelFolder.open(FIXTURE, null).fingerprint());
        }
    }
}
