package org.taxabatch.cli;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.taxabatch.cli.client.ExecutionText;
import org.taxabatch.cli.client.Follower;
import org.taxabatch.cli.client.Session;
import org.taxabatch.error.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that take an execution's id. */
final class ExecutionCommands {
    private ExecutionCommands() {}

    abstract static class ById extends ClientCommand {
        @Parameters(index = "0", paramLabel = "ID")
        long id;

        String path() {
            return "/executions/" + id;
        }

        int show(JsonObject execution) {
            print(execution, () -> ExecutionText.report(execution));
            return Exit.COMPLETED;
        }

        int list(Session session, String below, Function<JsonObject, String> text) throws InterruptedException {
            return session.once(api -> {
                api.forEach(path() + below, item -> System.out.println(json ? item.toString() : text.apply(item)));
                return Exit.COMPLETED;
            });
        }
    }

    @Command(name = "status", description = "Show an execution, or list the latest.")
    static final class Status extends ClientCommand {
        @Parameters(arity = "0..1", paramLabel = "ID")
        @Nullable
        Long id;

        @Override
        int run(Session session) throws InterruptedException {
            JsonObject answer = session.once(api -> api.get(id == null ? "/executions?limit=20" : "/executions/" + id));
            print(
                    answer,
                    () -> id != null
                            ? ExecutionText.report(answer)
                            : lines(answer.getJsonArray("items").getValuesAs(JsonObject.class)));
            return Exit.COMPLETED;
        }

        private static String lines(List<JsonObject> executions) {
            return executions.isEmpty()
                    ? "No job has run yet."
                    : executions.stream().map(ExecutionText::line).collect(Collectors.joining("\n"));
        }
    }

    @Command(name = "logs", description = "Print an execution's log.")
    static final class Logs extends ById {
        @Override
        int run(Session session) throws InterruptedException {
            return list(
                    session,
                    "/log?",
                    line -> line.getString("time").replaceFirst("\\.\\d+", "") + " " + line.getString("message"));
        }
    }

    @Command(name = "problems", description = "List the items that gave no clean result, and why.")
    static final class Problems extends ById {
        @Override
        int run(Session session) throws InterruptedException {
            return list(
                    session,
                    "/problems?",
                    problem -> String.join(
                            "\t", problem.getString("item"), problem.getString("cause"), problem.getString("detail")));
        }
    }

    @Command(name = "stop", description = "Stop an execution, and wait until it has.")
    static final class Stop extends ById {
        @Override
        int run(Session session) throws IOException, InterruptedException {
            JsonObject execution = session.once(api -> api.post(path() + "/stop", Map.of()));
            while (Follower.isUnfinished(execution)) {
                execution = session.patiently(api -> api.get(path() + "?wait=30"));
            }
            return show(execution);
        }
    }

    @Command(name = "restart", description = "Go on with a failed or stopped execution, to its end.")
    static final class Restart extends ById {
        @Parameters(
                index = "1..*",
                paramLabel = "name=value",
                description = "Another batchSize, device or maxProblems.")
        List<String> assignments = new ArrayList<>();

        @Override
        boolean runsJobs() {
            return true;
        }

        @Override
        void prepare() {
            Signals.hold();
        }

        @Override
        int run(Session session) throws IOException, InterruptedException {
            return follow(session, session.once(api -> api.post(path() + "/restart", Assignments.parse(assignments))));
        }
    }

    @Command(name = "abandon", description = "Give up a failed or stopped execution, and remove its staged rows.")
    static final class Abandon extends ById {
        @Override
        int run(Session session) throws InterruptedException {
            return show(session.once(api -> api.post(path() + "/abandon", Map.of())));
        }
    }

    @Command(name = "purge", description = "Remove ended jobs with their logs and problems. Their outputs stay.")
    static final class Purge extends ClientCommand {
        @Parameters(arity = "0..1", paramLabel = "ID")
        @Nullable
        Long id;

        @Option(names = "--older-than", paramLabel = "DAYS")
        @Nullable
        Integer days;

        @Override
        void prepare() {
            if ((id == null) == (days == null)) {
                throw new BadInputException("bad-usage", "Give either an execution's id or --older-than DAYS.");
            }
        }

        @Override
        int run(Session session) throws InterruptedException {
            JsonValue answer = session.once(api ->
                    api.send("DELETE", "/executions" + (id != null ? "/" + id : "?olderThanDays=" + days), Map.of()));
            print(answer, () -> "Jobs purged: " + answer.asJsonObject().getInt("purged", 1));
            return Exit.COMPLETED;
        }
    }
}
