package org.taxabatch.llm.model;

import jakarta.json.JsonObject;
import java.nio.file.Path;
import org.taxabatch.error.BadInputException;

/**
 * What taxabatch-export noted in a model folder. Each is a hex SHA-256, or empty.
 *
 * @param adapter of the LoRA checkpoint that it merged
 * @param sharedPrefixOf of the graph from which it derived the shared-prefix graph
 */
record ExportRecord(String adapter, String sharedPrefixOf) {
    static ExportRecord read(Path folder) {
        Path file = folder.resolve("export.json");
        JsonObject record = ModelJson.read(file);
        if (record.getInt("version", 1) > 1) {
            throw new BadInputException(
                    "bad-model", file + " was written by a newer taxabatch. Upgrade, or export the model again.");
        }
        return new ExportRecord(record.getString("adapter_sha256", ""), record.getString("shared_prefix_of", ""));
    }
}
