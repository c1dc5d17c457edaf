package org.taxabatch.llm.onnx;

import ai.onnxruntime.OnnxJavaType;
import com.sun.jna.Memory;
import java.util.Arrays;

/** The keys and values of the prefix that all rows share, for a graph that takes them as inputs of their own. */
final class PrefixBuffers implements AutoCloseable {
    /** Gives the prefix no weight at all. */
    private static final float ABSENT = -1e30f;

    private final Signature signature;
    private final DeviceMemory device;
    private final long rowBytes;
    private final long[] tensors;
    private final Memory bias = new Memory(Float.BYTES);
    private long[] views = {};
    private int length;

    PrefixBuffers(Signature signature, DeviceMemory device, long rowBytes) {
        this.signature = signature;
        this.device = device;
        this.rowBytes = rowBytes;
        tensors = new long[signature.past().size()];
        Arrays.setAll(tensors, index -> device.allocate(rowBytes));
    }

    int length() {
        return length;
    }

    /** In the order of {@link Signature#prefixInputs}. */
    long[] views() {
        return views;
    }

    /** Takes the positions after the first from the first slot of a cache, which must have been cleared. */
    void take(long[] cache, int tokens) {
        // Softmax needs something to work on, so an absent prefix is that slot's first position: zeros.
        int width = Math.max(1, tokens);
        long position = (long) signature.headSize() * signature.cacheType().size;
        Arrays.stream(views).forEach(OrtApi::releaseView);
        views = new long[tensors.length + 1];
        for (int index = 0; index < tensors.length; index++) {
            for (int head = 0; head < signature.heads(); head++) {
                long from = cache[index] + rowBytes / signature.heads() * head + (tokens == 0 ? 0 : position);
                device.copy(from, tensors[index] + position * width * head, position * width);
            }
            views[index] =
                    device.view(tensors[index], signature.cacheType(), signature.heads(), width, signature.headSize());
        }
        bias.setFloat(0, tokens == 0 ? ABSENT : 0);
        views[tensors.length] = DeviceMemory.hostView(bias, OnnxJavaType.FLOAT);
        length = tokens;
    }

    @Override
    public void close() {
        Arrays.stream(views).forEach(OrtApi::releaseView);
        bias.close();
    }
}
