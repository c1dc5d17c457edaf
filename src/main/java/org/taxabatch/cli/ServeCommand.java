package org.taxabatch.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.taxabatch.cli.launcher.ServerCommandLine;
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
    public Integer call() throws IOException, InterruptedException {
        Home home = Home.ofThisProcess();
        for (int attempt = 0; !start(home); attempt++) {
            if (attempt == 0) {
                System.err.println("A command's own server is using " + home.folder() + ". Waiting for it to end.");
            }
            Thread.sleep(500);
        }
        return Exit.COMPLETED;
    }

    /** False while a private server is in the way. */
    private boolean start(Home home) throws IOException {
        try (FileChannel turn = home.channel("start.lock")) {
            turn.lock();
            if (home.claimant().filter(ServerCommandLine::isPrivate).isPresent()) {
                return false;
            }
            claim(home);
            return true;
        }
    }

    private void claim(Home home) throws IOException {
        if (home.isTaken()) {
            throw new Exit(
                    Exit.FAILED,
                    "A server already runs on " + home.folder()
                            + home.runningServer().map(url -> ", at " + url).orElse("")
                            + ". Use that one, or set TAXABATCH_HOME.");
        }
        // A service manager starts us in /, which must not become a root by accident.
        Path here = Path.of("").toAbsolutePath();
        ServerCommandLine.of(home, bind, available(bind, port), here.getParent() == null ? "" : here.toString(), null)
                .handToLauncher();
        home.claimFor(ProcessHandle.of(Long.getLong("taxabatch.launcher")).orElseThrow());
    }

    /** The port, or a free one for 0. */
    static int available(String bind, int port) {
        try (ServerSocket trial = new ServerSocket(port, 1, InetAddress.getByName(bind))) {
            return trial.getLocalPort();
        } catch (IOException e) {
            throw new Exit(
                    Exit.FAILED,
                    "Cannot listen on " + bind + " port " + port + " (" + e.getMessage()
                            + "). Give another --port or --bind.");
        }
    }
}
