package org.taxabatch.llm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.llm.Probe.Outcome;

class ProbeTest {
    @Test
    void passesOnTheCpuAndOnAGpuIfThereIsOne() {
        Probe probe = Probe.run();

        assertThat(probe.cpu().outcome()).isEqualTo(Outcome.PASSED);
        assertThat(probe.gpu().outcome()).isEqualTo(probe.cuda().usable() ? Outcome.PASSED : Outcome.SKIPPED);
    }

    @Test
    void failsWhenTheTokensDiffer(@TempDir Path folder) throws IOException {
        Probe.unpack(folder);
        Files.write(
                folder.resolve("expected.json"),
                Files.readAllBytes(Fixtures.path("lora-merged").resolve("expected.json")));

        Probe.Check check = Probe.check(folder, "cpu", 1);

        assertThat(check.outcome()).isEqualTo(Outcome.FAILED);
        assertThat(check.detail()).contains("instead of");
    }
}
