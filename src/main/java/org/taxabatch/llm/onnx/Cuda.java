package org.taxabatch.llm.onnx;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtProvider;
import ai.onnxruntime.OrtSession;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.taxabatch.llm.model.NativeLibraries;

/**
 * What this host has of CUDA.
 *
 * @param gpus the names of the devices that the driver shows
 * @param missing what stands in the way of using them
 */
public record Cuda(List<String> gpus, List<String> missing) {
    private static final String DRIVER = Platform.isWindows() ? "nvcuda.dll" : "libcuda.so.1";
    private static final List<String> LIBRARIES = Platform.isWindows()
            ? List.of("cudart64_12.dll", "cublas64_12.dll", "cublasLt64_12.dll", "cudnn64_9.dll")
            : List.of("libcudart.so.12", "libcublas.so.12", "libcublasLt.so.12", "libcudnn.so.9");

    public static Cuda detect() {
        NativeLibraries.onnxRuntime();
        List<String> missing = new ArrayList<>();
        // The GPU build lists the provider on any host, so this tells only which build it is.
        if (!OrtEnvironment.getAvailableProviders().contains(OrtProvider.CUDA)) {
            missing.add("the gpu build of taxabatch (mvn -Pgpu package)");
        }
        Optional<NativeLibrary> driver = load(DRIVER);
        List<String> gpus = driver.map(Cuda::gpus).orElse(List.of());
        if (gpus.isEmpty()) {
            missing.add(
                    driver.isEmpty()
                            ? "the NVIDIA driver (" + DRIVER + ")"
                            : "a GPU that the driver shows (see nvidia-smi and CUDA_VISIBLE_DEVICES)");
        }
        Optional<String> refusal = missing.isEmpty() ? tryProvider() : Optional.empty();
        if (!missing.isEmpty() || refusal.isPresent()) {
            List<String> absent =
                    LIBRARIES.stream().filter(name -> load(name).isEmpty()).toList();
            if (!absent.isEmpty()) {
                missing.add("CUDA 12 and cuDNN 9 on the library path (" + String.join(", ", absent) + ")");
            }
            refusal.ifPresent(cause -> missing.add("a CUDA provider that loads (" + cause + ")"));
        }
        return new Cuda(gpus, List.copyOf(missing));
    }

    public boolean usable() {
        return missing.isEmpty();
    }

    private static Optional<String> tryProvider() {
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            Device.gpu(0).configure(options);
            return Optional.empty();
        } catch (OrtException e) {
            return Optional.of(String.valueOf(e.getMessage()).strip());
        }
    }

    private static List<String> gpus(NativeLibrary driver) {
        int[] count = new int[1];
        if (!call(driver, "cuInit", 0) || !call(driver, "cuDeviceGetCount", (Object) count)) {
            return List.of();
        }
        List<String> names = new ArrayList<>();
        for (int index = 0; index < count[0]; index++) {
            int[] device = new int[1];
            byte[] name = new byte[256];
            boolean named = call(driver, "cuDeviceGet", device, index)
                    && call(driver, "cuDeviceGetName", name, name.length, device[0]);
            names.add(named ? Native.toString(name, "UTF-8") : "GPU " + index);
        }
        return List.copyOf(names);
    }

    /** Without an answer there is no bound, and the cache is halved until it fits. */
    static long freeBytes(int gpu) {
        long[] free = new long[1];
        boolean known = load(LIBRARIES.get(0))
                .filter(runtime ->
                        call(runtime, "cudaSetDevice", gpu) && call(runtime, "cudaMemGetInfo", free, new long[1]))
                .isPresent();
        return known ? free[0] : Long.MAX_VALUE;
    }

    private static boolean call(NativeLibrary library, String function, Object... arguments) {
        return library.getFunction(function).invokeInt(arguments) == 0;
    }

    private static Optional<NativeLibrary> load(String name) {
        try {
            return Optional.of(NativeLibrary.getInstance(name));
        } catch (UnsatisfiedLinkError absent) {
            return Optional.empty();
        }
    }
}
