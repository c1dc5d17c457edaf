package org.taxabatch.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxabatch.cli.launcher.ServerCommandLine;
import org.taxabatch.error.BadInputException;
import org.taxabatch.home.Home;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "worker",
        description = "Translate for the jobs that have translator=cluster and the same model parameters.",
        mixinStandardHelpOptions = true)
final class WorkerCommand implements Callable<Integer> {
    @Option(names = "--port", description = "For /api/health and /api/metrics. By default any free one.")
    int port;

    @Option(names = "--bind", paramLabel = "ADDRESS", description = "Default: ${DEFAULT-VALUE}.")
    String bind = "127.0.0.1";

    @Parameters(paramLabel = "name=value", description = "Model parameters, as in `taxabatch translate --help`.")
    List<String> assignments = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        Home shared = Home.ofThisProcess();
        Map<String, String> settings = ServerCommandLine.settings(shared);
        settings.put("TAXABATCH_WORKER_PARAMETERS", parameters(shared));
        if (Stream.of("URL", "LISTEN")
                .allMatch(part ->
                        settings.getOrDefault("TAXABATCH_BROKER_" + part, "").isEmpty())) {
            throw new BadInputException(
                    "bad-usage",
                    "A worker needs TAXABATCH_BROKER_URL (tcp://HOST:PORT) and TAXABATCH_BROKER_PASSWORD, in the environment or in "
                            + shared.settings() + ".");
        }
        // These are the coordinator's, which may share the settings.
        settings.keySet().removeAll(Set.of(ServerCommandLine.DATABASE_URL, "TAXABATCH_TLS_KEYSTORE"));
        ServerCommandLine.of(ownHome(shared), settings, bind, ServeCommand.available(bind, port), "", null)
                .handToLauncher();
        return Exit.COMPLETED;
    }

    private String parameters(Home shared) {
        Map<String, String> given = Assignments.check(Assignments.catalog().translation(), assignments);
        if (given.containsKey("translator")) {
            throw new BadInputException("bad-usage", "A worker runs its own model. Leave out translator=.");
        }
        given.computeIfPresent(
                "model", (name, model) -> shared.models().resolve(model).toString());
        return given.entrySet().stream()
                .map(parameter -> parameter.getKey() + " = " + parameter.getValue())
                .collect(Collectors.joining("\n"));
    }

    /** A scratch home named HOST-PID, so that several workers can run at once. Those of ended workers are removed. */
    private static Home ownHome(Home shared) throws IOException {
        String host = System.getProperty("taxabatch.host") + "-";
        long pid = Long.getLong("taxabatch.launcher");
        Path all = shared.folder().resolve("workers");
        // Makes the home, for its owner alone.
        shared.channel("users.lock").close();
        try (Stream<Path> homes = Files.list(Files.createDirectories(all))) {
            homes.filter(home -> {
                        String name = String.valueOf(home.getFileName());
                        return name.matches(Pattern.quote(host) + "\\d{1,18}")
                                && ProcessHandle.of(Long.parseLong(name.substring(host.length())))
                                        .filter(process -> process.pid() != pid)
                                        .isEmpty();
                    })
                    .forEach(ServerCommandLine::delete);
        }
        Home own = new Home(Files.createDirectories(all.resolve(host + pid)));
        if (Files.exists(shared.credentials())) {
            Home.write(own.credentials(), Files.readString(shared.credentials()));
        }
        return own;
    }
}
