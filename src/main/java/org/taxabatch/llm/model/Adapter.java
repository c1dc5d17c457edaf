package org.taxabatch.llm.model;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.taxabatch.error.BadInputException;

/** A LoRA checkpoint is merged into a model by the export, which records the checkpoint's digest. */
final class Adapter {
    static final String CONFIG = "adapter_config.json";

    private Adapter() {}

    /** The folder that holds the adapter's weights: never the base model in its place. */
    static Path resolve(Path model, Path adapter) {
        if (!Files.isDirectory(adapter)) {
            throw new BadInputException(
                    "bad-model",
                    "The adapter " + adapter
                            + (Files.exists(adapter) ? " is not a folder." : " does not exist.")
                            + " Check adapter=, or leave it out to use the base model.");
        }
        if (!ExportRecord.read(adapter).adapter().isEmpty()) {
            return adapter.toAbsolutePath().normalize();
        }
        Path weights = Stream.of("adapter_model.safetensors", "adapter_model.bin")
                .map(adapter::resolve)
                .filter(file -> Files.isRegularFile(file) && Files.isRegularFile(adapter.resolve(CONFIG)))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "bad-model",
                        "The adapter " + adapter + " lacks " + CONFIG
                                + " or adapter_model.safetensors. Name the folder that peft's save_pretrained wrote."));
        Digest digest = new Digest();
        digest.addWhole(adapter.resolve(CONFIG));
        digest.addWhole(weights);
        if (!digest.hex().equals(ExportRecord.read(model).adapter())) {
            String base = ModelJson.read(adapter.resolve(CONFIG)).getString("base_model_name_or_path", "");
            throw new BadInputException(
                    "bad-model",
                    "The adapter " + adapter + " is not merged into " + model
                            + ". Run: taxabatch-export " + (base.isEmpty() ? "BASE_MODEL" : base) + " OUTPUT --adapter "
                            + adapter + ", and use model=OUTPUT.");
        }
        return model;
    }
}
