package org.taxabatch.cli.launcher;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.taxabatch.cli.Exit;
import org.taxabatch.cli.Signals;
import org.taxabatch.cli.client.ApiClient;
import org.taxabatch.home.Home;

/** The server that runs on this home, started for the length of the command if there is none. */
public final class HomeServer implements AutoCloseable {
    private static final Duration START_TIME = Duration.ofMinutes(5);

    private final Home home;
    private final FileChannel users;
    private final FileLock use;
    private final boolean brief;
    private @Nullable Process own;
    private @Nullable ClassArchive archive;

    /** {@code brief} is true for a command that gives a server too little to do for optimizing code to pay. */
    public HomeServer(Home home, boolean brief) throws IOException {
        this.brief = brief;
        this.home = home;
        // Every command holds this lock shared, which tells the one that started the server whether it may end it.
        users = home.channel("users.lock");
        use = users.lock(0, Long.MAX_VALUE, true);
    }

    public ApiClient findOrStart() throws IOException, InterruptedException {
        try (FileChannel turn = home.channel("start.lock")) {
            turn.lock();
            Instant deadline = Instant.now().plus(START_TIME);
            while (Instant.now().isBefore(deadline) && !Signals.received()) {
                Optional<ApiClient> api = find();
                if (api.isPresent()) {
                    return api.get();
                }
                if (own == null && !home.isTaken()) {
                    own = start();
                    home.claimFor(own.toHandle());
                } else if (own != null
                        && (!own.isAlive() || Files.readString(log()).contains("WFLYSRV0026"))) {
                    throw new Exit(Exit.NO_SERVER, "The server did not start. " + lastError() + " See " + log() + ".");
                }
                Thread.sleep(25);
            }
        }
        throw Signals.received()
                ? new Exit(Exit.STOPPED, "Stopped before the server was ready.")
                : new Exit(Exit.NO_SERVER, "The server on " + home.folder() + " does not answer. See " + log() + ".");
    }

    /** The server, if one runs and answers. */
    public Optional<ApiClient> find() throws IOException, InterruptedException {
        Optional<String> url = home.runningServer();
        if (url.isEmpty()) {
            return Optional.empty();
        }
        ApiClient api =
                new ApiClient(url.get(), Files.readString(home.credentials()).strip());
        try {
            api.get("/me");
            return Optional.of(api);
        } catch (IOException notYet) {
            return Optional.empty();
        }
    }

    /** Whether the server that this command started has ended, so that waiting for it is no use. */
    public boolean hasDied() {
        return own != null && !own.isAlive();
    }

    public Path log() {
        return home.folder().resolve("server.log");
    }

    private Process start() throws IOException {
        System.err.println("Starting a server for this command.");
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        // It serves only the user who runs it, so it may go where that user may.
        ServerCommandLine command = ServerCommandLine.of(
                home, "127.0.0.1", port, File.separator, ProcessHandle.current().pid());
        archive = new ClassArchive(command.classArchive());
        List<String> options = new ArrayList<>(archive.options());
        if (brief) {
            options.add("-XX:TieredStopAtLevel=1");
        }
        ProcessBuilder builder = new ProcessBuilder(command.argumentsWith(options))
                .redirectErrorStream(true)
                .redirectOutput(log().toFile());
        builder.environment().putAll(command.environment());
        return builder.start();
    }

    private String lastError() throws IOException {
        return Files.readAllLines(log()).stream()
                .filter(line -> line.contains("Caused by") || line.startsWith("Error"))
                .reduce((first, second) -> second)
                .orElse("");
    }

    @Override
    public void close() throws IOException {
        try (users) {
            use.release();
            if (own != null && users.tryLock() != null && !isBusy()) {
                own.destroy();
                ClassArchive classes = requireNonNull(archive);
                if (classes.isBeingMade()) {
                    System.err.println(
                            "Saving what this start loaded, so that later ones are faster. This happens once.");
                }
                if (own.waitFor(classes.isBeingMade() ? 180 : 40, TimeUnit.SECONDS)) {
                    classes.keep(own.exitValue());
                } else {
                    own.destroyForcibly();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    // A server that is left running for another's job ends by itself afterwards.
    private boolean isBusy() throws InterruptedException {
        try {
            ApiClient api = find().orElse(null);
            return api != null
                    && !Signals.received()
                    && !api.get("/executions?status=STARTED&limit=1")
                            .getJsonArray("items")
                            .isEmpty();
        } catch (IOException | Exit | ApiClient.Rejection e) {
            return false;
        }
    }
}
