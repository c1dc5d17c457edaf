package org.taxabatch.llm;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.taxabatch.error.BadInputException;
import org.taxabatch.llm.model.ModelFolder;
import org.taxabatch.llm.model.Tokenizer;
import org.taxabatch.llm.onnx.Cuda;
import org.taxabatch.llm.onnx.Network;
import org.taxabatch.llm.onnx.Placement;
import org.taxabatch.llm.onnx.Signature;

/** Greedy, constrained generation from an ONNX model, for many requests at once. Safe across threads. */
public final class Decoder implements AutoCloseable {
    private static final int DEFAULT_CONTEXT = 2048;

    private final ModelFolder folder;
    private final Placement placement;
    private final Tokenizer tokenizer;
    /** By instruction, the tokens that its prompts begin with. */
    private final LoadingCache<String, int[]> prefixes;

    private final int contextLength;
    private final Meter meter = new Meter();
    private final BlockingDeque<Sequence> queue = new LinkedBlockingDeque<>();
    private final Answers answers = new Answers(this::schedule, meter);
    private final List<Worker> workers = new ArrayList<>();
    private final AtomicBoolean closed = new AtomicBoolean();

    private record Worker(Network network, Replica replica, Thread thread) {}

    private Decoder(ModelFolder folder, DecoderOptions options, Placement placement) {
        this.folder = folder;
        this.placement = placement;
        contextLength = Math.min(
                folder.contextLength(), options.contextLength() > 0 ? options.contextLength() : DEFAULT_CONTEXT);
        tokenizer = folder.loadTokenizer();
        prefixes = Caffeine.newBuilder().executor(Runnable::run).maximumSize(16).build(tokenizer::prefix);
    }

    /**
     * Loads the weights and starts the replicas.
     *
     * @throws BadInputException if the model cannot be used, or cannot be used on the device asked for
     * @throws IllegalStateException if the machine cannot hold it
     */
    public static Decoder load(ModelFolder folder, DecoderOptions options) {
        return load(folder, options, Placement.choose(folder, options, Cuda::detect));
    }

    static Decoder load(ModelFolder folder, DecoderOptions options, Placement placement) {
        Decoder decoder = new Decoder(folder, options, placement);
        try {
            for (int replica = 0; replica < decoder.placement.devices().size(); replica++) {
                decoder.start(replica, options.slots());
            }
            return decoder;
        } catch (RuntimeException | Error e) {
            decoder.close();
            throw e;
        }
    }

    private void start(int index, int askedSlots) {
        Network network = Network.load(folder, placement.devices().get(index));
        Replica replica;
        try {
            Signature signature = network.signature();
            if (tokenizer.vocabulary().size() > signature.vocabularySize()) {
                throw new BadInputException(
                        "bad-model",
                        "The tokenizer.json of " + folder.path() + " has more tokens than the "
                                + signature.vocabularySize() + " of its graph. Use the model's own tokenizer.");
            }
            replica = new Replica(
                    queue,
                    slots -> network.openCache(slots, contextLength, meter),
                    placement.slots(index, askedSlots, signature.cacheBytesPerToken() * contextLength),
                    tokenizer.vocabulary(),
                    signature.vocabularySize(),
                    folder.settings().endTokens(),
                    meter);
        } catch (RuntimeException | Error e) {
            network.close();
            throw e;
        }
        Thread thread = new Thread(() -> serve(network, replica), "decoder-" + index);
        thread.setDaemon(true);
        workers.add(new Worker(network, replica, thread));
        thread.start();
    }

    /** The thread frees its own network, so a run that outlasts {@link #close} never loses its memory. */
    private void serve(Network network, Replica replica) {
        try {
            replica.run();
        } finally {
            synchronized (workers) {
                network.close();
            }
        }
    }

    /**
     * Returns at once. A limit that is reached is an {@link Generation.Ending}; only a failure of the machine completes
     * the future exceptionally. Cancelling the future drops the work.
     */
    public CompletableFuture<Generation> submit(Request request) {
        return answers.submit(request, () -> prepare(request));
    }

    /** Tokenizes all of them first, so that a fast model finds them waiting and fills its batch. */
    List<CompletableFuture<Generation>> submitTogether(List<Request> requests) {
        List<Sequence> prepared = requests.stream().map(this::prepare).toList();
        return IntStream.range(0, requests.size())
                .mapToObj(index -> answers.submit(requests.get(index), () -> prepared.get(index)))
                .toList();
    }

    private Sequence prepare(Request request) {
        int[] prompt = tokenizer.prompt(request.instruction(), request.text());
        return new Sequence(request, prompt, prefixes.get(request.instruction()), contextLength);
    }

    private void schedule(Sequence sequence) {
        if (sequence.length() == 0) {
            sequence.ending().complete(Generation.Ending.COMPLETE);
        } else if (sequence.length() >= contextLength) {
            sequence.ending().complete(Generation.Ending.CONTEXT_FULL);
        } else {
            queue.add(sequence);
        }
    }

    /** Makes a request that was answered recently run again. */
    public void forgetAnswers() {
        answers.forget();
    }

    public int countTokens(String text) {
        return tokenizer.encode(text).length;
    }

    /** The tokens of a prompt without its text. Where they meet, the whole may differ from the sum by one or two. */
    public int promptOverhead(String instruction) {
        return tokenizer.prompt(instruction, "").length;
    }

    /** The most tokens of a prompt and its answer together. */
    public int contextLength() {
        return contextLength;
    }

    /** How many requests can be under way at once. It falls if memory runs out. */
    public int slots() {
        return workers.stream().mapToInt(worker -> worker.replica().slots()).sum();
    }

    public int replicas() {
        return workers.size();
    }

    /** Where the model runs: {@code cuda} or {@code cpu}. */
    public String device() {
        return placement.devices().get(0).cuda() ? "cuda" : "cpu";
    }

    /** Why it runs there, as a clause: "no NVIDIA GPU was found". */
    public String deviceReason() {
        return placement.reason();
    }

    public Counters counters() {
        return meter.read();
    }

    int[] promptTokens(String instruction, String text) {
        return tokenizer.prompt(instruction, text);
    }

    /** Cancels what is pending, and ends the runs under way. */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        answers.close();
        queue.clear();
        synchronized (workers) {
            for (Worker worker : workers) {
                worker.replica().stop();
                worker.network().terminate();
                worker.thread().interrupt();
            }
        }
        tokenizer.close();
        try {
            for (Worker worker : workers) {
                worker.thread().join(2000);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
