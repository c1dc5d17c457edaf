package org.taxabatch.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxabatch.home.Home;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Run the server: the API at /api, the console at /.",
        mixinStandardHelpOptions = true)
final class ServeCommand implements Callable<Integer> {
    @Option(names = "--port", description = "Default: ${DEFAULT-VALUE}.")
    int port = 8080;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "Default: ${DEFAULT-VALUE}. With TLS set up, only HTTPS listens there.")
    String bind = "127.0.0.1";

    @Override
    public Integer call() throws IOException {
        Home home = Home.ofThisProcess();
        if (home.isTaken()) {
            throw new Exit(
                    Exit.FAILED,
                    "A server already runs on " + home.folder()
                            + home.runningServer().map(url -> ", at " + url).orElse("")
                            + ". Use that one, or set TAXABATCH_HOME.");
        }
        try (ServerSocket trial = new ServerSocket(port, 1, InetAddress.getByName(bind))) {
            port = trial.getLocalPort();
        } catch (IOException e) {
            throw new Exit(
                    Exit.FAILED,
                    "Cannot listen on " + bind + " port " + port + " (" + e.getMessage()
                            + "). Give another --port or --bind.");
        }
        // A service manager starts us in /, which must not become a root by accident.
        Path here = Path.of("").toAbsolutePath();
        ServerCommandLine command =
                ServerCommandLine.of(home, bind, port, here.getParent() == null ? "" : here.toString(), null);

        // The launcher replaces itself with the server, so that signals reach the server and no other process.
        Stream<String> settings = command.environment().entrySet().stream()
                .filter(setting -> !setting.getValue().equals(System.getenv(setting.getKey())))
                .map(setting -> setting.getKey() + "=" + setting.getValue());
        Files.writeString(
                Path.of(System.getProperty("taxabatch.plan")),
                Stream.of(settings, Stream.of("--"), command.arguments().stream())
                        .flatMap(words -> words)
                        .map(word -> word + "\0")
                        .collect(Collectors.joining()));
        return Exit.COMPLETED;
    }
}
