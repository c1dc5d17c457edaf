package org.taxabatch.llm;

import jakarta.json.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A LoRA checkpoint is merged into a model by the export, which records the checkpoint's digest. */
final class Adapter {
    static final String CONFIG = "adapter_config.json";

    private static final String RECORD = "export.json";

    private Adapter() {}

    /** The digest of the checkpoint in an export, or the empty string. */
    static String merged(Path export) {
        JsonObject record = Json.read(export.resolve(RECORD));
        if (record.getInt("version", 1) > 1) {
            throw new IllegalArgumentException(
                    export.resolve(RECORD) + " was written by a newer taxabatch. Upgrade, or export the model again.");
        }
        return record.getString("adapter_sha256", "");
    }

    /** The folder that holds the adapter's weights: never the base model in its place. */
    static Path resolve(Path model, Path adapter) {
        if (!Files.isDirectory(adapter)) {
            throw new IllegalArgumentException("The adapter " + adapter
                    + (Files.exists(adapter) ? " is not a folder." : " does not exist.")
                    + " Check adapter=, or leave it out to use the base model.");
        }
        if (!merged(adapter).isEmpty()) {
            return adapter.toAbsolutePath().normalize();
        }
        Path weights = Stream.of("adapter_model.safetensors", "adapter_model.bin")
                .map(adapter::resolve)
                .filter(file -> Files.isRegularFile(file) && Files.isRegularFile(adapter.resolve(CONFIG)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("The adapter " + adapter + " lacks " + CONFIG
                        + " or adapter_model.safetensors. Name the folder that peft's save_pretrained wrote."));
        Digest digest = new Digest();
        digest.addWhole(adapter.resolve(CONFIG));
        digest.addWhole(weights);
        if (!digest.hex().equals(merged(model))) {
            String base = Json.read(adapter.resolve(CONFIG)).getString("base_model_name_or_path", "");
            throw new IllegalArgumentException("The adapter " + adapter + " is not merged into " + model
                    + ". Run: taxabatch-export " + (base.isEmpty() ? "BASE_MODEL" : base) + " OUTPUT --adapter "
                    + adapter + ", and use model=OUTPUT.");
        }
        return model;
    }
}
