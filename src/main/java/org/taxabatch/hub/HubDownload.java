package org.taxabatch.hub;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNullElse;

import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.JsonString;
import jakarta.json.spi.JsonProvider;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.http.HttpResponse;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/** Fetches an ONNX model from a Hugging Face hub. Files are checked, and a second try goes on where the first stopped. */
public final class HubDownload {
    private static final JsonProvider JSON = JsonProvider.provider();
    private static final Pattern REPOSITORY = Pattern.compile("(\\w[\\w.-]*/)?\\w[\\w.-]*");
    private static final String RECORD = "pull.json";
    private static final String STAGING = ".partial";
    private static final int MAX_LISTING_BYTES = 32 << 20;
    private static final int ATTEMPTS = 5;

    /** Called often, on the caller's thread. The bytes are those of the whole model. */
    @FunctionalInterface
    public interface Progress {
        void update(String file, long doneBytes, long totalBytes);
    }

    @FunctionalInterface
    private interface Attempt {
        void run() throws IOException, InterruptedException;
    }

    private record Listing(String commit, List<HubFile> files) {}

    private final HubClient hub;
    private final Duration firstPause;

    /** Reads {@code HF_ENDPOINT}, {@code HF_TOKEN} and {@code HF_HUB_OFFLINE}. */
    public HubDownload(Map<String, String> environment) {
        this(environment, "https://huggingface.co", Duration.ofSeconds(60));
    }

    public HubDownload(Map<String, String> environment, String publicHub, Duration patience) {
        String endpoint = environment.getOrDefault("HF_ENDPOINT", "").strip();
        boolean isPublic =
                endpoint.isEmpty() || endpoint.replaceFirst("/+$", "").equalsIgnoreCase(publicHub);
        if (isPublic && environment.getOrDefault("HF_HUB_OFFLINE", "").strip().matches("(?i)1|on|yes|true")) {
            throw new BadInputException(
                    "bad-model",
                    "HF_HUB_OFFLINE is set, so the public hub is not contacted. Unset it, or set HF_ENDPOINT.");
        }
        String token = environment.getOrDefault("HF_TOKEN", "").strip();
        hub = new HubClient(isPublic ? publicHub : endpoint, token, patience);
        firstPause = patience.dividedBy(60);
    }

    /**
     * Makes the folder hold the model, and returns the commit that it is from.
     *
     * @param variant a part of the graph's path, where the repository has several
     * @throws BadInputException for a name, token, variant or folder that will not do
     */
    public String pull(String repository, String revision, @Nullable String variant, Path folder, Progress progress)
            throws IOException, InterruptedException {
        if (!REPOSITORY.matcher(repository).matches()) {
            throw new BadInputException(
                    "bad-model", "\"" + repository + "\" is not a repository's name. Give OWNER/NAME.");
        }
        List<String> earlier = earlierFiles(folder);
        Listing listing = list(repository, revision);
        List<HubFile> files = HubFile.select(repository, listing.files(), variant);
        Path staging = Files.createDirectories(folder.resolve(STAGING));
        try (FileChannel lock = FileChannel.open(staging.resolve("lock"), CREATE, WRITE)) {
            if (lock.tryLock() == null) {
                throw new BadInputException(
                        "bad-model", "Another pull is writing to " + folder + ". Wait until it ends.");
            }
            long total = files.stream().mapToLong(HubFile::size).sum();
            long done = 0;
            List<HubFile> fetched = new ArrayList<>();
            for (HubFile file : files) {
                long before = done;
                if (!file.isAt(folder.resolve(file.name()))) {
                    String path = "/" + repository + "/resolve/" + HubClient.encode(listing.commit()) + "/"
                            + HubClient.encode(file.path()).replace("%2F", "/");
                    fetch(
                            path,
                            file,
                            part(staging, file),
                            bytes -> progress.update(file.name(), before + bytes, total));
                    fetched.add(file);
                }
                done += file.size();
                progress.update(file.name(), done, total);
            }
            List<String> names = files.stream().map(HubFile::name).toList();
            Files.writeString(staging.resolve(RECORD), describe(repository, listing.commit(), names));
            for (String name : earlier) {
                if (!names.contains(name) && HubFile.isSafe(name)) {
                    Files.deleteIfExists(folder.resolve(name));
                }
            }
            Files.move(staging.resolve(RECORD), folder.resolve(RECORD), REPLACE_EXISTING);
            for (HubFile file : fetched) {
                Files.move(part(staging, file), folder.resolve(file.name()), REPLACE_EXISTING);
            }
        }
        for (Path leftover : entries(staging)) {
            Files.delete(leftover);
        }
        Files.delete(staging);
        return listing.commit();
    }

