package org.taxabatch.llm.onnx;

import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.taxabatch.llm.Meter;
import org.taxabatch.llm.model.NativeLibraries;

/** Buffers where a model runs. The CPU and a GPU differ only in the allocator's name. */
final class DeviceMemory implements AutoCloseable {
    private static final long HOST = OrtApi.memoryInfo("Cpu", 0);

    private final Meter meter;
    private final long info;
    private final long allocator;
    private final OrtSession identity;
    private final OrtApi.Run copy;
    private final List<Long> buffers = new ArrayList<>();

    DeviceMemory(Network network, Meter meter) {
        this.meter = meter;
        info = OrtApi.memoryInfo(
                network.device().allocatorName(), network.device().index());
        allocator = OrtApi.allocator(network.session(), info);
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            network.device().configure(options);
            options.setIntraOpNumThreads(1);
            identity = NativeLibraries.onnxRuntime().createSession(identityGraph(), options);
        } catch (OrtException e) {
            throw new RuntimeFailure(e);
        }
        copy = new OrtApi.Run(identity, network.runOptions(), new String[] {"from"}, new String[] {"to"});
    }

    static long hostView(Memory memory, OnnxJavaType type, long... shape) {
        return OrtApi.view(HOST, Pointer.nativeValue(memory), type, shape);
    }

    long allocate(long bytes) {
        long address = OrtApi.allocate(allocator, bytes);
        buffers.add(address);
        return address;
    }

    long view(long address, OnnxJavaType type, long... shape) {
        return OrtApi.view(info, address, type, shape);
    }

    void copy(long from, long to, long bytes) {
        copyView(view(from, OnnxJavaType.UINT8, bytes), to, bytes);
    }

    void upload(Memory from, long to) {
        copyView(hostView(from, OnnxJavaType.UINT8, from.size()), to, from.size());
    }

    private void copyView(long source, long to, long bytes) {
        copy.inputs[0] = source;
        copy.outputs[0] = view(to, OnnxJavaType.UINT8, bytes);
        try {
            copy.execute(meter);
        } finally {
            OrtApi.releaseView(source);
            OrtApi.releaseView(copy.outputs[0]);
        }
    }

    /** The model {@code to = Identity(from)} over bytes, by the field numbers of onnx.proto: a copy on any device. */
    private static byte[] identityGraph() {
        byte[] bytesType = field(2, field(1, number(1, 2)));
        byte[] node = field(1, text(1, "from"), text(2, "to"), text(4, "Identity"));
        byte[] graph = field(
                7, node, text(2, "copy"), field(11, text(1, "from"), bytesType), field(12, text(1, "to"), bytesType));
        return join(number(1, 8), graph, field(8, number(2, 13)));
    }

    private static byte[] number(int field, int value) {
        return new byte[] {(byte) (field << 3), (byte) value};
    }

    private static byte[] text(int field, String value) {
        return field(field, value.getBytes(StandardCharsets.US_ASCII));
    }

    private static byte[] field(int field, byte[]... parts) {
        byte[] content = join(parts);
        return join(new byte[] {(byte) ((field << 3) | 2), (byte) content.length}, content);
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            joined.writeBytes(part);
        }
        return joined.toByteArray();
    }

    @Override
    public void close() {
        buffers.forEach(address -> OrtApi.free(allocator, address));
        OrtApi.releaseAllocator(allocator);
        OrtApi.releaseMemoryInfo(info);
        copy.close();
        try {
            identity.close();
        } catch (OrtException e) {
            throw new RuntimeFailure(e);
        }
    }
}
