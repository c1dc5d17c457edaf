package org.taxabatch.llm.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.llm.DecoderOptions;
import org.taxabatch.llm.Fixtures;
import org.taxabatch.llm.model.ModelFolder;

class PlacementTest {
    private static final Cuda.Gpu L4 = new Cuda.Gpu("L4", 8, 9);
    private static final Cuda TWO_GPUS = new Cuda(List.of(L4, new Cuda.Gpu("A10", 8, 6)), true, List.of());
    private static final Cuda NO_DRIVER = new Cuda(List.of(), false, List.of("the NVIDIA driver"));
    private static final Cuda NO_LIBRARY = new Cuda(List.of(L4), true, List.of("CUDA 12"));
    private static final long MIB = 1 << 20;

    private static Placement choose(String fixture, String device, Cuda host) {
        return Placement.choose(Fixtures.folder(fixture), new DecoderOptions(device, 0, 0), () -> host);
    }

    @Test
    void eachGpuGetsAReplica() {
        assertThat(choose("fp16", "auto", TWO_GPUS))
                .isEqualTo(new Placement(List.of(Device.gpu(0), Device.gpu(1)), "found L4, A10"));
    }

    @Test
    void autoSaysWhyItChoseTheCpu() {
        List<Placement> placements = List.of(
                choose("fp16", "auto", NO_DRIVER),
                choose("fp16", "auto", NO_LIBRARY),
                choose("fp32", "auto", TWO_GPUS));

        assertThat(placements).flatMap(Placement::devices).noneMatch(Device::cuda);
        assertThat(placements)
                .map(Placement::reason)
                .containsExactly("no NVIDIA GPU was found", "CUDA needs CUDA 12", "the model was exported for the CPU");
    }

    @Test
    void cudaFailsAndNamesWhatIsMissing() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> choose("fp16", "cuda", NO_DRIVER))
                .withMessageContaining("needs the NVIDIA driver");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> choose("fp32", "cuda", TWO_GPUS))
                .withMessageContaining("--device cuda");
    }

    @Test
    void aModelForAnotherProviderIsNamedAsSuch(@TempDir Path parent) throws IOException {
        Path settings = Fixtures.copy("fp16", parent).resolve("genai_config.json");
        Files.writeString(settings, Files.readString(settings).replace("\"cuda\"", "\"dml\""));
        ModelFolder folder = ModelFolder.open(settings.getParent(), null);

        assertThat(Placement.choose(folder, new DecoderOptions("auto", 0, 0), () -> TWO_GPUS)
                        .reason())
                .isEqualTo("the model was exported for the provider dml");
        assertThatThrownBy(() -> Placement.choose(folder, new DecoderOptions("cuda", 0, 0), () -> TWO_GPUS))
                .hasMessageContaining("exported for the provider dml");
    }

    @Test
    void theBatchedInt4KernelIsAskedOfGpusOnly() {
        DecoderOptions options = new DecoderOptions("auto", 0, 0, 0, true);

        assertThat(Placement.choose(Fixtures.folder("fp16"), options, () -> TWO_GPUS)
                        .devices())
                .allMatch(Device::batchedInt4);
        assertThat(Placement.choose(Fixtures.folder("fp16"), options, () -> NO_DRIVER)
                        .devices())
                .noneMatch(Device::batchedInt4);
    }

    @Test
    void aCardWithoutKernelsAndADriverThatDoesNotStartAreNamed() {
        assertThat(Cuda.faults(0, List.of(L4, new Cuda.Gpu("RTX 5090", 12, 0)))).isEmpty();
        assertThat(Cuda.faults(0, List.of(L4, new Cuda.Gpu("B200", 10, 0))))
                .singleElement()
                .asString()
                .contains("B200 has 10.0");
        assertThat(Cuda.faults(803, List.of())).singleElement().asString().contains("error 803");
    }

    @Test
    void cublasIsOutOfMemoryInWordsOfItsOwn() {
        assertThat(new RuntimeFailure("CUBLAS failure 3: the resource allocation failed ; GPU=0").isOutOfMemory())
                .isTrue();
        assertThat(new RuntimeFailure("CUBLAS failure 13: the function failed to launch").isOutOfMemory())
                .isFalse();
    }

    @Test
    void slotsAreSharedOutAndBoundedByMemory() {
        Placement gpus = choose("fp16", "auto", TWO_GPUS);

        assertThat(gpus.slots(0, 0, 256 * MIB, 10_000 * MIB)).isEqualTo(39);
        assertThat(gpus.slots(0, 7, 256 * MIB, 10_000 * MIB)).isEqualTo(4);
        assertThat(gpus.slots(1, 7, 256 * MIB, 10_000 * MIB)).isEqualTo(3);
        assertThat(gpus.slots(0, 500, 256 * MIB, -MIB)).isEqualTo(1);
    }
}
