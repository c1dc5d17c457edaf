package org.taxabatch.llm.onnx;

import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession.SessionOptions;
import ai.onnxruntime.providers.OrtCUDAProviderOptions;

/**
 * Where one replica of a model runs.
 *
 * @param threads of the CPU
 * @param batchedInt4 see {@link org.taxabatch.llm.DecoderOptions}
 */
public record Device(boolean cuda, int index, int threads, boolean batchedInt4) {
    /**
     * Flash (1), memory-efficient (2) and plain (16) attention. Left to itself, ONNX Runtime prefers cuDNN's on newer
     * cards, which builds a plan for every length of prompt.
     */
    private static final String ATTENTION_KERNELS = String.valueOf(1 | 2 | 16);

    public static Device cpu(int threads) {
        return new Device(false, 0, threads, false);
    }

    public static Device gpu(int index) {
        return new Device(true, index, 1, false);
    }

    String allocatorName() {
        return cuda ? "Cuda" : "Cpu";
    }

    void configure(SessionOptions options) throws OrtException {
        options.setIntraOpNumThreads(threads);
        if (batchedInt4) {
            options.addConfigEntry("ep.cuda.fpa_intb_gemm", "1");
        }
        if (cuda) {
            try (OrtCUDAProviderOptions provider = new OrtCUDAProviderOptions(index)) {
                // By default the arena doubles, and would claim far more than the cache that was sized to fit.
                provider.add("arena_extend_strategy", "kSameAsRequested");
                provider.add("sdpa_kernel", ATTENTION_KERNELS);
                options.addCUDA(provider);
            }
        }
    }
}
