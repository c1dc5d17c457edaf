package org.taxabatch.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class JobQueueTest {
    private final Deque<Runnable> threads = new ArrayDeque<>();
    private final List<Long> ran = new ArrayList<>();
    private final Set<Long> stopped = new HashSet<>();
    private final JobQueue queue = new JobQueue(2, threads::add);

    @Test
    void asManyRunAsThereAreThreadsAndTheRestFollowInOrder() {
        add(1, 2, 3, 4);
        assertThat(threads).hasSize(2);

        while (!threads.isEmpty()) {
            assertThat(threads).hasSizeLessThanOrEqualTo(2);
            threads.remove().run();
        }
        assertThat(ran).containsExactly(1L, 2L, 3L, 4L);
        assertThat(queue.all()).isEmpty();
    }

    @Test
    void aWaitingJobThatIsStoppedEndsWithoutAThread() {
        add(1, 2, 3, 4);
        stopped.add(4L);
        queue.advance();

        assertThat(ran).containsExactly(4L);
        assertThat(queue.all()).containsExactlyInAnyOrder(1L, 2L, 3L);
    }

    private void add(long... executions) {
        for (long id : executions) {
            queue.add(new JobQueue.Entry(id, () -> ran.add(id), () -> stopped.contains(id)));
            queue.advance();
        }
    }
}
