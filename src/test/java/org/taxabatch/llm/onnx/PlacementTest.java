package org.taxabatch.llm.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.taxabatch.llm.DecoderOptions;
import org.taxabatch.llm.Fixtures;

class PlacementTest {
    private static final Cuda TWO_GPUS = new Cuda(List.of("L4", "A10"), List.of());
    private static final Cuda NO_DRIVER = new Cuda(List.of(), List.of("the NVIDIA driver"));
    private static final Cuda NO_CUDNN = new Cuda(List.of("L4"), List.of("cuDNN 9"));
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
                choose("fp16", "auto", NO_DRIVER), choose("fp16", "auto", NO_CUDNN), choose("fp32", "auto", TWO_GPUS));

        assertThat(placements).flatMap(Placement::devices).noneMatch(Device::cuda);
        assertThat(placements)
                .map(Placement::reason)
                .containsExactly("no NVIDIA GPU was found", "CUDA needs cuDNN 9", "the model was exported for the CPU");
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
    void slotsAreSharedOutAndBoundedByMemory() {
        Placement gpus = choose("fp16", "auto", TWO_GPUS);

        assertThat(gpus.slots(0, 0, 256 * MIB, 10_000 * MIB)).isEqualTo(39);
        assertThat(gpus.slots(0, 7, 256 * MIB, 10_000 * MIB)).isEqualTo(4);
        assertThat(gpus.slots(1, 7, 256 * MIB, 10_000 * MIB)).isEqualTo(3);
        assertThat(gpus.slots(0, 500, 256 * MIB, -MIB)).isEqualTo(1);
    }
}
