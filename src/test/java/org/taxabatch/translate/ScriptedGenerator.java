package org.taxabatch.translate;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.taxabatch.llm.Generation;
import org.taxabatch.llm.Request;

/** Answers as a test tells it to, for what no real model does on demand. A word is a token. */
final class ScriptedGenerator implements Generator {
    final List<Request> requests = new CopyOnWriteArrayList<>();
    private final Function<Request, CompletableFuture<Generation>> script;

    ScriptedGenerator(Function<Request, CompletableFuture<Generation>> script) {
        this.script = script;
    }

    /** Each value is written as {@code structure/attribute=text}. */
    static CompletableFuture<Generation> answer(Generation.Ending ending, String... values) {
        List<Generation.Value> parsed = List.of(values).stream()
                .map(value -> value.split("=", 2))
                .map(sides -> new Generation.Value(List.of(sides[0].split("/", -1)), sides[1], -1, -1))
                .toList();
        return CompletableFuture.completedFuture(new Generation("", parsed, ending, 0, List.of()));
    }

    @Override
    public CompletableFuture<Generation> submit(Request request) {
        requests.add(request);
        return script.apply(request);
    }

    @Override
    public int countTokens(String text) {
        return text.split(" ", -1).length;
    }

    @Override
    public int promptOverhead(String instruction) {
        return countTokens(instruction);
    }

    @Override
    public int contextLength() {
        return 4096;
    }

    @Override
    public int slots() {
        return 1;
    }

    @Override
    public String place() {
        return "a script";
    }

    @Override
    public void close() {}
}
