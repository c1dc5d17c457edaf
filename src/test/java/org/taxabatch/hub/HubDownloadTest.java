package org.taxabatch.hub;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.hub.HubMock.Fault;
import org.taxabatch.hub.HubMock.Seen;

@Timeout(60)
class HubDownloadTest {
    private final Map<String, String> environment = new HashMap<>();
    private final List<Long> progress = new ArrayList<>();
    private final byte[] weights = new byte[400_000];
    private HubMock hub;

    @TempDir
    private Path folder;

    @BeforeEach
    void startHub() throws IOException {
        hub = new HubMock();
        new Random(1).nextBytes(weights);
        hub.files.put("model.onnx.data", weights);
        publish("model.onnx", "genai_config.json", "tokenizer.json", "model.safetensors", "README.md");
    }

    @AfterEach
    void stopHub() {
        hub.close();
    }

    private void publish(String... names) {
        for (String name : names) {
            hub.files.put(name, name.getBytes(UTF_8));
        }
    }

    /** The mock stands in for the public hub too, so that no test can reach the real one. */
    private String pull(String repository, String variant) throws IOException, InterruptedException {
        return new HubDownload(environment, hub.endpoint(), Duration.ofSeconds(2))
                .pull(repository, "main", variant, folder, (file, done, total) -> progress.add(100 * done / total));
    }

    private String pull() throws IOException, InterruptedException {
        return pull("lab/toy", null);
    }

    @Test
    void fetchesTheModelsFilesAndNoOthersWithProgress() throws Exception {
        assertThat(pull()).isEqualTo(HubMock.COMMIT);

        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(
                        "model.onnx", "model.onnx.data", "genai_config.json", "tokenizer.json", "pull.json");
        assertThat(folder.resolve("model.onnx.data")).hasBinaryContent(weights);
        assertThat(progress).isSorted().endsWith(100L).anyMatch(percent -> percent > 10 && percent < 90);
    }

    @Test
    void theTokenGoesToTheHubAndNotToWhereItRedirects() throws Exception {
        hub.token = "hf_secret";
        assertThatIllegalArgumentException().isThrownBy(this::pull).withMessageContaining("set HF_TOKEN");
        environment.put("HF_TOKEN", "hf_secret\n");

        pull();

        assertThat(hub.storageRequests).isNotEmpty().map(Seen::authorization).containsOnly("");
    }

    @Test
    void goesOnAfterCutsSilenceAndABusyServer() throws Exception {
        hub.faults.addAll(List.of(Fault.STALL, Fault.BUSY, Fault.CUT, Fault.NO_RANGES));

        pull();

        assertThat(hub.storageRequests.get(1).range()).isEqualTo("bytes=200000-");
        assertThat(folder.resolve("model.onnx.data")).hasBinaryContent(weights);
    }

    @Test
    void aSecondPullResumesTheFirstWhichLeftNoModel() throws Exception {
        hub.faults.add(Fault.STALL);
        hub.faults.addAll(Collections.nCopies(5, Fault.BUSY));
        assertThatIOException().isThrownBy(this::pull).withMessageContainingAll("model.onnx.data", "503");
        assertThat(folder.toFile().list()).containsExactly(".partial");
        hub.storageRequests.clear();

        pull();

        assertThat(hub.storageRequests.get(0).range()).isEqualTo("bytes=200000-");
        assertThat(folder.resolve("model.onnx.data")).hasBinaryContent(weights);
    }

    @Test
    void aFileWithTheWrongChecksumIsNeverKept() {
        hub.faults.addAll(Collections.nCopies(5, Fault.CORRUPT));

        assertThatIOException().isThrownBy(this::pull).withMessageContaining("checksum");
        assertThat(folder.resolve("model.onnx.data")).doesNotExist();
    }

    @Test
    void pullingAgainFetchesOnlyWhatChangedAndKeepsTheUsersFiles() throws Exception {
        pull();
        Files.writeString(folder.resolve("notes.txt"), "mine");
        hub.files.remove("genai_config.json");
        hub.files.put("tokenizer.json", "new".getBytes(UTF_8));
        hub.storageRequests.clear();

        pull();

        assertThat(hub.storageRequests).isEmpty();
        assertThat(folder.resolve("tokenizer.json")).hasContent("new");
        assertThat(folder.resolve("genai_config.json")).doesNotExist();
        assertThat(folder.resolve("notes.txt")).exists();
    }

    @Test
    void aVariantIsChosenFromSeveralAndGetsTheSharedTokenizer() throws Exception {
        publish("cuda/int4/model.onnx", "cuda/int4/model.onnx_data", "cuda/int4/genai_config.json");
        assertThatIllegalArgumentException()
                .isThrownBy(this::pull)
                .withMessageContainingAll("--variant", "cuda/int4/model.onnx");

        pull("lab/toy", "cuda");

        assertThat(folder.resolve("genai_config.json")).hasContent("cuda/int4/genai_config.json");
        assertThat(folder.resolve("model.onnx_data")).exists();
        assertThat(folder.resolve("tokenizer.json")).exists();
    }

    @Test
    void badRequestsAreRefusedWithTheWayOut() throws IOException {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> pull("lab/none", null))
                .withMessageContaining("not exist");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> pull("../toy", null))
                .withMessageContaining("OWNER/NAME");
        publish("model.onnx\\..\\..\\outside");
        assertThatIllegalArgumentException().isThrownBy(this::pull).withMessageContaining("unsafe name");
        hub.files.keySet().removeIf(name -> name.contains(".onnx"));
        assertThatIllegalArgumentException().isThrownBy(this::pull).withMessageContaining("taxabatch-export lab/toy");
        Files.writeString(folder.resolve("thesis.txt"), "mine");
        assertThatIllegalArgumentException().isThrownBy(this::pull).withMessageContaining("holds other files");
    }

    @Test
    void offlineModeRulesOutThePublicHubButNotANamedOne() throws Exception {
        environment.put("HF_HUB_OFFLINE", "1");
        assertThatIllegalArgumentException().isThrownBy(this::pull).withMessageContaining("HF_HUB_OFFLINE");
        assertThat(hub.hubRequests).isEmpty();

        try (HubMock mirror = new HubMock()) {
            mirror.files.putAll(hub.files);
            environment.put("HF_ENDPOINT", mirror.endpoint() + "/");

            assertThat(pull()).isEqualTo(HubMock.COMMIT);
            assertThat(hub.hubRequests).isEmpty();
        }
    }
}
