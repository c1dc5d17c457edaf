package org.taxabatch.llm.onnx;

import java.util.regex.Pattern;

/** An error from ONNX Runtime. */
public final class RuntimeFailure extends IllegalStateException {
    private static final long serialVersionUID = 1;

    // It has no code for running out of memory: these are the words of its arena, of C++, of CUDA and of cuBLAS.
    private static final Pattern OUT_OF_MEMORY = Pattern.compile(
            "failed to allocate|smaller than requested bytes|bad.alloc|out of memory|alloc_failed|resource allocation failed",
            Pattern.CASE_INSENSITIVE);

    public RuntimeFailure(String message) {
        super("ONNX Runtime failed: " + message);
    }

    public RuntimeFailure(Exception cause) {
        super("ONNX Runtime failed: " + cause.getMessage(), cause);
    }

    public boolean isOutOfMemory() {
        return OUT_OF_MEMORY.matcher(String.valueOf(getMessage())).find();
    }
}
