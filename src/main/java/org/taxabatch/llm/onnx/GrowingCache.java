package org.taxabatch.llm.onnx;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import com.sun.jna.Memory;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.llm.Meter;
import org.taxabatch.llm.model.NativeLibraries;

/**
 * The cache of a graph that returns a longer one from every run, as Optimum's do. It has one slot: a ragged batch would
 * need padding, and which side is right depends on the graph's attention.
 */
final class GrowingCache implements KvCache {
    private final OrtEnvironment environment = NativeLibraries.onnxRuntime();
    private final Network network;
    private final Signature signature;
    private final Meter meter;
    private OrtSession.@Nullable Result last;
    private int length;

    GrowingCache(Network network, Meter meter) {
        this.network = network;
        this.meter = meter;
        signature = network.signature();
    }

    @Override
    public int slots() {
        return 1;
    }

    @Override
    public void feed(int slot, int[] tokens, int from, int to) {
        // The cached branch of a merged graph may take only one token.
        int first = signature.plainInputs().contains(Signature.CACHE_BRANCH) ? 0 : from;
        run(Arrays.stream(tokens, first, to).asLongStream().toArray(), first);
    }

    @Override
    public void step(int rows, int[] tokens, int[] positions) {
        run(new long[] {tokens[0]}, positions[0]);
    }

    private void run(long[] ids, int from) {
        List<OnnxTensor> created = new ArrayList<>();
        List<Memory> buffers = new ArrayList<>();
        Map<String, OnnxTensor> inputs = new HashMap<>();
        try {
            for (String name : signature.plainInputs()) {
                inputs.put(name, track(created, plainInput(name, ids, from)));
            }
            for (int index = 0; index < signature.past().size(); index++) {
                String present = signature.present().get(index);
                inputs.put(
                        signature.past().get(index),
                        from > 0 && from == length
                                ? output(present)
                                : track(created, firstPositions(present, from, buffers)));
            }
            long started = System.nanoTime();
            OrtSession.Result result = network.session().run(inputs, network.runOptions());
            meter.runtimeNanos.add(System.nanoTime() - started);
            close();
            last = result;
            length = from + ids.length;
        } catch (OrtException e) {
            throw new RuntimeFailure(e);
        } finally {
            created.forEach(OnnxTensor::close);
            buffers.forEach(Memory::close);
        }
    }

    private static OnnxTensor track(List<OnnxTensor> created, OnnxTensor tensor) {
        created.add(tensor);
        return tensor;
    }

    private OnnxTensor plainInput(String name, long[] ids, int from) throws OrtException {
        int to = from + ids.length;
        return switch (name) {
            case Signature.IDS -> row(ids);
            case Signature.POSITIONS -> row(LongStream.range(from, to).toArray());
            case Signature.MASK ->
                row(LongStream.range(0, to).map(position -> 1).toArray());
            case Signature.CACHE_BRANCH -> OnnxTensor.createTensor(environment, new boolean[] {from > 0});
            default -> OnnxTensor.createTensor(environment, LongBuffer.wrap(new long[] {1}), new long[0]);
        };
    }

    private OnnxTensor row(long[] values) throws OrtException {
        return OnnxTensor.createTensor(environment, new long[][] {values});
    }

    private OnnxTensor firstPositions(String present, int kept, List<Memory> buffers) throws OrtException {
        int positionBytes = signature.headSize() * signature.cacheType().size;
        int headBytes = kept * positionBytes;
        long size = (long) signature.heads() * headBytes;
        // A direct buffer would be freed only by a garbage collection.
        Memory memory = new Memory(Math.max(1, size));
        buffers.add(memory);
        ByteBuffer cut = memory.getByteBuffer(0, size);
        if (kept > 0) {
            ByteBuffer whole = output(present).getByteBuffer();
            for (int head = 0; head < signature.heads(); head++) {
                cut.put(head * headBytes, whole, head * length * positionBytes, headBytes);
            }
        }
        long[] shape = {1, signature.heads(), kept, signature.headSize()};
        return OnnxTensor.createTensor(environment, cut, shape, signature.cacheType());
    }

    private OnnxTensor output(String name) {
        if (last == null) {
            throw new IllegalStateException("The model has not run yet.");
        }
        return (OnnxTensor) last.get(name).orElseThrow();
    }

    @Override
    public void readLogits(int row, float[] logits) {
        OnnxTensor scores = output(Signature.LOGITS);
        int position = (int) scores.getInfo().getShape()[1] - 1;
        new Logits(signature.logitType(), scores.getByteBuffer()).read(position, logits);
    }

    @Override
    public void copy(int fromSlot, int toSlot) {
        throw new IllegalStateException("A growing cache has one slot.");
    }

    @Override
    public void close() {
        if (last != null) {
            last.close();
            last = null;
        }
    }
}