    /** Named by its checksum, so that a file which has changed on the hub is never continued. */
    private static Path part(Path staging, HubFile file) {
        return staging.resolve(file.checksum() + "-" + file.name());
    }

    private static String describe(String repository, String commit, List<String> names) {
        return JSON.createObjectBuilder()
                .add("version", 1)
                .add("repository", repository)
                .add("commit", commit)
                .add("files", JSON.createArrayBuilder(names))
                .build()
                .toString();
    }

    /** What an earlier pull put in the folder. Files that are someone else's are never overwritten. */
    private static List<String> earlierFiles(Path folder) throws IOException {
        if (Files.isRegularFile(folder.resolve(RECORD))) {
            try {
                return parse(Files.readAllBytes(folder.resolve(RECORD)))
                        .getJsonArray("files")
                        .getValuesAs(JsonString::getString);
            } catch (RuntimeException e) {
                throw new BadInputException("bad-model", folder.resolve(RECORD) + " is damaged. Name a new folder.", e);
            }
        }
        if (Files.isRegularFile(folder)
                || (Files.exists(folder) && !entries(folder).stream().allMatch(entry -> entry.endsWith(STAGING)))) {
            throw new BadInputException("bad-model", folder + " holds other files. Name a new folder.");
        }
        return List.of();
    }

    private static List<Path> entries(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        }
    }

    private static JsonObject parse(byte[] json) {
        try (JsonReader reader = JSON.createReader(new ByteArrayInputStream(json))) {
            return reader.readObject();
        }
    }

    private Listing list(String repository, String revision) throws IOException, InterruptedException {
        String path = "/api/models/" + repository + "/revision/" + HubClient.encode(revision) + "?blobs=true";
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        retry(repository, () -> 0, () -> {
            body.reset();
            hub.copy(hub.get(path, 0, repository + " at " + revision).body(), body, MAX_LISTING_BYTES, bytes -> {});
        });
        try {
            JsonObject model = parse(body.toByteArray());
            return new Listing(
                    model.getString("sha"), model.getJsonArray("siblings").getValuesAs(HubFile::of));
        } catch (RuntimeException e) {
            throw new IOException(hub.endpoint() + " did not answer as a Hugging Face hub. Check HF_ENDPOINT.", e);
        }
    }

    private void fetch(String path, HubFile file, Path part, LongConsumer progress)
            throws IOException, InterruptedException {
        LongSupplier size = () -> part.toFile().length();
        long needed = file.size() - size.getAsLong();
        if (needed > Files.getFileStore(part.getParent()).getUsableSpace()) {
            throw new IOException(file.name() + " needs " + (needed >> 20) + " MB, which is more than is free in "
                    + part.getParent() + ". Free some space, and pull again.");
        }
        retry(file.path(), size, () -> {
            if (!Files.exists(part) || size.getAsLong() < file.size()) {
                HttpResponse<InputStream> response = hub.get(path, size.getAsLong(), file.path());
                long from = response.statusCode() == 206 ? size.getAsLong() : 0;
                try (OutputStream sink = Files.newOutputStream(part, CREATE, from > 0 ? APPEND : TRUNCATE_EXISTING)) {
                    hub.copy(response.body(), sink, file.size() - from, bytes -> progress.accept(from + bytes));
                }
            }
            if (size.getAsLong() < file.size()) {
                throw new IOException("the connection ended early");
            }
            if (!file.isAt(part)) {
                Files.delete(part);
                throw new IOException("its checksum is not the one that the hub lists");
            }
        });
    }

    /** An attempt that gets further than any before it is not counted. */
    private void retry(String subject, LongSupplier reached, Attempt attempt) throws IOException, InterruptedException {
        AtomicLong furthest = new AtomicLong(reached.getAsLong());
        AtomicInteger failures = new AtomicInteger();
        RetryPolicy<Object> retries = RetryPolicy.builder()
                .handle(IOException.class)
                .withMaxRetries(-1)
                .onFailedAttempt(event -> {
                    long now = reached.getAsLong();
                    failures.set(now > furthest.getAndAccumulate(now, Math::max) ? 0 : failures.get() + 1);
                })
                .abortIf((result, failure) -> failures.get() == ATTEMPTS)
                .withDelayFn(
                        context -> firstPause.multipliedBy(1L << failures.get()).dividedBy(2))
                .build();
        try {
            Failsafe.with(retries).run(attempt::run);
        } catch (FailsafeException e) {
            if (e.getCause() instanceof InterruptedException interrupted) {
                throw interrupted;
            }
            Throwable cause = requireNonNullElse(e.getCause(), e);
            throw new IOException(
                    "Cannot fetch " + subject + " from " + hub.endpoint() + ": "
                            + requireNonNullElse(cause.getMessage(), "no connection") + ". Pull again to go on.",
                    cause);
        }
    }
}
