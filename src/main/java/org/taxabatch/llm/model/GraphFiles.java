package org.taxabatch.llm.model;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxabatch.error.BadInputException;

/** Finds the external data of an ONNX graph without loading it, and checks that it is whole. */
final class GraphFiles {
    /** A graph whose weights are outside it is far smaller than this. */
    private static final int SCANNED_BYTES = 8 << 20;

    /** A tensor's external_data entries as protobuf writes them: key, value tag, length byte, value. */
    private static final Pattern EXTERNAL = Pattern.compile(
            "\\x08location\\x12(.)(?=.{1,127}?j.\\n\\x06offset\\x12.(\\d{1,18})j.\\n\\x06length\\x12.(\\d{1,18})|)",
            Pattern.DOTALL);

    private GraphFiles() {}

    /** The graph, and then its data files. */
    static List<Path> of(Path graph) throws IOException {
        byte[] bytes;
        try (InputStream stream = Files.newInputStream(graph)) {
            bytes = stream.readNBytes(SCANNED_BYTES);
        }
        String content = new String(bytes, StandardCharsets.ISO_8859_1);
        if (content.isEmpty() || content.startsWith("version https://git-lfs")) {
            throw new BadInputException(
                    "bad-model",
                    graph + " is empty or a Git LFS pointer. Run git lfs pull, or download the model again.");
        }
        Map<String, Long> sizes = new TreeMap<>();
        for (Matcher entry = EXTERNAL.matcher(content); entry.find(); ) {
            int length = entry.group(1).charAt(0);
            if (length < 0x80 && entry.end() + length <= bytes.length) {
                long end = entry.group(2) == null ? 0 : Long.parseLong(entry.group(2)) + Long.parseLong(entry.group(3));
                sizes.merge(new String(bytes, entry.end(), length, StandardCharsets.UTF_8), end, Math::max);
            }
        }
        List<Path> files = new ArrayList<>(List.of(graph));
        for (Map.Entry<String, Long> data : sizes.entrySet()) {
            Path file = graph.resolveSibling(data.getKey());
            if (!Files.isRegularFile(file)) {
                throw new BadInputException(
                        "bad-model",
                        "The weights of " + graph + " are in " + data.getKey()
                                + ", which is missing. Put it beside it.");
            }
            if (Files.size(file) < data.getValue()) {
                throw new BadInputException(
                        "bad-model",
                        file + " is cut short: it has " + Files.size(file) + " of " + data.getValue()
                                + " bytes. Download or copy it again.");
            }
            files.add(file);
        }
        return List.copyOf(files);
    }
}
