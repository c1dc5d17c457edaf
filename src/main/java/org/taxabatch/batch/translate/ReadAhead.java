package org.taxabatch.batch.translate;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Translation;
import org.taxabatch.translate.Translator;

/**
 * Submits descriptions ahead of the step and hands them over as they are done, so that neither a chunk's write nor one
 * long description lets the decoder run empty.
 */
public final class ReadAhead<T> implements AutoCloseable {
    /** Gives the next item, or null at the end. */
    public interface Items<T> {
        @Nullable
        T next() throws IOException;
    }

    /** An item and its translation. */
    public record Translated<T>(T item, String description, Translation translation) {}

    private record Pending<T>(T item, String description, CompletableFuture<Translation> translation) {}

    /** In which order the step needs its items. */
    public enum Order {
        AS_DONE(1),
        /** Finished items wait behind a slow one, and a kill loses them, so there is a bound. */
        AS_READ(4);

        private final int capacitiesHeld;

        Order(int capacitiesHeld) {
            this.capacitiesHeld = capacitiesHeld;
        }
    }

    private final Deque<Pending<T>> window = new ArrayDeque<>();
    private final AtomicInteger unfinished = new AtomicInteger();
    private final Semaphore news = new Semaphore(0);
    private final Translator translator;
    private final Order order;
    private final Items<T> items;
    private final Function<T, String> description;
    private boolean ended;

    public ReadAhead(Translator translator, Order order, Items<T> items, Function<T, String> description) {
        this.translator = translator;
        this.order = order;
        this.items = items;
        this.description = description;
    }

    /** The next finished item. Null at the end, and when {@code stopping} ends the wait for one. */
    public @Nullable Translated<T> next(BooleanSupplier stopping)
            throws IOException, InterruptedException, ExecutionException {
        while (true) {
            news.drainPermits();
            fill();
            Iterator<Pending<T>> candidates = window.iterator();
            for (int left = order == Order.AS_READ ? 1 : window.size(); left > 0 && candidates.hasNext(); left--) {
                Pending<T> pending = candidates.next();
                if (pending.translation().isDone()) {
                    candidates.remove();
                    return new Translated<>(
                            pending.item(),
                            pending.description(),
                            pending.translation().get());
                }
            }
            if (window.isEmpty() || stopping.getAsBoolean()) {
                return null;
            }
            boolean unused = news.tryAcquire(100, TimeUnit.MILLISECONDS);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the step reads the outcome from the translation itself
    private void fill() throws IOException {
        int capacity = translator.capacity();
        while (!ended && unfinished.get() <= capacity && window.size() <= order.capacitiesHeld * capacity) {
            T item = items.next();
            if (item == null) {
                ended = true;
            } else {
                String text = description.apply(item);
                CompletableFuture<Translation> translation = translator.submit(text);
                window.add(new Pending<>(item, text, translation));
                unfinished.incrementAndGet();
                translation.whenComplete((result, failure) -> {
                    unfinished.decrementAndGet();
                    news.release();
                });
            }
        }
    }

    @Override
    public void close() {
        window.forEach(pending -> pending.translation().cancel(false));
    }
}
