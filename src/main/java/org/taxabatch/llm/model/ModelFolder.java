package org.taxabatch.llm.model;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/** A model folder that has all of its parts. Opening one loads no weights and no native library. */
public final class ModelFolder {
    private static final List<String> USUAL_GRAPHS = List.of("model.onnx", "decoder_model_merged.onnx");

    private final Path path;
    private final ModelSettings settings;
    /** The graph, and then the files of its weights. */
    private final List<Path> files;

    private ModelFolder(Path path) throws IOException {
        this.path = path;
        if (!Files.isDirectory(path)) {
            throw new BadInputException(
                    "bad-model",
                    "The model " + path
                            + (Files.exists(path)
                                    ? " is a file. Name its folder if it is ONNX; convert a GGUF file with taxabatch-export."
                                    : " does not exist. Check model=, or get one with taxabatch model pull or taxabatch-export."));
        }
        settings = ModelSettings.read(path);
        List<Path> graphs = graphs();
        List<String> missing = new ArrayList<>();
        if (graphs.isEmpty()) {
            missing.add(settings.graphName().isEmpty() ? "an .onnx file" : settings.graphName());
        }
        if (!has(ModelSettings.GENAI) && !has(ModelSettings.TRANSFORMERS)) {
            missing.add(ModelSettings.GENAI + " or " + ModelSettings.TRANSFORMERS);
        }
        if (!has("tokenizer.json")) {
            missing.add("tokenizer.json");
        }
        if (ChatTemplate.source(path).isBlank()) {
            missing.add("a chat template (chat_template.jinja, or chat_template in tokenizer_config.json)");
        }
        if (!missing.isEmpty()) {
            throw new BadInputException(
                    "bad-model",
                    "The model " + path + " lacks " + String.join("; ", missing) + ". " + advice(graphs.isEmpty()));
        }
        if (graphs.size() > 1) {
            throw new BadInputException(
                    "bad-model",
                    "The model " + path + " has several graphs: "
                            + graphs.stream().map(path::relativize).toList() + ". Keep the one to use.");
        }
        files = GraphFiles.of(graphs.get(0));
    }

    /**
     * Checks a model, and that the adapter's weights are in it.
     *
     * @param adapter a PEFT checkpoint that was merged into the model, or the folder that such an export wrote
     * @throws BadInputException naming what is missing
     */
    public static ModelFolder open(Path model, @Nullable Path adapter) {
        try {
            ModelFolder folder = new ModelFolder(model.toAbsolutePath().normalize());
            return adapter == null ? folder : new ModelFolder(Adapter.resolve(folder.path, adapter));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the model " + model + ": " + e, e);
        }
    }

    private boolean has(String name) {
        return Files.isRegularFile(path.resolve(name));
    }

    private List<Path> graphs() throws IOException {
        if (!settings.graphName().isEmpty()) {
            return has(settings.graphName()) ? List.of(path.resolve(settings.graphName())) : List.of();
        }
        List<Path> found = find(1, ".onnx");
        found = found.isEmpty() ? find(2, ".onnx") : found;
        for (String usual : USUAL_GRAPHS) {
            for (Path graph : found) {
                if (graph.endsWith(usual)) {
                    return List.of(graph);
                }
            }
        }
        return found;
    }

    private String advice(boolean noGraph) throws IOException {
        List<Path> inner = find(3, ModelSettings.GENAI).stream()
                .map(Path::getParent)
                .filter(folder -> !path.equals(folder))
                .toList();
        if (!inner.isEmpty()) {
            return "Name one of the models inside it: " + inner;
        }
        if (has(Adapter.CONFIG)) {
            return "It is a LoRA checkpoint. Merge it: taxabatch-export BASE_MODEL OUTPUT --adapter " + path;
        }
        if (noGraph && has(ModelSettings.TRANSFORMERS)) {
            return "Convert it: taxabatch-export " + path + " OUTPUT";
        }
        return "Copy what is missing from the original model, or export that with taxabatch-export.";
    }

    private List<Path> find(int depth, String ending) throws IOException {
        try (Stream<Path> entries = Files.walk(path.resolve("."), depth)) {
            // Enough for any model, and an end to the search when a home folder is named by mistake.
            return entries.limit(10_000)
                    .map(Path::normalize)
                    .filter(file -> file.toString().endsWith(ending))
                    .filter(file -> !file.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
        } catch (UncheckedIOException unreadableSubfolder) {
            return List.of();
        }
    }

    /** The folder whose weights are used. */
    public Path path() {
        return path;
    }

    /** The most tokens that the model was made for, prompt and answer together. */
    public int contextLength() {
        return settings.contextLength() > 0 ? settings.contextLength() : Integer.MAX_VALUE;
    }

    /** The hex SHA-256 of the LoRA checkpoint that was merged into the weights, if one was. */
    public @Nullable String adapterFingerprint() {
        String digest = ExportRecord.read(path).adapter();
        return digest.isEmpty() ? null : digest;
    }

    /** A hex SHA-256 of the weights, adapter, tokenizer and template. It survives a copy, and reads a few MB a file. */
    public String fingerprint() {
        Digest digest = new Digest();
        files.forEach(digest::addSample);
        digest.addSample(path.resolve("tokenizer.json"));
        digest.add((ChatTemplate.source(path) + ExportRecord.read(path).adapter()).getBytes(StandardCharsets.UTF_8));
        return digest.hex();
    }

    public Path graph() {
        return files.get(0);
    }

    /** The export's second graph, in which rows share their prefix, unless the first has been replaced since. */
    public Path cpuGraph() {
        Path shared = graph().resolveSibling("shared_prefix.onnx");
        if (!Files.isRegularFile(shared)) {
            return graph();
        }
        Digest digest = new Digest();
        digest.addWhole(graph());
        return digest.hex().equals(ExportRecord.read(path).sharedPrefixOf()) ? shared : graph();
    }

    public long weightBytes() {
        return files.stream().mapToLong(file -> file.toFile().length()).sum();
    }

    public ModelSettings settings() {
        return settings;
    }

    public Tokenizer loadTokenizer() {
        return new Tokenizer(new TokenizerFile(path.resolve("tokenizer.json")), ChatTemplate.read(path));
    }
}
