package org.taxabatch.cli;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.taxabatch.cli.client.ApiClient;
import org.taxabatch.cli.client.ExecutionText;
import org.taxabatch.cli.client.Follower;
import org.taxabatch.cli.client.Session;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that talks to a server. */
abstract class ClientCommand implements Callable<Integer> {
    @Option(
            names = "--server",
            paramLabel = "URL",
            defaultValue = "${env:TAXABATCH_SERVER}",
            description = "The server to use. By default the one on this home, started if need be.")
    @Nullable
    String server;

    @Option(names = "--json", description = "Print the answer as JSON.")
    boolean json;

    @Option(
            names = {"-h", "--help"},
            description = "Show this help.",
            help = true)
    boolean help;

    @Spec
    CommandSpec command;

    /** Checks the usage, before the time is spent on starting a server. */
    void prepare() throws IOException {}

    abstract int run(Session session) throws IOException, InterruptedException;

    /** Whether the server may have long work to do for it. */
    boolean runsJobs() {
        return false;
    }

    void printHelp() {
        command.commandLine().usage(System.out);
    }

    @Override
    public final Integer call() throws IOException, InterruptedException {
        if (help) {
            printHelp();
            return Exit.COMPLETED;
        }
        prepare();
        try (Session session = Session.open(server, !runsJobs())) {
            return run(session);
        } catch (ApiClient.Rejection e) {
            throw e.exit();
        }
    }

    final void print(JsonValue answer, Supplier<String> text) {
        System.out.println(json ? ApiClient.pretty(answer) : text.get());
    }

    /** Follows an execution to its end, prints it, and returns the exit code for it. */
    final int follow(Session session, JsonObject execution) throws IOException, InterruptedException {
        JsonObject ended = new Follower(session).follow(execution);
        print(ended, () -> ExecutionText.report(ended));
        return Follower.exitCode(ended);
    }
}
