package org.taxabatch.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.testing.Duck;
import org.taxabatch.testing.Ports;
import org.taxabatch.testing.Product;

/** Runs the {@code sh} blocks of a page in one shell, as a reader would paste them, but on a free port and without Maven. */
class ManualIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```sh\\n(.*?)^```");

    @TempDir
    Path folder;

    @Test
    void theReadmesCommandsGiveTheRowsThatItShows() throws Exception {
        paste("README.md");

        assertThat(Duck.query(folder.resolve("traits.csv"), "SELECT value FROM FILE WHERE epithet = 'nebularis'"))
                .containsAll(Pattern.compile("(?m)^\\| Mycena nebularis \\|[^|]*\\|[^|]*\\| (.*?) \\|")
                        .matcher(Files.readString(Path.of("README.md")))
                        .results()
                        .map(row -> row.group(1))
                        .toList())
                .isNotEmpty();
    }

    @Test
    void theTutorialEndsWithACorrectedMatrix() throws Exception {
        paste("docs/tutorial.md");

        assertThat(Duck.query(folder.resolve("corrected.csv"), "SELECT epithet FROM FILE WHERE corrected::boolean"))
                .containsExactly("nebularis");
    }

    @Test
    void theApisExampleDownloadsATable() throws Exception {
        paste("docs/api.md");

        assertThat(Duck.query(folder.resolve("taxa.parquet"), "SELECT count(*) > 4 FROM FILE"))
                .containsExactly("true");
    }

    private void paste(String page) throws IOException, InterruptedException {
        String script = BLOCK.matcher(Files.readString(Path.of(page)))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        Files.createSymbolicLink(folder.resolve("taxabatch"), Product.DISTRIBUTION.resolve("taxabatch"));
        Path log = folder.resolve("shell.log");
        ProcessBuilder shell = new ProcessBuilder(
                        "bash",
                        "-euo",
                        "pipefail",
                        "-c",
                        "trap 'jobs -p | xargs -r kill; wait' EXIT\ncp -R \"$0/samples\" .\n"
                                + script.replaceAll("(?m)^mvn .*", "").replace("8080", String.valueOf(Ports.free())),
                        Product.DISTRIBUTION.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        shell.environment().keySet().removeIf(name -> name.startsWith("TAXABATCH_"));
        shell.environment()
                .putAll(Map.of(
                        "HOME",
                        folder.toString(),
                        "TAXABATCH_HOME",
                        folder + "/.taxabatch",
                        "TAXABATCH_JAVA_OPTS",
                        "-XX:TieredStopAtLevel=1"));
        Process process = shell.start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES) && process.exitValue() == 0)
                    .as(Files.readString(log))
                    .isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }
}
