package org.taxabatch.llm.onnx;

import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtSession;
import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.LongByReference;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.taxabatch.error.BadInputException;
import org.taxabatch.llm.Meter;
import org.taxabatch.llm.model.NativeLibraries;

/**
 * The calls of ONNX Runtime's C API that its Java API lacks: device memory, tensors that view it, and a run that takes
 * them. All reflection is here. Handles and addresses are longs.
 */
public final class OrtApi {
    /** The release whose private fields these are. The C table only ever grows, so its indexes stay true. */
    public static final String VERSION = "1.29.0";

    private static final int ARENA_ALLOCATOR = 1;
    private static final int DEFAULT_MEMORY = 0;
    private static final Pointer TABLE = table();
    private static final Function GET_ERROR_MESSAGE = function(2);
    private static final Function RUN = function(9);
    private static final Function CREATE_TENSOR_WITH_DATA = function(49);
    private static final Function CREATE_MEMORY_INFO = function(68);
    private static final Function ALLOCATOR_ALLOC = function(75);
    private static final Function ALLOCATOR_FREE = function(76);
    private static final Function RELEASE_STATUS = function(93);
    private static final Function RELEASE_MEMORY_INFO = function(94);
    private static final Function RELEASE_VALUE = function(96);
    private static final Function CREATE_ALLOCATOR = function(131);
    private static final Function RELEASE_ALLOCATOR = function(132);

    private OrtApi() {}

    private static Pointer table() {
        NativeLibraries.onnxRuntime();
        try {
            Field field = Class.forName("ai.onnxruntime.OnnxRuntime", true, OrtEnvironment.class.getClassLoader())
                    .getDeclaredField("ortApiHandle");
            field.setAccessible(true);
            return new Pointer(field.getLong(null));
        } catch (ReflectiveOperationException e) {
            throw changed(e);
        }
    }

    private static long handle(Object owner) {
        try {
            Field field = owner.getClass().getDeclaredField("nativeHandle");
            field.setAccessible(true);
            return field.getLong(owner);
        } catch (ReflectiveOperationException e) {
            throw changed(e);
        }
    }

    private static IllegalStateException changed(ReflectiveOperationException cause) {
        return new IllegalStateException("This ONNX Runtime is not built like " + VERSION + ". Use that one.", cause);
    }

    private static Function function(int index) {
        return Function.getFunction(TABLE.getPointer((long) index * Native.POINTER_SIZE));
    }

    /** Describes the memory of a device: {@code Cpu} or {@code Cuda}. */
    static long memoryInfo(String allocatorName, int device) {
        // ONNX Runtime has kept the name's address rather than a copy, so the name is never freed.
        long name = Native.malloc(allocatorName.length() + 1L);
        new Pointer(name).setString(0, allocatorName, "US-ASCII");
        return create(CREATE_MEMORY_INFO, name, ARENA_ALLOCATOR, device, DEFAULT_MEMORY);
    }

    static long allocator(OrtSession session, long memoryInfo) {
        return create(CREATE_ALLOCATOR, handle(session), memoryInfo);
    }

    static long allocate(long allocator, long bytes) {
        return create(ALLOCATOR_ALLOC, allocator, bytes);
    }

    static void free(long allocator, long address) {
        check(ALLOCATOR_FREE.invokeLong(new Object[] {allocator, address}));
    }

    /** A tensor over memory that it does not own. */
    static long view(long memoryInfo, long address, OnnxJavaType type, long... shape) {
        long bytes = type.size;
        for (long dimension : shape) {
            bytes *= dimension;
        }
        int element = switch (type) {
            case FLOAT -> 1;
            case UINT8 -> 2;
            case INT32 -> 6;
            case INT64 -> 7;
            case FLOAT16 -> 10;
            case BFLOAT16 -> 16;
            default -> throw new BadInputException("bad-model", "No tensor of " + type + " is supported.");
        };
        return create(CREATE_TENSOR_WITH_DATA, memoryInfo, address, bytes, shape, (long) shape.length, element);
    }

    static void releaseView(long view) {
        RELEASE_VALUE.invokeVoid(new Object[] {view});
    }

    static void releaseAllocator(long allocator) {
        RELEASE_ALLOCATOR.invokeVoid(new Object[] {allocator});
    }

    static void releaseMemoryInfo(long memoryInfo) {
        RELEASE_MEMORY_INFO.invokeVoid(new Object[] {memoryInfo});
    }

    private static long create(Function function, Object... arguments) {
        LongByReference result = new LongByReference();
        Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
        all[arguments.length] = result;
        check(function.invokeLong(all));
        return result.getValue();
    }

    private static void check(long status) {
        if (status != 0) {
            Object[] arguments = {status};
            String message = GET_ERROR_MESSAGE.invokePointer(arguments).getString(0, "UTF-8");
            RELEASE_STATUS.invokeVoid(arguments);
            throw new RuntimeFailure(message);
        }
    }

    /** A run of a session, prepared once. The caller fills in the views, and every output is written in place. */
    static final class Run implements AutoCloseable {
        final long[] inputs;
        final long[] outputs;
        private final Memory names;
        private final Object[] arguments;

        Run(OrtSession session, OrtSession.RunOptions options, String[] inputNames, String[] outputNames) {
            inputs = new long[inputNames.length];
            outputs = new long[outputNames.length];
            String all = String.join("\0", inputNames) + "\0" + String.join("\0", outputNames) + "\0";
            byte[] bytes = all.getBytes(StandardCharsets.UTF_8);
            names = new Memory(bytes.length);
            names.write(0, bytes, 0, bytes.length);
            long[] addresses = new long[inputs.length + outputs.length];
            for (int index = 0, offset = 0; index < addresses.length; index++) {
                addresses[index] = Pointer.nativeValue(names) + offset;
                offset += (int) names.indexOf(offset, (byte) 0) + 1;
            }
            arguments = new Object[] {
                handle(session),
                handle(options),
                Arrays.copyOf(addresses, inputs.length),
                inputs,
                (long) inputs.length,
                Arrays.copyOfRange(addresses, inputs.length, addresses.length),
                (long) outputs.length,
                outputs
            };
        }

        void execute(Meter meter) {
            long started = System.nanoTime();
            long status = RUN.invokeLong(arguments);
            meter.runtimeNanos.add(System.nanoTime() - started);
            check(status);
        }

        @Override
        public void close() {
            names.close();
        }
    }
}
