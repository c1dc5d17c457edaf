package org.taxabatch.batch;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Translation;
import org.taxabatch.translate.Translator;

/**
 * Submits descriptions ahead of the item that the step is at, so that the decoder stays full while a chunk is written.
 */
final class ReadAhead<T> implements AutoCloseable {
    /** Gives the next item, or null at the end. */
    interface Items<T> {
        @Nullable
        T next() throws IOException;
    }

    /** An item and its translation to come. */
    record Pending<T>(T item, CompletableFuture<Translation> translation) {}

    private final Deque<Pending<T>> window = new ArrayDeque<>();
    private final Translator translator;
    private final Items<T> items;
    private final Function<T, String> description;
    private boolean ended;

    ReadAhead(Translator translator, Items<T> items, Function<T, String> description) {
        this.translator = translator;
        this.items = items;
        this.description = description;
    }

    @Nullable
    Pending<T> next() throws IOException {
        while (!ended && (window.isEmpty() || window.size() <= translator.capacity())) {
            T item = items.next();
            if (item == null) {
                ended = true;
            } else {
                window.add(new Pending<>(item, translator.submit(description.apply(item))));
            }
        }
        return window.poll();
    }

    @Override
    public void close() {
        window.forEach(pending -> pending.translation().cancel(false));
    }
}
