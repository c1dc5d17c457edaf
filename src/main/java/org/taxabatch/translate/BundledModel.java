package org.taxabatch.translate;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Copies the bundled model out of the class path, since ONNX Runtime reads weights from files. */
final class BundledModel {
    private static final List<String> FILES = List.of(
            "model.onnx",
            "model.onnx.data",
            "genai_config.json",
            "tokenizer.json",
            "tokenizer_config.json",
            "chat_template.jinja",
            ModelDefaults.FILE);

    private final Path cache;
    private @Nullable Path unpacked;

    BundledModel(Path cache) {
        this.cache = cache;
    }

    synchronized Path folder() {
        Path known = unpacked;
        if (known != null && FILES.stream().map(known::resolve).allMatch(Files::exists)) {
            return known;
        }
        try {
            unpacked = unpack();
            return unpacked;
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot unpack the bundled model into " + cache + ": " + e, e);
        }
    }

    // Named by its contents and replaced file by file, so other processes and versions can share the cache.
    private Path unpack() throws IOException {
        Map<String, byte[]> contents = new LinkedHashMap<>();
        CRC32C checksum = new CRC32C();
        for (String name : FILES) {
            byte[] bytes = SettingFiles.resource("models/bundled/" + name);
            contents.put(name, bytes);
            checksum.update(bytes);
        }
        Path folder = Files.createDirectories(cache.resolve("bundled-" + Long.toHexString(checksum.getValue())));
        for (Map.Entry<String, byte[]> content : contents.entrySet()) {
            Path file = folder.resolve(content.getKey());
            if (!Files.isRegularFile(file) || !Arrays.equals(Files.readAllBytes(file), content.getValue())) {
                Path partial = Files.createTempFile(folder, ".", ".partial");
                try {
                    Files.move(Files.write(partial, content.getValue()), file, ATOMIC_MOVE);
                } finally {
                    Files.deleteIfExists(partial);
                }
            }
        }
        return folder;
    }
}
