package org.taxabatch.cli.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;

/** The JVM's archive of the classes that a start loads. The first private server writes it as it ends. */
final class ClassArchive {
    /** The exit status of a JVM that a signal ended in good order, by SIGINT or SIGTERM. */
    private static final Set<Integer> ORDERLY_ENDS = Set.of(130, 143);

    private static final long ROOM_NEEDED = 256 << 20;

    private final Path place;
    private final Path draft;
    private final boolean beingMade;

    ClassArchive(Path place) throws IOException {
        this.place = place;
        draft = Path.of(place + ".draft-" + ProcessHandle.current().pid());
        Path folder = requireNonNull(place.getParent());
        // A runtime without the JDK's own archive refuses to start when it is asked to add to it.
        boolean canArchive = System.getProperty("java.vm.info", "").contains("sharing");
        beingMade = canArchive
                && !Files.exists(place)
                && Files.isWritable(folder)
                && Files.getFileStore(folder).getUsableSpace() > ROOM_NEEDED;
    }

    boolean isBeingMade() {
        return beingMade;
    }

    List<String> options() {
        return beingMade ? List.of("-XX:ArchiveClassesAtExit=" + draft) : List.of();
    }

    /** Puts the archive in its place, unless the server was killed while it wrote it. */
    void keep(int exitStatus) throws IOException {
        if (beingMade && ORDERLY_ENDS.contains(exitStatus) && Files.exists(draft)) {
            Files.move(draft, place, StandardCopyOption.ATOMIC_MOVE);
        }
        Files.deleteIfExists(draft);
    }
}
