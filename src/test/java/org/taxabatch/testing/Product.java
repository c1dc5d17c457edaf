package org.taxabatch.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.taxabatch.home.Home;

/** The built distribution on a home of its own, used through its launcher as an operator would. */
public final class Product implements AutoCloseable {
    public static final Path DISTRIBUTION = Path.of("target/dist").toAbsolutePath();

    private final Path distribution;
    private final Path folder;
    private final Map<String, String> environment = new HashMap<>();
    private final List<Process> started = new ArrayList<>();
    private final int port = Ports.free();
    private Process server;

    public record Result(int exitCode, String out, String err) {
        public Result expect(int expected) {
            assertThat(exitCode).as(out + err).isEqualTo(expected);
            return this;
        }
    }

    public record Running(Process process, Path out, Path err) {
        public Result end() throws IOException, InterruptedException {
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as("the command ends")
                    .isTrue();
            return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
        }

        public void awaitSaying(String text) {
            await().atMost(Duration.ofMinutes(3))
                    .until(() -> Files.readString(err).contains(text));
        }
    }

    /** Commands run in {@code folder}, and the home is inside it. */
    public Product(Path folder) {
        this(DISTRIBUTION, folder);
    }

    public Product(Path distribution, Path folder) {
        this.distribution = distribution;
        this.folder = folder;
        environment.put("TAXABATCH_HOME", home().folder().toString());
        environment.put("TAXABATCH_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    }

    public Product with(String setting, Object value) {
        environment.put(setting, value.toString());
        return this;
    }

    public Product withCouch() {
        environment.putAll(Couch.settings());
        return this;
    }

    public Home home() {
        return new Home(folder.resolve("home"));
    }

    public Running start(String... arguments) throws IOException {
        Path out = Files.createTempFile(folder, "out", ".log");
        Path err = Files.createTempFile(folder, "err", ".log");
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(
                                Stream.of(distribution.resolve("taxabatch").toString()), Stream.of(arguments))
                        .toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("TAXABATCH_") || name.startsWith("ICU_"));
        builder.environment().putAll(environment);
        started.add(builder.start());
        return new Running(started.get(started.size() - 1), out, err);
    }

    public Result run(String... arguments) throws IOException, InterruptedException {
        return start(arguments).end();
    }

    public Jobs serve() throws IOException {
        Running running = start("serve", "--port", String.valueOf(port));
        server = running.process();
        Http open = new Http(url(), null);
        await().atMost(Duration.ofMinutes(4))
                .failFast(() ->
                        assertThat(server.isAlive()).as(() -> said(running)).isTrue())
                .ignoreExceptionsInstanceOf(UncheckedIOException.class)
                .until(() -> open.get("/api/health/ready").status() == 200);
        return new Jobs(open.as(Files.readString(home().credentials()).strip()));
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    public Process server() {
        return server;
    }

    /** SIGKILL. */
    public void kill() throws InterruptedException {
        server.destroyForcibly().waitFor();
    }

    /** SIGTERM. */
    public void terminate() throws InterruptedException {
        server.destroy();
        assertThat(server.waitFor(1, TimeUnit.MINUTES)).as("the server ends").isTrue();
    }

    private static String said(Running running) {
        try {
            return Files.readString(running.out()) + Files.readString(running.err());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        List<ProcessHandle> all = started.stream()
                .flatMap(process -> Stream.concat(process.descendants(), Stream.of(process.toHandle())))
                .toList();
        all.forEach(ProcessHandle::destroyForcibly);
        started.forEach(process -> process.onExit().join());
    }
}
