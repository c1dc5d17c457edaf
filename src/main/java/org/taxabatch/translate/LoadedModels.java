package org.taxabatch.translate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToLongFunction;
import org.taxabatch.llm.Counters;
import org.taxabatch.llm.Decoder;
import org.taxabatch.llm.DecoderOptions;
import org.taxabatch.llm.Generation;
import org.taxabatch.llm.Request;
import org.taxabatch.llm.model.ModelFolder;

/** Decoders, shared by those who ask for the same model. An idle one stays until another needs the memory. */
final class LoadedModels implements AutoCloseable {
    private record Key(String fingerprint, DecoderOptions options) {}

    private final Map<Key, Loaded> loaded = new LinkedHashMap<>();
    /** Read without the lock, which is held for the minutes that a large model may take to load. */
    private final List<Decoder> counted = new CopyOnWriteArrayList<>();

    private Counters retired = sum(List.of());
    private boolean closed;

    synchronized Generator lease(ModelFolder folder, String fingerprint, DecoderOptions options) {
        if (closed) {
            throw new IllegalStateException("The models are closed, since the server is shutting down.");
        }
        Key key = new Key(fingerprint, options);
        Loaded model = loaded.get(key);
        if (model == null) {
            loaded.values().removeIf(other -> other.users == 0 && retire(other.decoder));
            model = new Loaded(Decoder.load(folder, options));
            loaded.put(key, model);
            counted.add(model.decoder);
        }
        model.users++;
        return new Lease(model);
    }

    private synchronized void release(Loaded model) {
        if (--model.users == 0) {
            loaded.values().removeIf(other -> other != model && other.users == 0 && retire(other.decoder));
        }
    }

    private boolean retire(Decoder decoder) {
        decoder.close();
        synchronized (counted) {
            counted.remove(decoder);
            retired = sum(List.of(retired, decoder.counters()));
        }
        return true;
    }

    int size() {
        return counted.size();
    }

    Counters counters() {
        synchronized (counted) {
            List<Counters> all = new ArrayList<>(List.of(retired));
            counted.forEach(decoder -> all.add(decoder.counters()));
            return sum(all);
        }
    }

    private static Counters sum(List<Counters> all) {
        ToLongFunction<ToLongFunction<Counters>> total =
                field -> all.stream().mapToLong(field).sum();
        return new Counters(
                total.applyAsLong(Counters::requests),
                total.applyAsLong(Counters::reused),
                total.applyAsLong(Counters::promptTokens),
                total.applyAsLong(Counters::prefilledTokens),
                total.applyAsLong(Counters::generatedTokens),
                total.applyAsLong(Counters::steps),
                total.applyAsLong(Counters::stepRows),
                total.applyAsLong(Counters::stepSlots),
                total.applyAsLong(Counters::runtimeNanos),
                total.applyAsLong(Counters::busyNanos));
    }

    @Override
    public synchronized void close() {
        closed = true;
        loaded.values().removeIf(model -> retire(model.decoder));
    }

    private static final class Loaded {
        final Decoder decoder;
        int users;

        Loaded(Decoder decoder) {
            this.decoder = decoder;
        }
    }

    private final class Lease implements Generator {
        private final Loaded model;
        private final AtomicBoolean released = new AtomicBoolean();

        Lease(Loaded model) {
            this.model = model;
        }

        @Override
        public CompletableFuture<Generation> submit(Request request) {
            return model.decoder.submit(request);
        }

        @Override
        public int countTokens(String text) {
            return model.decoder.countTokens(text);
        }

        @Override
        public int promptOverhead(String instruction) {
            return model.decoder.promptOverhead(instruction);
        }

        @Override
        public int contextLength() {
            return model.decoder.contextLength();
        }

        @Override
        public int slots() {
            return model.decoder.slots();
        }

        @Override
        public String place() {
            return model.decoder.device() + " (" + model.decoder.deviceReason() + ")";
        }

        @Override
        public void close() {
            if (!released.getAndSet(true)) {
                release(model);
            }
        }
    }
}
