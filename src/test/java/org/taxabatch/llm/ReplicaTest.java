package org.taxabatch.llm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.taxabatch.llm.Fixtures.Case;
import org.taxabatch.llm.grammar.Grammar;
import org.taxabatch.llm.model.ModelFolder;
import org.taxabatch.llm.onnx.Device;
import org.taxabatch.llm.onnx.KvCache;
import org.taxabatch.llm.onnx.Network;
import org.taxabatch.llm.onnx.RuntimeFailure;

@Timeout(60)
class ReplicaTest {
    private static final String ARENA_FULL = "Failed to allocate memory for requested buffer of size 1048576";

    private final ModelFolder folder = Fixtures.folder("fp32");
    private final Network network = Network.load(folder, Device.cpu(1));
    private final Meter meter = new Meter();
    private final BlockingDeque<Sequence> queue = new LinkedBlockingDeque<>();
    private final List<Case> cases = Fixtures.cases("fp32");
    private Replica replica;
    private Thread thread;

    /** The real cache, with a step that fails for some batch sizes. */
    private record Failing(KvCache real, IntPredicate fails, String message) implements KvCache {
        @Override
        public int slots() {
            return real.slots();
        }

        @Override
        public void feed(int slot, int[] tokens, int from, int to) {
            real.feed(slot, tokens, from, to);
        }

        @Override
        public void step(int rows, int[] tokens, int[] positions) {
            if (fails.test(rows)) {
                throw new RuntimeFailure(message);
            }
            real.step(rows, tokens, positions);
        }

        @Override
        public void readLogits(int row, float[] logits) {
            real.readLogits(row, logits);
        }

        @Override
        public void copy(int fromSlot, int toSlot) {
            real.copy(fromSlot, toSlot);
        }

        @Override
        public void close() {
            real.close();
        }
    }

    @AfterEach
    void stop() throws InterruptedException {
        replica.stop();
        thread.interrupt();
        thread.join();
        network.close();
    }

    private void start(IntFunction<KvCache> caches) {
        int logits = network.signature().vocabularySize();
        replica = new Replica(
                queue,
                caches,
                8,
                Fixtures.vocabulary("fp32"),
                logits,
                folder.settings().endTokens(),
                meter);
        thread = new Thread(replica);
        thread.start();
    }

    private Sequence enqueue(Case each) {
        int[] prompt = each.prompt().stream().mapToInt(Integer::intValue).toArray();
        Sequence sequence = new Sequence(each.request(Grammar.none()), prompt, new int[0], 128);
        queue.add(sequence);
        return sequence;
    }

    private void assertAllRight(List<Sequence> sequences) {
        assertThat(sequences)
                .map(sequence -> sequence.result(sequence.ending().join()).tokens())
                .isEqualTo(cases.stream().map(Case::tokens).toList());
    }

    @Test
    void outOfMemoryInAStepHalvesTheBatchAndLosesNothing() {
        List<Sequence> sequences = cases.stream().map(this::enqueue).toList();

        start(slots -> new Failing(network.openCache(slots, 128, meter), rows -> rows > 3, ARENA_FULL));

        assertAllRight(sequences);
        assertThat(replica.slots()).isEqualTo(2);
    }

    @Test
    void aCacheThatTheAllocatorRefusesIsHalved() {
        List<Sequence> sequences = cases.stream().map(this::enqueue).toList();

        // Petabytes: the refusal, and its wording, are ONNX Runtime's own.
        start(slots -> slots > 4 ? network.openCache(1 << 20, 1 << 24, meter) : network.openCache(slots, 128, meter));

        assertAllRight(sequences);
        assertThat(replica.slots()).isEqualTo(4);
    }

    @Test
    void withNoMemoryForOneRequestItFailsAndSaysWhatToDo() {
        start(slots -> new Failing(network.openCache(slots, 128, meter), rows -> true, ARENA_FULL));

        assertThatThrownBy(enqueue(cases.get(0)).ending()::join).hasMessageContaining("Lower maxLength");
    }

    @Test
    void anotherFailureFailsItsBatchAndTheNextRequestIsServed() {
        List<Sequence> doomed = cases.stream().limit(2).map(this::enqueue).toList();

        start(slots -> new Failing(network.openCache(slots, 128, meter), rows -> rows == 2, "illegal address"));

        doomed.forEach(sequence -> assertThatThrownBy(sequence.ending()::join).hasMessageContaining("illegal address"));
        assertThat(enqueue(cases.get(0)).ending().join()).isEqualTo(Generation.Ending.COMPLETE);
        assertThat(replica.slots()).isEqualTo(8);
    }
}
