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
 * @param gpus the devices that the driver shows
 * @param present whether there is a GPU, even one that a broken driver cannot show
 * @param missing what stands in the way of using them
 */
public record Cuda(List<Gpu> gpus, boolean present, List<String> missing) {
    private static final String DRIVER = Platform.isWindows() ? "nvcuda.dll" : "libcuda.so.1";
    private static final List<String> LIBRARIES = Platform.isWindows()
            ? List.of("cudart64_12.dll", "cublas64_12.dll", "cublasLt64_12.dll", "curand64_10.dll")
            : List.of("libcudart.so.12", "libcublas.so.12", "libcublasLt.so.12", "libcurand.so.10");

    // The driver's codes and attributes, from cuda.h.
    private static final int STUB_LIBRARY = 34;
    private static final int NO_DEVICE = 100;
    private static final int CAPABILITY_MAJOR = 75;
    private static final int CAPABILITY_MINOR = 76;

    /** A card and its compute capability. */
    public record Gpu(String name, int major, int minor) {
        /** ONNX Runtime's CUDA library has code for these generations, and none that a driver could compile for others. */
        boolean isSupported() {
            return (major >= 6 && major <= 9) || major == 12;
        }
    }

    public static Cuda detect() {
        NativeLibraries.onnxRuntime();
        List<String> missing = new ArrayList<>();
        // The GPU build lists the provider on any host, so this tells only which build it is.
        if (!OrtEnvironment.getAvailableProviders().contains(OrtProvider.CUDA)) {
            missing.add("the gpu build of taxabatch (mvn -Pgpu package)");
        }
        Optional<NativeLibrary> driver = load(DRIVER);
        int status = driver.map(library -> library.getFunction("cuInit").invokeInt(new Object[] {0}))
                .orElse(STUB_LIBRARY);
        List<Gpu> gpus = status == 0 ? gpus(driver.orElseThrow()) : List.of();
        missing.addAll(faults(status, gpus));
        Optional<String> refusal = missing.isEmpty() ? tryProvider() : Optional.empty();
        if (!missing.isEmpty() || refusal.isPresent()) {
            List<String> absent =
                    LIBRARIES.stream().filter(name -> load(name).isEmpty()).toList();
            if (!absent.isEmpty()) {
                missing.add("CUDA 12 (12.8 or later) on the library path (" + String.join(", ", absent) + ")");
            }
            refusal.ifPresent(cause -> missing.add("a CUDA provider that loads (" + cause + ")"));
        }
        return new Cuda(gpus, !gpus.isEmpty() || isBroken(status), List.copyOf(missing));
    }

    private static boolean isBroken(int status) {
        return status != 0 && status != STUB_LIBRARY && status != NO_DEVICE;
    }

    /** What the driver's start and its list of cards show to be missing. */
    static List<String> faults(int status, List<Gpu> gpus) {
        if (status == STUB_LIBRARY) {
            return List.of("the NVIDIA driver (" + DRIVER + ")");
        }
        if (isBroken(status)) {
            return List.of("an NVIDIA driver that starts (cuInit gives error " + status + "; see nvidia-smi)");
        }
        if (gpus.isEmpty()) {
            return List.of("a GPU that the driver shows (see nvidia-smi and CUDA_VISIBLE_DEVICES)");
        }
        return gpus.stream()
                .filter(gpu -> !gpu.isSupported())
                .map(gpu -> "cards of compute capability 6 to 9 or 12 (" + gpu.name() + " has " + gpu.major() + "."
                        + gpu.minor() + "; hide it with CUDA_VISIBLE_DEVICES, or use it through an inference server)")
                .distinct()
                .toList();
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

    private static List<Gpu> gpus(NativeLibrary driver) {
        int[] count = new int[1];
        call(driver, "cuDeviceGetCount", (Object) count);
        List<Gpu> gpus = new ArrayList<>();
        for (int index = 0; index < count[0]; index++) {
            int[] device = new int[1];
            byte[] name = new byte[256];
            int[] major = new int[1];
            int[] minor = new int[1];
            boolean known = call(driver, "cuDeviceGet", device, index)
                    && call(driver, "cuDeviceGetName", name, name.length, device[0])
                    && call(driver, "cuDeviceGetAttribute", major, CAPABILITY_MAJOR, device[0])
                    && call(driver, "cuDeviceGetAttribute", minor, CAPABILITY_MINOR, device[0]);
            gpus.add(new Gpu(known ? Native.toString(name, "UTF-8") : "GPU " + index, major[0], minor[0]));
        }
        return List.copyOf(gpus);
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
