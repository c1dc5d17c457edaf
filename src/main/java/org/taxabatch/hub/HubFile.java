package org.taxabatch.hub;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/**
 * A file of a hub repository.
 *
 * @param checksum the SHA-256 of a large file's content, or Git's blob id of a small one
 */
record HubFile(String path, long size, String checksum) {
    private static final String SHARED_PREFIX = "shared_prefix.onnx";
    private static final List<String> OF_THE_GRAPH = List.of("genai_config.json", "export.json", SHARED_PREFIX);
    private static final List<String> OF_THE_MODEL = List.of(
            "config.json",
            "tokenizer.json",
            "tokenizer_config.json",
            "special_tokens_map.json",
            "chat_template.jinja",
            "taxabatch.json",
            "LICENSE");
    private static final Pattern SAFE_NAME = Pattern.compile("\\w[\\w.+ =-]*");

    static HubFile of(JsonObject sibling) {
        String path = sibling.getString("rfilename");
        return sibling.get("lfs") instanceof JsonObject large
                ? new HubFile(path, large.getJsonNumber("size").longValue(), large.getString("sha256", ""))
                : new HubFile(path, sibling.getJsonNumber("size").longValue(), sibling.getString("blobId", ""));
    }

    /** The files of one model of a repository, with its graph last. */
    static List<HubFile> select(String repository, List<HubFile> all, @Nullable String variant) {
        HubFile graph = graph(repository, all, variant);
        List<HubFile> files = new ArrayList<>();
        for (String name : OF_THE_GRAPH) {
            find(all, graph.folder() + name).ifPresent(files::add);
        }
        for (String name : OF_THE_MODEL) {
            find(all, graph.folder() + name).or(() -> find(all, name)).ifPresent(files::add);
        }
        all.stream()
                .filter(file -> file.path.startsWith(graph.path) && !file.path.endsWith(".onnx"))
                .forEach(files::add);
        files.add(graph);
        for (HubFile file : files) {
            if (!isSafe(file.name()) || !file.checksum.matches("[0-9a-f]{40}|[0-9a-f]{64}")) {
                throw new BadInputException(
                        "bad-model",
                        repository + " lists " + file.path
                                + " with an unsafe name or without a checksum. Check HF_ENDPOINT, or download it by hand.");
            }
        }
        return files;
    }

    static boolean isSafe(String name) {
        return SAFE_NAME.matcher(name).matches();
    }

    private static HubFile graph(String repository, List<HubFile> all, @Nullable String variant) {
        List<HubFile> graphs = all.stream()
                .filter(file -> file.path.endsWith(".onnx") && !file.name().equals(SHARED_PREFIX))
                .toList();
        if (graphs.isEmpty()) {
            throw new BadInputException(
                    "bad-model",
                    repository + " has no ONNX model. Convert it instead: taxabatch-export " + repository + " OUTPUT");
        }
        String wanted = variant == null ? "" : variant;
        List<HubFile> matches = find(graphs, wanted)
                .map(List::of)
                .orElse(graphs.stream()
                        .filter(file -> file.path.contains(wanted))
                        .toList());
        if (matches.size() != 1) {
            throw new BadInputException(
                    "bad-model",
                    repository
                            + (matches.isEmpty() ? " has no model named like " + wanted : " has several models")
                            + ". Give --variant with a part of one of these: "
                            + String.join(
                                    ", ", graphs.stream().map(HubFile::path).toList()));
        }
        return matches.get(0);
    }

    private static Optional<HubFile> find(List<HubFile> files, String path) {
        return files.stream().filter(file -> file.path.equals(path)).findFirst();
    }

    String name() {
        return path.substring(folder().length());
    }

    private String folder() {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    boolean isAt(Path file) throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) != size) {
            return false;
        }
        boolean blob = checksum.length() == 40;
        try (InputStream content = Files.newInputStream(file)) {
            MessageDigest digest = MessageDigest.getInstance(blob ? "SHA-1" : "SHA-256");
            digest.update((blob ? "blob " + size + "\0" : "").getBytes(StandardCharsets.US_ASCII));
            content.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            return HexFormat.of().formatHex(digest.digest()).equals(checksum);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
