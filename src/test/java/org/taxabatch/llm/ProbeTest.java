package org.taxabatch.llm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.llm.Probe.Check;
import org.taxabatch.llm.Probe.Outcome;
import org.taxabatch.llm.model.ModelFolder;
import org.taxabatch.llm.onnx.Cuda;
import org.taxabatch.llm.onnx.Device;

class ProbeTest {
    private static final Cuda.Gpu L4 = new Cuda.Gpu("L4", 8, 9);

    @Test
    void passesOnTheCpuWithLongPromptsAndOnAGpuIfThereIsOne() {
        Probe probe = Probe.run();

        assertThat(probe.cpu().outcome()).as(probe.cpu().detail()).isEqualTo(Outcome.PASSED);
        assertThat(probe.cpu().detail()).containsPattern("up to [34]\\d\\d tokens");
        assertThat(probe.gpu().outcome() == Outcome.PASSED)
                .isEqualTo(probe.cuda().usable());
    }

    @Test
    void failsWhenTheTokensDiffer(@TempDir Path cache) throws IOException {
        Path folder = Probe.MODEL.unpack(cache);
        Files.write(
                folder.resolve("expected.json"),
                Files.readAllBytes(Fixtures.path("lora-merged").resolve("expected.json")));

        Check check = Probe.check(folder, Device.cpu(1));

        assertThat(ModelFolder.open(folder, null).settings().headSize()).isEqualTo(128);
        assertThat(check.outcome()).isEqualTo(Outcome.FAILED);
        assertThat(check.detail()).contains("instead of");
    }

    @Test
    void oneBadGpuAmongSeveralFailsTheCheckAndIsNamed() {
        Check check = Probe.checkGpus(
                new Cuda(List.of(L4, L4, L4), true, List.of()),
                gpu -> gpu.index() == 1 ? new Check(Outcome.FAILED, "bad") : new Check(Outcome.PASSED, "good"));

        assertThat(check).isEqualTo(new Check(Outcome.FAILED, "GPU 0 (L4): good; GPU 1 (L4): bad; GPU 2 (L4): good"));
    }

    @Test
    void aGpuThatCannotBeUsedIsAFailureAndNoGpuIsNone() {
        Check unused = new Check(Outcome.PASSED, "");

        assertThat(Probe.checkGpus(new Cuda(List.of(L4), true, List.of("CUDA 12")), gpu -> unused)
                        .outcome())
                .isEqualTo(Outcome.FAILED);
        assertThat(Probe.checkGpus(new Cuda(List.of(), false, List.of("a driver")), gpu -> unused)
                        .outcome())
                .isEqualTo(Outcome.SKIPPED);
    }
}
