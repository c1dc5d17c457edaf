package org.taxabatch.llm.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.taxabatch.disk.WholeFile;

/**
 * A model in the class path. It must be copied out to be run, since ONNX Runtime reads weights from files.
 *
 * @param name its folder below {@code models/}
 * @param ownFile the file that it has beside those of every export
 */
public record PackedModel(String name, String ownFile) {
    private static final List<String> EXPORTED = List.of(
            "model.onnx",
            "model.onnx.data",
            "genai_config.json",
            "tokenizer.json",
            "tokenizer_config.json",
            "chat_template.jinja");

    /** Where its files lie in a folder that it was unpacked to. */
    public List<Path> files(Path folder) {
        return names().map(folder::resolve).toList();
    }

    private Stream<String> names() {
        return Stream.concat(EXPORTED.stream(), Stream.of(ownFile));
    }

    /**
     * Returns a folder in the cache that is named by the contents. Only files that are missing or damaged are written,
     * each of them whole, so other processes and versions can share the cache.
     */
    public Path unpack(Path cache) {
        try {
            Map<String, byte[]> contents = new LinkedHashMap<>();
            CRC32C checksum = new CRC32C();
            for (String file : names().toList()) {
                byte[] bytes = read(file);
                contents.put(file, bytes);
                checksum.update(bytes);
            }
            Path folder = Files.createDirectories(cache.resolve(name + "-" + Long.toHexString(checksum.getValue())));
            for (Map.Entry<String, byte[]> content : contents.entrySet()) {
                Path file = folder.resolve(content.getKey());
                if (!Files.isRegularFile(file) || !Arrays.equals(Files.readAllBytes(file), content.getValue())) {
                    WholeFile.write(file, out -> out.write(content.getValue()));
                }
            }
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot unpack the " + name + " model into " + cache + ": " + e, e);
        }
    }

    private byte[] read(String file) throws IOException {
        String resource = "models/" + name + "/" + file;
        try (InputStream content = PackedModel.class.getResourceAsStream("/" + resource)) {
            if (content == null) {
                throw new IllegalStateException(
                        "This build lacks " + resource + ". Build it again from a whole clone.");
            }
            return content.readAllBytes();
        }
    }
}
