package org.taxabatch.translate;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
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
import org.taxabatch.llm.model.Tokenizer;

/** Decoders, shared by those who ask for the same model. An idle one stays until another needs the memory. */
final class LoadedModels implements AutoCloseable {
    /** Slots grow by this many tokens, so that jobs with prompts of much the same length share a loaded model. */
    private static final int SLOT_STEP = 128;

    private record Key(String fingerprint, DecoderOptions options) {
        /** A model with longer slots will do. */
        boolean serves(Key wanted) {
            int length = wanted.options().contextLength();
            return options.contextLength() >= length
                    && wanted.equals(new Key(fingerprint, options.withContextLength(length)));
        }
    }

    private record Prompt(String fingerprint, String instruction) {}

    private final Cache<Prompt, Integer> overheads =
            Caffeine.newBuilder().executor(Runnable::run).maximumSize(16).build();
    private final Map<Key, Loaded> loaded = new LinkedHashMap<>();
    /** Read without the lock, which is held for the minutes that a large model may take to load. */
    private final List<Decoder> counted = new CopyOnWriteArrayList<>();

    private Counters retired = sum(List.of());
    private boolean closed;

    /** The options' context length is the limit. The slots are only as long as the plan's requests can get. */
    synchronized Generator lease(ModelFolder folder, String fingerprint, DecoderOptions limits, Plan plan) {
        if (closed) {
            throw new IllegalStateException("The models are closed, since the server is shutting down.");
        }
        DecoderOptions options =
                limits.withContextLength(slotLength(folder, fingerprint, limits.contextLength(), plan));
        Key key = new Key(fingerprint, options);
        Loaded model = loaded.entrySet().stream()
                .filter(entry -> entry.getKey().serves(key))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
        if (model == null) {
            loaded.values().removeIf(other -> other.users == 0 && retire(other.decoder));
            model = new Loaded(Decoder.load(folder, options));
            loaded.put(key, model);
            counted.add(model.decoder);
        }
        model.users++;
        return new Lease(model, limits.contextLength());
    }

    int slotLength(ModelFolder folder, String fingerprint, int limit, Plan plan) {
        int overhead = overheads.get(new Prompt(fingerprint, plan.instruction()), prompt -> {
            try (Tokenizer tokenizer = folder.loadTokenizer()) {
                return tokenizer.prompt(prompt.instruction(), "").length;
            }
        });
        return (int) Math.min(limit, (plan.reach(overhead) + SLOT_STEP - 1) / SLOT_STEP * SLOT_STEP);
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
        private final int contextLength;
        private final AtomicBoolean released = new AtomicBoolean();

        Lease(Loaded model, int contextLength) {
            this.contextLength = contextLength;
            this.model = model;
        }

        @Override
        public CompletableFuture<Generation> submit(Request request) {
            return model.decoder.submit(request);
        }

        @Override
        public void forgetAnswers() {
            model.decoder.forgetAnswers();
        }

        @Override
        public int countTokens(String text) {
            return model.decoder.countTokens(text);
        }

        @Override
        public int promptOverhead(String instruction) {
            return model.decoder.promptOverhead(instruction);
        }

        /** The limit, not the slots' length, which must have no say in how a text is cut. */
        @Override
        public int contextLength() {
            return contextLength;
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
