package org.taxabatch.cli.launcher;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.cli.Exit;

/**
 * The server of the bootable jar, unpacked once and shared by all starts. The jar by itself would unpack at every one.
 * It lies beside the jar, or where that cannot be written in the home's cache. No start writes into it.
 */
final class UnpackedServer {
    private static final String SERVER = "wildfly.zip";
    private static final String CONFIGURATION = "standalone/configuration/";
    private static final Pattern DEPLOYMENT = Pattern.compile("standalone/data/content/.*/content");
    private static final Pattern NEEDED =
            Pattern.compile("jboss-modules\\.jar|(modules|bin|standalone/configuration)/.*");

    private final Path folder;
    private final List<String> accessOptions;

    private UnpackedServer(Path folder, List<String> accessOptions) {
        this.folder = folder;
        this.accessOptions = accessOptions;
    }

    static UnpackedServer of(Path bootableJar, Path cache) throws IOException {
        try (JarFile jar = new JarFile(bootableJar.toFile(), false)) {
            ZipEntry server = jar.getEntry(SERVER);
            String build = String.valueOf(bootableJar.getFileName()).replaceFirst("jar$", "");
            String name = build + Long.toHexString(server.getCrc()) + Long.toHexString(server.getSize());
            Path beside = bootableJar.resolveSibling("unpacked").resolve(name);
            boolean isUsable =
                    Files.exists(beside) ? Files.isReadable(beside) : isWritable(requireNonNull(beside.getParent()));
            Path folder = isUsable ? beside : cache.resolve("server").resolve(name);
            if (!Files.exists(folder)) {
                removeUnused(Files.createDirectories(requireNonNull(folder.getParent())), build);
                unpack(jar.getInputStream(server), folder);
            }
            return new UnpackedServer(folder, accessOptions(jar.getManifest().getMainAttributes()));
        }
    }

    /** The JVM's arguments that start it with its state in {@code scratch}, after an optional WildFly CLI script. */
    List<String> arguments(Path scratch, @Nullable Path script) throws IOException {
        Path configuration = Files.createDirectories(scratch.resolve("configuration"));
        try (Stream<Path> files = Files.list(folder.resolve(CONFIGURATION))) {
            for (Path file : files.toList()) {
                Files.copy(file, configuration.resolve(file.getFileName()));
            }
        }
        List<String> arguments = new ArrayList<>(accessOptions);
        arguments.addAll(List.of(
                "-Djboss.home.dir=" + folder,
                "-Djboss.server.base.dir=" + scratch,
                "-Dlogging.configuration="
                        + configuration.resolve("logging.properties").toUri(),
                "-jar",
                entryJar().toString(),
                "-mp",
                folder.resolve("modules").toString(),
                "org.jboss.as.standalone",
                "--read-only-server-config=standalone.xml"));
        if (script != null) {
            arguments.addAll(List.of(
                    "--start-mode=admin-only",
                    "-Dorg.wildfly.internal.cli.boot.hook.script=" + script,
                    "-Dorg.wildfly.internal.cli.boot.hook.marker.dir="
                            + Files.createDirectory(scratch.resolve("script"))));
        }
        return arguments;
    }

    /** Where the JVM's archive of loaded classes belongs. It holds only for one JVM, and one place and age of the jar. */
    Path classArchive() throws IOException {
        int circumstances = Objects.hash(
                System.getProperty("java.home"),
                Runtime.version().toString(),
                folder.toString(),
                Files.getLastModifiedTime(entryJar()).toMillis());
        return folder.resolve("classes-" + Integer.toHexString(circumstances) + ".jsa");
    }

    private Path entryJar() {
        return folder.resolve("jboss-modules.jar");
    }

    private static boolean isWritable(Path place) {
        return Files.isWritable(Files.exists(place) ? place : requireNonNull(place.getParent()));
    }

    /** Earlier builds that no server runs from, and what an interrupted unpacking left. */
    private static void removeUnused(Path place, String build) throws IOException {
        try (Stream<Path> entries = Files.list(place)) {
            for (Path entry : entries.filter(
                            each -> String.valueOf(each.getFileName()).startsWith(build))
                    .toList()) {
                boolean inUse = ProcessHandle.allProcesses()
                        .anyMatch(process -> entry.toString().endsWith(".draft-" + process.pid())
                                || process.info().commandLine().orElse("").contains(entry.toString()));
                if (!inUse && (entry.toString().contains(".draft-") || isOlderThanAMinute(entry))) {
                    ServerCommandLine.delete(entry);
                }
            }
        }
    }

    // A younger one may be this very build, which another command has just unpacked.
    private static boolean isOlderThanAMinute(Path entry) {
        return entry.toFile().lastModified() < System.currentTimeMillis() - 60_000;
    }

    private static void unpack(InputStream server, Path folder) throws IOException {
        Path draft = Path.of(folder + ".draft-" + ProcessHandle.current().pid());
        try (ZipInputStream zip = new ZipInputStream(new BufferedInputStream(server, 1 << 16))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (DEPLOYMENT.matcher(entry.getName()).matches()) {
                    ZipInputStream war = new ZipInputStream(zip);
                    for (ZipEntry inner = war.getNextEntry(); inner != null; inner = war.getNextEntry()) {
                        write(inner, war, draft.resolve("deployment"));
                    }
                } else if (NEEDED.matcher(entry.getName()).matches()) {
                    write(entry, zip, draft);
                }
            }
            // WildFly would unpack a war anew at every start.
            Path configuration = draft.resolve(CONFIGURATION + "standalone.xml");
            Files.writeString(
                    configuration,
                    Files.readString(configuration)
                            .replaceFirst(
                                    "<content sha1=\"\\w+\"/>",
                                    "<fs-exploded path=\"deployment\" relative-to=\"jboss.home.dir\"/>"));
            Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            // Another command may have been quicker.
            if (!Files.exists(folder)) {
                throw new Exit(
                        Exit.NO_SERVER,
                        "The server cannot be unpacked into " + folder.getParent() + ": " + e.getMessage() + ".");
            }
        } finally {
            ServerCommandLine.delete(draft);
        }
    }

    private static void write(ZipEntry entry, InputStream content, Path below) throws IOException {
        if (!entry.isDirectory()) {
            Path file = below.resolve(entry.getName());
            Files.createDirectories(requireNonNull(file.getParent()));
            Files.copy(content, file);
        }
    }

    /** What the bootable jar's manifest opens of the JDK, as options. */
    private static List<String> accessOptions(Attributes manifest) {
        return Stream.of("Add-Exports", "Add-Opens")
                .flatMap(header -> Arrays.stream(manifest.getValue(header).split(" ", -1))
                        .filter(UnpackedServer::isInThisJdk)
                        .map(opened -> "--" + header.toLowerCase(Locale.ROOT) + "=" + opened + "=ALL-UNNAMED"))
                .toList();
    }

    private static boolean isInThisJdk(String moduleAndPackage) {
        String[] names = moduleAndPackage.split("/", 2);
        return ModuleLayer.boot()
                .findModule(names[0])
                .filter(module -> module.getPackages().contains(names[1]))
                .isPresent();
    }
}
