package org.taxabatch.llm.model;

import ai.djl.huggingface.tokenizers.jni.LibUtils;
import ai.djl.huggingface.tokenizers.jni.TokenizersLibrary;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;

/** The only way to the native libraries, so that neither is ever loaded with its telemetry on. */
public final class NativeLibraries {
    private static final String TELEMETRY_VARIABLE = "ORT_DISABLE_TELEMETRY";
    private static final String XQA_VARIABLE = "ORT_ENABLE_XQA";

    static {
        System.setProperty("ai.djl.offline", "true");
        System.setProperty("OPT_OUT_TRACKING", "true");
        // On a CUDA host DJL would download another build of the tokenizer.
        System.setProperty("RUST_FLAVOR", "cpu");
        setVariable(TELEMETRY_VARIABLE, "1");
        // This attention kernel raises its limit of shared memory once in a process, so a second GPU cannot start it.
        if (System.getenv(XQA_VARIABLE) == null) {
            setVariable(XQA_VARIABLE, "0");
        }
    }

    private NativeLibraries() {}

    /** ONNX Runtime reads the process's environment, which Java cannot change. */
    private static void setVariable(String name, String value) {
        int status = Platform.isWindows()
                ? NativeLibrary.getInstance("ucrtbase").getFunction("_putenv_s").invokeInt(new Object[] {name, value})
                : NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
                        .getFunction("setenv")
                        .invokeInt(new Object[] {name, value, 1});
        if (status != 0) {
            throw new IllegalStateException("Cannot set " + name + "=" + value + ", so no model is loaded.");
        }
    }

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
