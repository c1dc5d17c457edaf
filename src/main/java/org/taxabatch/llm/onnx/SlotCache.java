package org.taxabatch.llm.onnx;

import static ai.onnxruntime.OnnxJavaType.INT64;

import com.sun.jna.Memory;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.llm.Meter;

/**
 * A cache of fixed slots that stays in the device's memory and is updated in place. GroupQueryAttention takes either
 * one token for each of many rows or many tokens for one row, so a run views the first slots or a single one.
 */
final class SlotCache implements KvCache {
    private final Signature signature;
    private final Meter meter;
    private final int slots;
    private final int contextLength;
    /** Of one slot in one of the cache's tensors. */
    private final long rowBytes;

    private final DeviceMemory device;
    private final OrtApi.Run run;
    private final @Nullable PrefixBuffers prefix;
    private final long[] tensors;
    private final List<Memory> hostMemory = new ArrayList<>();
    private final List<Long> views = new ArrayList<>();
    private final Integers ids;
    private final Integers positionIds;
    private final Integers ones;
    /** GroupQueryAttention reads only each row's sum, so the width stays fixed and a step changes one cell a row. */
    private final Integers stepMask;

    private final int[] maskSums;
    private final Memory logits;
    private final Logits scores;
    private final BitSet cleared = new BitSet();
    /** By slot, and by the number of rows less one; empty until first used. */
    private final long[][] slotViews;

    private final long[][] stepViews;
    private int firstLogits;

    private record Integers(Memory memory, LongBuffer values) {}

    static SlotCache open(Network network, int slots, int contextLength, Meter meter) {
        DeviceMemory device = new DeviceMemory(network, meter);
        try {
            return new SlotCache(network, device, slots, contextLength, meter);
        } catch (RuntimeException e) {
            device.close();
            throw e;
        }
    }

    private SlotCache(Network network, DeviceMemory device, int slots, int contextLength, Meter meter) {
        this.device = device;
        this.slots = slots;
        this.contextLength = contextLength;
        this.meter = meter;
        signature = network.signature();
        tensors = new long[signature.past().size()];
        rowBytes = signature.cacheBytesPerToken() / tensors.length * contextLength;
        Arrays.setAll(tensors, index -> device.allocate(slots * rowBytes));
        prefix = signature.prefixInputs().isEmpty() ? null : new PrefixBuffers(signature, device, rowBytes);
        ids = integers(Math.max(slots, MAX_FEED));
        positionIds = integers(Math.max(slots, MAX_FEED));
        stepMask = integers((long) slots * contextLength);
        ones = integers(contextLength);
        for (int position = 0; position < contextLength; position++) {
            ones.values().put(position, 1);
        }
        maskSums = new int[slots];
        long scored = Math.max(slots, signature.lastLogitsOnly() ? 1 : MAX_FEED);
        logits = host(scored * signature.vocabularySize() * signature.logitType().size);
        scores = new Logits(signature.logitType(), logits.getByteBuffer(0, logits.size()));
        slotViews = new long[slots][0];
        stepViews = new long[slots][0];
        run = new OrtApi.Run(
                network.session(),
                network.runOptions(),
                Stream.of(signature.past(), signature.plainInputs(), signature.prefixInputs())
                        .flatMap(List::stream)
                        .toArray(String[]::new),
                Stream.concat(signature.present().stream(), Stream.of(Signature.LOGITS))
                        .toArray(String[]::new));
    }

    private Memory host(long bytes) {
        Memory memory = new Memory(bytes);
        hostMemory.add(memory);
        return memory;
    }

    private Integers integers(long count) {
        Memory memory = host(count * Long.BYTES);
        memory.clear();
        return new Integers(memory, memory.getByteBuffer(0, memory.size()).asLongBuffer());
    }

    @Override
    public int slots() {
        return slots;
    }

    @Override
    public boolean sharesPrefix() {
        return prefix != null;
    }

    @Override
    public void share(int[] tokens) {
        PrefixBuffers buffers = Objects.requireNonNull(prefix);
        clear(0);
        buffers.take(tensors, 0);
        for (int from = 0; from < tokens.length; from = KvCache.feedEnd(from, tokens.length)) {
            feed(0, tokens, from, KvCache.feedEnd(from, tokens.length));
        }
        buffers.take(tensors, tokens.length);
    }

    /** Where a position lies in a slot. A shared prefix takes one place there, which holds zeros. */
    private int place(int position) {
        return prefix == null ? position : position - prefix.length() + 1;
    }

