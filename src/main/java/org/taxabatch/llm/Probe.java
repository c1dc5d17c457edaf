package org.taxabatch.llm;

import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import org.taxabatch.error.BadInputException;
import org.taxabatch.llm.grammar.Grammar;
import org.taxabatch.llm.model.ModelFolder;
import org.taxabatch.llm.model.ModelJson;
import org.taxabatch.llm.model.PackedModel;
import org.taxabatch.llm.onnx.Cuda;
import org.taxabatch.llm.onnx.Device;
import org.taxabatch.llm.onnx.Placement;

/**
 * Proves the decoder on this host. A tiny model that takes the kernels which Mistral takes on a GPU (int4 weights, an
 * fp16 cache, heads of 128 in groups of four) must write known tokens on the CPU, and the same ones on each GPU.
 *
 * @param gpu {@code SKIPPED} on a host without a GPU, and {@code FAILED} if there is one that cannot be used
 */
public record Probe(Cuda cuda, Check cpu, Check gpu) {
    static final PackedModel MODEL = new PackedModel("probe", "expected.json");

    /** More than the 16 rows up to which int4 has a kernel of its own, and fewer than the cases. */
    private static final int SLOTS = 24;

    public enum Outcome {
        PASSED,
        FAILED,
        SKIPPED
    }

    /** One device's result, with a line for the operator. */
    public record Check(Outcome outcome, String detail) {}

    /** Takes a few seconds. */
    public static Probe run() {
        Cuda cuda = Cuda.detect();
        try {
            Path cache = Files.createTempDirectory("taxabatch-probe");
            Path folder = MODEL.unpack(cache);
            try {
                return new Probe(cuda, check(folder, Device.cpu(1)), checkGpus(cuda, gpu -> check(folder, gpu)));
            } finally {
                for (Path file : MODEL.files(folder)) {
                    Files.delete(file);
                }
                Files.delete(folder);
                Files.delete(cache);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot use the temporary folder for the probe model: " + e, e);
        }
    }

    /** One after the other, since replicas that share a queue might leave a GPU without work. */
    static Check checkGpus(Cuda cuda, Function<Device, Check> run) {
        if (!cuda.usable()) {
            String needs = "CUDA needs " + String.join("; ", cuda.missing());
            return cuda.present()
                    ? new Check(Outcome.FAILED, "this host has a GPU, but jobs would run on the CPU. " + needs)
                    : new Check(Outcome.SKIPPED, needs);
        }
        Outcome outcome = Outcome.PASSED;
        List<String> details = new ArrayList<>();
        for (int index = 0; index < cuda.gpus().size(); index++) {
            Check check = run.apply(Device.gpu(index));
            outcome = check.outcome() == Outcome.FAILED ? Outcome.FAILED : outcome;
            details.add("GPU " + index + " (" + cuda.gpus().get(index).name() + "): " + check.detail());
        }
        return new Check(outcome, String.join("; ", details));
    }

    /** The cases' long instructions and their number make slots be refilled, rewound and copied. */
    static Check check(Path folder, Device device) {
        List<JsonObject> cases = ModelJson.read(folder.resolve(MODEL.ownFile()))
                .getJsonArray("cases")
                .getValuesAs(JsonObject.class);
        Placement placement = new Placement(List.of(device), "it is being checked");
        try (Decoder decoder =
                Decoder.load(ModelFolder.open(folder, null), new DecoderOptions("auto", SLOTS, 0), placement)) {
            List<CompletableFuture<Generation>> answers = decoder.submitTogether(cases.stream()
                    .map(each -> new Request(
                            each.getString("instruction"),
                            each.getString("text"),
                            Grammar.none(),
                            64,
                            Duration.ofMinutes(1)))
                    .toList());
            int tokens = 0;
            int longest = 0;
            for (int index = 0; index < cases.size(); index++) {
                List<Integer> wanted = cases.get(index).getJsonArray("tokens").getValuesAs(JsonNumber::intValue);
                Generation answer = answers.get(index).join();
                if (!answer.tokens().equals(wanted)) {
                    return new Check(Outcome.FAILED, "it wrote " + answer.tokens() + " instead of " + wanted);
                }
                tokens += wanted.size();
                longest = Math.max(longest, answer.promptTokens());
            }
            Counters counters = decoder.counters();
            return new Check(
                    Outcome.PASSED,
                    "all " + tokens + " tokens are the expected ones, after prompts of up to " + longest
                            + " tokens and with " + counters.stepRows() / counters.steps() + " rows a step");
        } catch (BadInputException | IllegalStateException | CompletionException e) {
            return new Check(Outcome.FAILED, String.valueOf(e.getMessage()));
        }
    }
}
