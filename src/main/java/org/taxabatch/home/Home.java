package org.taxabatch.home;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.disk.WholeFile;
import org.taxabatch.error.BadInputException;

/** The folder that holds all state, shared by the server and the local command line. */
public record Home(Path folder) {
    public static Home ofThisProcess() {
        String set = System.getProperty("taxabatch.home", System.getenv("TAXABATCH_HOME"));
        Path folder =
                set == null || set.isEmpty() ? Path.of(System.getProperty("user.home"), ".taxabatch") : Path.of(set);
        if (folder.toString().contains(";")) {
            throw new BadInputException(
                    "bad-path", "The home folder " + folder + " has a ; in its path. Set TAXABATCH_HOME to another.");
        }
        return new Home(folder.toAbsolutePath().normalize());
    }

    /** Holds {@code name:password} of the first administrator. */
    public Path credentials() {
        return folder.resolve("credentials");
    }

    /** Holds the running server's URL. */
    public Path address() {
        return folder.resolve("server.url");
    }

    public Path settings() {
        return folder.resolve("settings.env");
    }

    public Path stores() {
        return folder.resolve("stores");
    }

    public Path cache() {
        return folder.resolve("cache");
    }

    /** Jobs may always use this folder, and relative paths in requests start here. */
    public Path files() {
        return folder.resolve("files");
    }

    /** Holds the XML files of the operator's own jobs. */
    public Path jobs() {
        return folder.resolve("jobs");
    }

    public Path models() {
        return folder.resolve("models");
    }

    /** Takes the lock that a server holds for as long as it runs; null when another has it. */
    public @Nullable FileLock lockForServer() throws IOException {
        FileChannel channel = channel("server.lock");
        FileLock lock = channel.tryLock();
        if (lock == null) {
            channel.close();
        }
        return lock;
    }

    /** Notes the process of a server that is starting, for the seconds until it takes the lock. */
    public void claimFor(ProcessHandle server) throws IOException {
        write(claim(), identity(server));
    }

    /** Whether a server runs on this home, or is starting. */
    public boolean isTaken() throws IOException {
        return claimant().isPresent() || isLocked();
    }

    /** The server's process, if the launcher started it. */
    public Optional<ProcessHandle> claimant() throws IOException {
        String claim = Files.exists(claim()) ? Files.readString(claim()) : "";
        // A process that has ended but is not yet collected has no command.
        return claim.lines()
                .findFirst()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
                .filter(server ->
                        server.info().command().isPresent() && identity(server).equals(claim));
    }

    private boolean isLocked() throws IOException {
        FileLock lock = lockForServer();
        if (lock != null) {
            lock.channel().close();
        }
        return lock == null;
    }

    private Path claim() {
        return folder.resolve("server.pid");
    }

    private static String identity(ProcessHandle process) {
        return process.pid() + "\n" + process.info().startInstant().orElse(Instant.EPOCH) + "\n";
    }

    /** The URL of the server that runs on this home. A killed one leaves its address behind, but not its lock. */
    public Optional<String> runningServer() throws IOException {
        try {
            return !isLocked()
                    ? Optional.empty()
                    : Optional.of(Files.readString(address()).strip());
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    public FileChannel channel(String name) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder, onlyOwner("rwx------"));
        }
        return FileChannel.open(
                folder.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    /** Replaces a file at one stroke; only its owner can read it. */
    public static void write(Path file, String text) throws IOException {
        WholeFile.write(file, text, onlyOwner("rw-------"));
    }

    private static FileAttribute<?>[] onlyOwner(String permissions) {
        return FileSystems.getDefault().supportedFileAttributeViews().contains("posix")
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
                }
                : new FileAttribute<?>[0];
    }
}
