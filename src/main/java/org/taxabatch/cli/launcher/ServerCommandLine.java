package org.taxabatch.cli.launcher;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.cli.Exit;
import org.taxabatch.error.BadInputException;
import org.taxabatch.home.Home;
import org.taxabatch.home.SettingNames;

/** How to start the server on a home. */
public record ServerCommandLine(List<String> arguments, Map<String, String> environment, Path classArchive) {
    /** What a start writes before the server can say anything itself. */
    private static final long ROOM_TO_START = 8 << 20;

    public static final String DATABASE_URL = "TAXABATCH_DATABASE_URL";
    private static final String OWNER = "-Dtaxabatch.owner=";

    public static boolean isPrivate(ProcessHandle server) {
        return server.info().commandLine().orElse("").contains(OWNER);
    }
    /**
     * Also clears away what killed servers have left, so call it only when none runs.
     *
     * @param usualRoots the roots, unless the settings name some
     * @param owner the process that a private server belongs to
     */
    public static ServerCommandLine of(Home home, String bind, int port, String usualRoots, @Nullable Long owner)
            throws IOException {
        return of(home, settings(home), bind, port, usualRoots, owner);
    }

    public static ServerCommandLine of(
            Home home, Map<String, String> settings, String bind, int port, String usualRoots, @Nullable Long owner)
            throws IOException {
        SettingNames.complaints(settings.keySet()).forEach(System.err::println);
        Map<String, String> environment = new HashMap<>(settings);
        environment.putAll(dataSource(settings));
        environment.putIfAbsent("TAXABATCH_ROOTS", usualRoots);
        Path run = home.folder().resolve("run");
        delete(run);
        if (Files.getFileStore(home.folder()).getUsableSpace() < ROOM_TO_START) {
            throw new Exit(
                    Exit.NO_SERVER,
                    "The disk of " + home.folder()
                            + " is full, so no server can start. Make room, or set TAXABATCH_HOME.");
        }
        UnpackedServer server = UnpackedServer.of(
                Path.of(System.getProperty("taxabatch.jar")),
                Home.ofThisProcess().cache());
        Path scratch = Files.createDirectories(run.resolve(UUID.randomUUID().toString()));
        boolean tls = owner == null && environment.containsKey("TAXABATCH_TLS_KEYSTORE");

        List<String> arguments = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Xms256m",
                "-Xmn96m",
                "-Xmx2g",
                "-XX:+ExitOnOutOfMemoryError",
                "-Dfile.encoding=UTF-8",
                "-Djava.io.tmpdir=" + scratch,
                "-Dtaxabatch.home=" + home.folder(),
                "-Djboss.bind.address=" + (tls ? "127.0.0.1" : bind),
                "-Djboss.http.port=" + port));
        // The JVM passes over an archive that does not suit its options, and would warn of each class that it leaves
        // out of one.
        arguments.addAll(List.of("-Xlog:cds=off", "-Xlog:cds+dynamic=off"));
        if (Files.exists(server.classArchive())) {
            arguments.add("-XX:SharedArchiveFile=" + server.classArchive());
        }
        if (Runtime.version().feature() >= 24) {
            arguments.addAll(List.of("--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"));
        }
        if (owner != null) {
            arguments.add(OWNER + owner);
        } else {
            // WildFly would stay up without the application, and no supervisor would start it again.
            arguments.add("-Djboss.unsupported.fail-boot-on-runtime-failure=true");
        }
        if (tls) {
            arguments.add("-Dtaxabatch.tls.address=" + bind);
        }
        Pattern.compile("\\s+")
                .splitAsStream(environment.getOrDefault("TAXABATCH_JAVA_OPTS", ""))
                .filter(option -> !option.isEmpty())
                .forEach(arguments::add);
        arguments.addAll(server.arguments(scratch, tls ? distribution().resolve("server-config/tls.cli") : null));
        return new ServerCommandLine(arguments, environment, server.classArchive());
    }

    /** With further options for the JVM, which the operator's own still override. */
    List<String> argumentsWith(List<String> options) {
        List<String> all = new ArrayList<>(arguments);
        all.addAll(1, options);
        return all;
    }

    /** What {@code server.cli} reads to put PostgreSQL in H2's place. */
    private static Map<String, String> dataSource(Map<String, String> settings) {
        String url = settings.getOrDefault(DATABASE_URL, "");
        if (url.isEmpty()) {
            return Map.of();
        }
        if (!url.matches("(jdbc:postgresql|postgres(ql)?)://[^@\\s/]+/[^@\\s]+") || url.matches("(?i).*password=.*")) {
            throw new BadInputException(
                    "bad-usage",
                    DATABASE_URL
                            + " must be postgresql://HOST:PORT/DATABASE. The login goes in TAXABATCH_DATABASE_USER and TAXABATCH_DATABASE_PASSWORD.");
        }
        Map<String, String> source = Map.of(
                "TAXABATCH_JDBC_DRIVER", "postgresql",
                "TAXABATCH_JDBC_URL", withTimeouts(url.replaceFirst("^.*?://", "jdbc:postgresql://")),
                "TAXABATCH_JDBC_USER", settings.getOrDefault("TAXABATCH_DATABASE_USER", "taxabatch"),
                "TAXABATCH_JDBC_PASSWORD", settings.getOrDefault("TAXABATCH_DATABASE_PASSWORD", "none"));
        if (source.values().stream().anyMatch(value -> value.isEmpty() || value.contains("${"))) {
            throw new BadInputException(
                    "bad-usage",
                    "A TAXABATCH_DATABASE_ setting is empty, or holds ${, which WildFly would expand. Change it.");
        }
        return source;
    }

    /** Without a timeout, a connection whose other end has vanished holds its job for ever. A turn may take two minutes. */
    static String withTimeouts(String url) {
        return url.contains("socketTimeout=")
                ? url
                : url + (url.contains("?") ? "&" : "?") + "socketTimeout=180&tcpKeepAlive=true";
    }

    /** The launcher replaces itself with the server, so that signals reach the server and no other process. */
    public void handToLauncher() throws IOException {
        Stream<String> settings = environment.entrySet().stream()
                .filter(setting -> !setting.getValue().equals(System.getenv(setting.getKey())))
                .map(setting -> setting.getKey() + "=" + setting.getValue());
        Files.writeString(
                Path.of(System.getProperty("taxabatch.plan")),
                Stream.of(settings, Stream.of("--"), arguments.stream())
                        .flatMap(words -> words)
                        .map(word -> word + "\0")
                        .collect(Collectors.joining()));
    }

    public static Path distribution() {
        return Path.of(System.getProperty("taxabatch.dist"));
    }

    /** The home's settings file of {@code NAME=value} lines, under the environment. */
    public static Map<String, String> settings(Home home) throws IOException {
        Map<String, String> settings = new HashMap<>();
        if (Files.exists(home.settings())) {
            List<String> lines = settingsText(home.settings())
                    .replace("\uFEFF", "")
                    .lines()
                    .map(String::strip)
                    .toList();
            for (int i = 0; i < lines.size(); i++) {
                String[] pair = lines.get(i).split("\\s*=\\s*", 2);
                if (pair.length == 2 && pair[0].matches("[A-Za-z_]\\w*")) {
                    settings.put(pair[0], pair[1]);
                } else if (!pair[0].isEmpty() && !pair[0].startsWith("#")) {
                    throw new BadInputException(
                            "bad-usage", "Line " + (i + 1) + " of " + home.settings() + " is not NAME=value.");
                }
            }
        }
        settings.putAll(System.getenv());
        return settings;
    }

    private static String settingsText(Path file) throws IOException {
        try {
            return Files.readString(file);
        } catch (CharacterCodingException e) {
            throw new BadInputException("bad-usage", file + " is not UTF-8. Save it in that encoding.", e);
        }
    }

    public static void delete(Path path) {
        File[] children = Files.isSymbolicLink(path) ? null : path.toFile().listFiles();
        Arrays.stream(requireNonNullElse(children, new File[0])).forEach(child -> delete(child.toPath()));
        // What stays is in use by a server that is just ending, which removes it itself.
        boolean unused = path.toFile().delete();
    }
}
