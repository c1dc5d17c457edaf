package org.taxabatch.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A tiny file system to fill up. A test that may not mount one is skipped. */
public final class SmallDisk implements AutoCloseable {
    private final Path folder;

    public SmallDisk(Path folder, String size) throws IOException {
        this.folder = Files.createDirectory(folder);
        assumeTrue(
                run("mount", "-t", "tmpfs", "-o", "size=" + size, "tmpfs", folder.toString()),
                "needs the right to mount a small disk");
    }

    public Path folder() {
        return folder;
    }

    public void grow() {
        assertThat(run("mount", "-o", "remount,size=512m", folder.toString())).isTrue();
    }

    @Override
    public void close() {
        run("umount", "-l", folder.toString());
    }

    private static boolean run(String... words) {
        try {
            return new ProcessBuilder(words).start().onExit().join().exitValue() == 0;
        } catch (IOException noSuchCommand) {
            return false;
        }
    }

    /** Takes all the room that is left, and returns the file that holds it. */
    public Path fill() {
        Path filler = folder.resolve("filler");
        run("dd", "if=/dev/zero", "of=" + filler, "bs=4k");
        return filler;
    }
}
