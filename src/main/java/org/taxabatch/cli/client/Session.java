package org.taxabatch.cli.client;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.taxabatch.cli.Exit;
import org.taxabatch.cli.Signals;
import org.taxabatch.cli.launcher.HomeServer;
import org.taxabatch.home.Home;

/** A command's hold on a server, which lasts through a restart of that server. */
public final class Session implements AutoCloseable {
    /** A request that is safe to repeat. */
    public interface Request<T> {
        T send(ApiClient api) throws IOException, InterruptedException;
    }

    private static final int MOST_FAILURES = 20;

    private final Duration patience;
    private final @Nullable HomeServer homeServer;
    private ApiClient api;

    private Session(ApiClient api, @Nullable HomeServer homeServer) {
        this.api = api;
        this.homeServer = homeServer;
        patience = Duration.ofSeconds(Long.parseLong(System.getenv().getOrDefault("TAXABATCH_PATIENCE", "300")));
    }

    public static Session open(@Nullable String server, boolean brief) throws IOException, InterruptedException {
        Home home = Home.ofThisProcess();
        if (server == null || server.isEmpty()) {
            HomeServer homeServer = new HomeServer(home, brief);
            try {
                return new Session(homeServer.findOrStart(), homeServer);
            } catch (Exit e) {
                homeServer.close();
                throw e;
            }
        }
        Matcher url = Pattern.compile("(https?://)(?:([^/]*)@)?([^@\\s]+?)(?:/api)?/*")
                .matcher(server);
        if (!url.matches()) {
            throw new Exit(Exit.BAD_USAGE, "The server must be a URL such as http://localhost:8080.");
        }
        String address = url.group(1) + url.group(3);
        ApiClient api = new ApiClient(
                address, url.group(2) != null ? URI.create(server).getUserInfo() : credentials(home, address));
        try {
            api.get("/me");
        } catch (IOException e) {
            throw noServer(api, e);
        }
        return new Session(api, null);
    }

    // The home's password goes to the home's server only.
    private static String credentials(Home home, String address) throws IOException {
        String user = System.getenv("TAXABATCH_USER");
        if (user != null) {
            return user + ":" + System.getenv().getOrDefault("TAXABATCH_PASSWORD", "");
        }
        boolean ours = Files.exists(home.address())
                && home.runningServer().equals(Optional.of(address.replace("//localhost:", "//127.0.0.1:")));
        return ours ? Files.readString(home.credentials()).strip() : ":";
    }

    /** Sends a request once. */
    public <T> T once(Request<T> request) throws InterruptedException {
        try {
            return request.send(api);
        } catch (IOException e) {
            throw noServer(api, e);
        }
    }

    /** Sends a request until the server answers it. */
    public <T> T patiently(Request<T> request) throws IOException, InterruptedException {
        Instant deadline = null;
        int failures = 0;
        while (true) {
            try {
                return request.send(api);
            } catch (IOException | ApiClient.Rejection e) {
                // A server that is shutting down fails requests for a moment. One that goes on failing means it.
                if (e instanceof ApiClient.Rejection rejection
                        && (rejection.status() < 500 || ++failures > MOST_FAILURES)) {
                    throw e;
                }
                if (Signals.received()) {
                    throw new Exit(Exit.STOPPED, "Stopped. The server does not answer, or has stopped too.");
                }
                if (homeServer != null && homeServer.hasDied()) {
                    throw new Exit(
                            Exit.NO_SERVER,
                            "The server has died; see " + homeServer.log()
                                    + ". A restart goes on from the checkpoint.");
                }
                if (deadline == null) {
                    System.err.println(
                            "The server does not answer. Waiting up to " + patience.toSeconds() + " s for it.");
                    deadline = Instant.now().plus(patience);
                }
                if (Instant.now().isAfter(deadline)) {
                    throw noServer(api, e);
                }
            }
            Thread.sleep(500);
            if (homeServer != null) {
                api = homeServer.find().orElse(api);
            }
        }
    }

    private static Exit noServer(ApiClient api, Exception cause) {
        if (cause instanceof SSLException) {
            return new Exit(
                    Exit.NO_SERVER,
                    "A server answers at " + api.url() + ", but no trusted connection could be made ("
                            + cause.getMessage()
                            + "). Its certificate must name that host, and one from your own authority needs JAVA_TOOL_OPTIONS=-Djavax.net.ssl.trustStore=FILE.");
        }
        String why = cause.getMessage() == null ? "" : " (" + cause.getMessage() + ")";
        return new Exit(
                Exit.NO_SERVER, "No server answers at " + api.url() + why + ". Start one with \"taxabatch serve\".");
    }

    @Override
    public void close() throws IOException {
        if (homeServer != null) {
            homeServer.close();
        }
    }
}
