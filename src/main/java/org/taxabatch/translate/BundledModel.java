package org.taxabatch.translate;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.taxabatch.llm.model.PackedModel;

/** The folder of the bundled model, which is unpacked when it is first needed and again if the cache is emptied. */
final class BundledModel {
    private static final PackedModel PACKED = new PackedModel("bundled", ModelDefaults.FILE);

    private final Path cache;
    private @Nullable Path unpacked;

    BundledModel(Path cache) {
        this.cache = cache;
    }

    synchronized Path folder() {
        Path known = unpacked;
        if (known == null || !PACKED.files(known).stream().allMatch(Files::exists)) {
            known = PACKED.unpack(cache);
            unpacked = known;
        }
        return known;
    }
}
