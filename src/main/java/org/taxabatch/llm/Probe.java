package org.taxabatch.llm;

import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.taxabatch.error.BadInputException;
import org.taxabatch.llm.grammar.Grammar;
import org.taxabatch.llm.model.ModelFolder;
import org.taxabatch.llm.model.ModelJson;
import org.taxabatch.llm.onnx.Cuda;

/**
 * Proves the decoder on this host: a tiny model of the form that Mistral has on a GPU (int4 weights, fp16 cache) must
 * write known tokens on the CPU, and the same ones on the GPUs.
 *
 * @param gpu {@code SKIPPED} unless CUDA is usable
 */
public record Probe(Cuda cuda, Check cpu, Check gpu) {
    private static final List<String> FILES = List.of(
            "model.onnx",
            "model.onnx.data",
            "genai_config.json",
            "tokenizer.json",
            "tokenizer_config.json",
            "chat_template.jinja",
            "expected.json");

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
            Path folder = Files.createTempDirectory("taxabatch-probe");
            try {
                unpack(folder);
                Check cpu = check(folder, "cpu", 1);
                return new Probe(
                        cuda,
                        cpu,
                        cuda.usable()
                                ? check(folder, "cuda", cuda.gpus().size())
                                : new Check(Outcome.SKIPPED, "CUDA needs " + String.join("; ", cuda.missing())));
            } finally {
                for (String name : FILES) {
                    Files.deleteIfExists(folder.resolve(name));
                }
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot unpack the probe model into the temporary folder: " + e, e);
        }
    }

    static void unpack(Path folder) throws IOException {
        for (String name : FILES) {
            try (InputStream content = Probe.class.getResourceAsStream("/models/probe/" + name)) {
                if (content == null) {
                    throw new IOException(name + " is not in this build");
                }
                Files.copy(content, folder.resolve(name));
            }
        }
    }

    /** With fewer slots than cases and a long instruction, so that slots are refilled, rewound and copied. */
    static Check check(Path folder, String device, int replicas) {
        JsonObject expected = ModelJson.read(folder.resolve("expected.json"));
        List<JsonObject> cases = expected.getJsonArray("cases").getValuesAs(JsonObject.class);
        try (Decoder decoder =
                Decoder.load(ModelFolder.open(folder, null), new DecoderOptions(device, 3 * replicas, 0, replicas))) {
            List<CompletableFuture<Generation>> answers = cases.stream()
                    .map(each -> decoder.submit(new Request(
                            each.getString("instruction"),
                            each.getString("text"),
                            Grammar.none(),
                            64,
                            Duration.ofMinutes(1))))
                    .toList();
            int tokens = 0;
            for (int index = 0; index < cases.size(); index++) {
                List<Integer> wanted = cases.get(index).getJsonArray("tokens").getValuesAs(JsonNumber::intValue);
                List<Integer> written = answers.get(index).join().tokens();
                if (!written.equals(wanted)) {
                    return new Check(Outcome.FAILED, "the " + device + " wrote " + written + " instead of " + wanted);
                }
                tokens += written.size();
            }
            return new Check(Outcome.PASSED, "all " + tokens + " tokens are the expected ones");
        } catch (BadInputException | IllegalStateException | CompletionException e) {
            return new Check(Outcome.FAILED, String.valueOf(e.getMessage()));
        }
    }
}
