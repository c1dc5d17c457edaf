package org.taxabatch.llm.model;

import ai.djl.huggingface.tokenizers.jni.LibUtils;
import ai.djl.huggingface.tokenizers.jni.TokenizersLibrary;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;

/** The only way to the native libraries, so that neither is ever loaded with its telemetry on. */
public final class NativeLibraries {
    static final String TELEMETRY_VARIABLE = "ORT_DISABLE_TELEMETRY";

    static {
        System.setProperty("ai.djl.offline", "true");
        System.setProperty("OPT_OUT_TRACKING", "true");
        // On a CUDA host DJL would download another build of the tokenizer.
        System.setProperty("RUST_FLAVOR", "cpu");
        // ONNX Runtime reads the process's environment, which Java cannot change.
        int status = Platform.isWindows()
                ? NativeLibrary.getInstance("ucrtbase")
                        .getFunction("_putenv_s")
                        .invokeInt(new Object[] {TELEMETRY_VARIABLE, "1"})
                : NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
                        .getFunction("setenv")
                        .invokeInt(new Object[] {TELEMETRY_VARIABLE, "1", 1});
        if (status != 0) {
            throw new IllegalStateException("Cannot set " + TELEMETRY_VARIABLE + "=1, so no model is loaded.");
        }
    }

    private NativeLibraries() {}

    public static OrtEnvironment onnxRuntime() {
        try {
            OrtEnvironment environment = OrtEnvironment.getEnvironment();
            environment.setTelemetry(false);
            return environment;
        } catch (OrtException | LinkageError e) {
            throw new IllegalStateException(
                    "ONNX Runtime cannot be loaded (" + e + "). It needs a temporary folder that allows execution.", e);
        }
    }

    static TokenizersLibrary tokenizers() {
        LibUtils.checkStatus();
        return TokenizersLibrary.LIB;
    }
}
