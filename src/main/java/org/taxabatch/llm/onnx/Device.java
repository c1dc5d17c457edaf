package org.taxabatch.llm.onnx;

import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession.SessionOptions;
import ai.onnxruntime.providers.OrtCUDAProviderOptions;

/**
 * Where one replica of a model runs.
 *
 * @param threads of the CPU
 */
public record Device(boolean cuda, int index, int threads) {
    public static Device cpu(int threads) {
        return new Device(false, 0, threads);
    }

    static Device gpu(int index) {
        return new Device(true, index, 1);
    }

    String allocatorName() {
        return cuda ? "Cuda" : "Cpu";
    }

    void configure(SessionOptions options) throws OrtException {
        options.setIntraOpNumThreads(threads);
        if (cuda) {
            try (OrtCUDAProviderOptions provider = new OrtCUDAProviderOptions(index)) {
                // By default the arena doubles, and would claim far more than the cache that was sized to fit.
                provider.add("arena_extend_strategy", "kSameAsRequested");
                options.addCUDA(provider);
            }
        }
    }
}
