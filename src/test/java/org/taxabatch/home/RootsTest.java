package org.taxabatch.home;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RootsTest {
    @TempDir
    Path base;

    private Path root;
    private Roots roots;

    @BeforeEach
    void setUp() throws IOException {
        base = base.toRealPath();
        root = Files.createDirectory(base.resolve("data"));
        Files.createDirectories(base.resolve("data-secret/inner"));
        Files.createSymbolicLink(root.resolve("out"), Path.of("../data-secret/inner"));
        Files.createSymbolicLink(root.resolve("dangling"), base.resolve("data-secret/new"));
        Files.createSymbolicLink(root.resolve("in"), Path.of("sub"));
        Files.createSymbolicLink(root.resolve("circle"), Path.of("circle"));
        roots = new Roots(new Home(root.resolve("home")), root.toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "data/../data-secret/x",
                "data-secret",
                "data/out/x",
                "data/out/../x",
                "data/dangling",
                "data/absent/../out/x",
                "data/home/credentials",
                "data/home/files/../jobs.mv.db",
                "data/circle"
            })
    void noPathLeadsOutOrIntoTheHome(String path) {
        assertThatThrownBy(() -> roots.resolve(base + "/" + path)).isInstanceOf(IllegalArgumentException.class);
        assertThat(roots.allows(base.resolve(path))).isFalse();
    }

    @Test
    void linksThatStayInsideAreFollowedAndRelativePathsStartInTheHomesFiles() {
        assertThat(roots.resolve(root + "/in/new.csv")).isEqualTo(root.resolve("sub/new.csv"));
        assertThat(roots.resolve("taxa.csv")).isEqualTo(root.resolve("home/files/taxa.csv"));
    }
}