    @Override
    public void feed(int slot, int[] tokens, int from, int to) {
        clear(slot);
        for (int position = from; position < to; position++) {
            ids.values().put(position - from, tokens[position]);
            positionIds.values().put(position - from, position);
        }
        if (slotViews[slot].length == 0) {
            slotViews[slot] = keep(cacheViews(slot, 1));
        }
        int scored = signature.lastLogitsOnly() ? 1 : to - from;
        long[] plain = plainViews(1, to - from, scored, ones, place(to));
        try {
            execute(slotViews[slot], plain, 0);
        } finally {
            Arrays.stream(plain).forEach(OrtApi::releaseView);
        }
        firstLogits = scored - 1;
    }

    @Override
    public void step(int rows, int[] tokens, int[] positions) {
        for (int row = 0; row < rows; row++) {
            ids.values().put(row, tokens[row]);
            positionIds.values().put(row, positions[row]);
            int sum = place(positions[row]) + 1;
            while (maskSums[row] < sum) {
                stepMask.values().put(row * contextLength + maskSums[row]++, 1);
            }
            while (maskSums[row] > sum) {
                stepMask.values().put(row * contextLength + --maskSums[row], 0);
            }
        }
        if (stepViews[rows - 1].length == 0) {
            long[] plain = plainViews(rows, 1, 1, stepMask, contextLength);
            long[] all = Arrays.copyOf(cacheViews(0, rows), tensors.length + plain.length);
            System.arraycopy(plain, 0, all, tensors.length, plain.length);
            stepViews[rows - 1] = keep(all);
        }
        execute(stepViews[rows - 1], stepViews[rows - 1], tensors.length);
        firstLogits = 0;
    }

    private void execute(long[] cache, long[] plain, int plainOffset) {
        int plainInputs = signature.plainInputs().size();
        System.arraycopy(cache, 0, run.inputs, 0, tensors.length);
        System.arraycopy(cache, 0, run.outputs, 0, tensors.length);
        System.arraycopy(plain, plainOffset, run.inputs, tensors.length, plainInputs);
        run.outputs[tensors.length] = plain[plainOffset + plainInputs];
        if (prefix != null) {
            System.arraycopy(prefix.views(), 0, run.inputs, tensors.length + plainInputs, prefix.views().length);
        }
        run.execute(meter);
    }

    private long[] cacheViews(int firstSlot, int rows) {
        long[] shape = {rows, signature.heads(), contextLength, signature.headSize()};
        return Arrays.stream(tensors)
                .map(tensor -> device.view(tensor + firstSlot * rowBytes, signature.cacheType(), shape))
                .toArray();
    }

    /** The plain inputs in their order, and then the logits. */
    private long[] plainViews(int rows, int length, int scored, Integers mask, int maskWidth) {
        List<String> names = signature.plainInputs();
        long[] plain = new long[names.size() + 1];
        for (int index = 0; index < names.size(); index++) {
            plain[index] = switch (names.get(index)) {
                case Signature.IDS -> DeviceMemory.hostView(ids.memory(), INT64, rows, length);
                case Signature.POSITIONS -> DeviceMemory.hostView(positionIds.memory(), INT64, rows, length);
                case Signature.MASK -> DeviceMemory.hostView(mask.memory(), INT64, rows, maskWidth);
                default -> DeviceMemory.hostView(ones.memory(), INT64);
            };
        }
        plain[names.size()] =
                DeviceMemory.hostView(logits, signature.logitType(), rows, scored, signature.vocabularySize());
        return plain;
    }

    private long[] keep(long[] created) {
        Arrays.stream(created).forEach(views::add);
        return created;
    }

    /** A GPU kernel may multiply unused positions by zero, which does not undo a NaN left in fresh memory. */
    private void clear(int slot) {
        if (!cleared.get(slot)) {
            try (Memory zeros = new Memory(rowBytes)) {
                zeros.clear();
                for (long tensor : tensors) {
                    device.upload(zeros, tensor + slot * rowBytes);
                }
            }
            cleared.set(slot);
        }
    }

    @Override
    public void readLogits(int row, float[] into) {
        scores.read(firstLogits + row, into);
    }

    @Override
    public void copy(int fromSlot, int toSlot) {
        for (long tensor : tensors) {
            device.copy(tensor + fromSlot * rowBytes, tensor + toSlot * rowBytes, rowBytes);
        }
        cleared.set(toSlot);
    }

    @Override
    public void close() {
        views.forEach(OrtApi::releaseView);
        if (prefix != null) {
            prefix.close();
        }
        run.close();
        hostMemory.forEach(Memory::close);
        device.close();
    }
}
