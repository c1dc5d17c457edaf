package org.taxabatch.llm;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxabatch.llm.grammar.Grammar;
import org.taxabatch.llm.model.ModelFolder;
import org.taxabatch.llm.model.ModelJson;

/**
 * Our side of {@code benchmarks/decoder}. Reads the work from a JSON file, and writes to another what it took and the
 * tokens of each request, so that the peers can be given the same.
 */
public final class DecoderBenchmark {
    private DecoderBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        JsonObject work = ModelJson.read(Path.of(arguments[0]));
        List<Request> requests = work.getJsonArray("texts").getValuesAs(JsonString::getString).stream()
                .map(text -> new Request(
                        work.getString("instruction"),
                        text,
                        Grammar.free(),
                        work.getInt("maxNewTokens"),
                        Duration.ofDays(1)))
                .toList();
        DecoderOptions options = new DecoderOptions("cpu", work.getInt("slots", 0), 0, work.getInt("replicas", 0));
        try (Decoder decoder = Decoder.load(ModelFolder.open(Path.of(work.getString("model")), null), options)) {
            Files.writeString(Path.of(arguments[1]), measure(decoder, requests).toString());
        }
    }

    private static JsonObject measure(Decoder decoder, List<Request> requests) {
        long started = System.nanoTime();
        List<Generation> results = requests.stream().map(decoder::submit).toList().stream()
                .map(CompletableFuture::join)
                .toList();
        double seconds = (System.nanoTime() - started) / 1e9;
        JsonArrayBuilder done = ModelJson.PROVIDER.createArrayBuilder();
        for (int index = 0; index < requests.size(); index++) {
            Request request = requests.get(index);
            int[] prompt = decoder.promptTokens(request.instruction(), request.text());
            done.add(ModelJson.PROVIDER
                    .createObjectBuilder()
                    .add(
                            "prompt",
                            ModelJson.PROVIDER.createArrayBuilder(
                                    Arrays.stream(prompt).boxed().toList()))
                    .add(
                            "tokens",
                            ModelJson.PROVIDER.createArrayBuilder(
                                    results.get(index).tokens()))
                    .add("text", results.get(index).text())
                    .add("ending", results.get(index).ending().name()));
        }
        Counters counters = decoder.counters();
        return ModelJson.PROVIDER
                .createObjectBuilder()
                .add("seconds", seconds)
                .add("peakMegabytes", peakMegabytes())
                .add("cpuSeconds", replicaCpuSeconds())
                .add("inRuntime", (double) counters.runtimeNanos() / counters.busyNanos())
                .add("batchFill", counters.batchFill())
                .add("slots", decoder.slots())
                .add("replicas", decoder.replicas())
                .add("requests", done)
                .build();
    }

    /** Of the whole process; 0 elsewhere than on Linux. */
    static long peakMegabytes() {
        Path status = Path.of("/proc/self/status");
        Matcher peak = Pattern.compile("VmHWM:\\s+(\\d+)").matcher(Files.exists(status) ? ModelJson.text(status) : "");
        return peak.find() ? Long.parseLong(peak.group(1)) / 1024 : 0;
    }

    private static double replicaCpuSeconds() {
        return Thread.getAllStackTraces().keySet().stream()
                        .filter(thread -> thread.getName().matches("decoder-\\d+"))
                        .mapToLong(thread -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()))
                        .sum()
                / 1e9;
    }
}
