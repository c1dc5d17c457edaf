package org.taxabatch.batch.translate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Translation;
import org.taxabatch.translate.Translator;

class ReadAheadTest {
    private final Map<String, CompletableFuture<Translation>> submitted = new LinkedHashMap<>();

    /** Takes two at a time, and finishes all at once but "0". */
    private final Translator translator = new Translator() {
        @Override
        public Recipe recipe() {
            return new Recipe("fake", "", null, "");
        }

        @Override
        public String summary() {
            return "fake";
        }

        @Override
        public int capacity() {
            return 2;
        }

        @Override
        public CompletableFuture<Translation> submit(String description) {
            submitted.put(
                    description,
                    description.equals("0") ? new CompletableFuture<>() : CompletableFuture.completedFuture(null));
            return submitted.get(description);
        }

        @Override
        public void close() {}
    };

    @Test
    void aSlowItemHoldsUpNoOtherWhereOrderDoesNotMatter() throws Exception {
        try (ReadAhead<String> ahead = open(ReadAhead.Order.AS_DONE)) {
            for (int item = 1; item < 50; item++) {
                assertThat(ahead.next(() -> false).item()).isEqualTo(String.valueOf(item));
            }
        }
        assertThat(submitted.get("0")).isCancelled();
    }

    @Test
    void inOrderTheDecoderIsFedBehindASlowItemUpToABound() throws Exception {
        try (ReadAhead<String> ahead = open(ReadAhead.Order.AS_READ)) {
            AtomicInteger waits = new AtomicInteger();
            ReadAhead.Translated<String> first = ahead.next(
                    () -> waits.incrementAndGet() == 2 && !submitted.get("0").complete(null));
            assertThat(first.item()).isEqualTo("0");
            assertThat(submitted).hasSize(9);
            for (int item = 1; item < 50; item++) {
                assertThat(ahead.next(() -> false).item()).isEqualTo(String.valueOf(item));
            }
            assertThat(ahead.next(() -> false)).isNull();
        }
    }

    @Test
    void aStopEndsTheWaitWithNoItem() throws Exception {
        try (ReadAhead<String> ahead = open(ReadAhead.Order.AS_READ)) {
            assertThat(ahead.next(() -> true)).isNull();
        }
    }

    private ReadAhead<String> open(ReadAhead.Order order) {
        Iterator<String> items =
                IntStream.range(0, 50).mapToObj(String::valueOf).iterator();
        return new ReadAhead<>(translator, order, () -> items.hasNext() ? items.next() : null, item -> item);
    }
}
