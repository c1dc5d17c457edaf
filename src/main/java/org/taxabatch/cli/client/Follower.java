package org.taxabatch.cli.client;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.taxabatch.catalog.Statuses;
import org.taxabatch.cli.Exit;
import org.taxabatch.cli.Signals;

/** Waits for an execution and shows its log and progress on standard error. A signal stops the execution. */
public final class Follower {
    private static final boolean TERMINAL = Boolean.getBoolean("taxabatch.terminal");
    private static final Duration BETWEEN_PLAIN_LINES = Duration.ofSeconds(10);
    private static final int BAR = 24;

    private final Session session;
    private long lastLogLine;
    private Instant lastPlainLine = Instant.now();

    public Follower(Session session) {
        this.session = session;
    }

    public static boolean isUnfinished(JsonObject execution) {
        return Statuses.UNFINISHED.contains(execution.getString("status"));
    }

    public static int exitCode(JsonObject execution) {
        return switch (execution.getString("status")) {
            case "COMPLETED" -> Exit.COMPLETED;
            case "STOPPED" -> Exit.STOPPED;
            default -> Exit.FAILED;
        };
    }

    public JsonObject follow(JsonObject launched) throws IOException, InterruptedException {
        long id = ExecutionText.id(launched);
        System.err.println("Execution " + id + ".");
        while (true) {
            String path = "/executions/" + id;
            if (Signals.received()) {
                stop(path);
            }
            JsonObject execution = session.patiently(api -> api.get(path + "?wait=1"));
            showLog(path);
            if (execution.containsKey("restartedAs")) {
                id = execution.getJsonNumber("restartedAs").longValue();
                System.err.println("It goes on as execution " + id + ".");
            } else if (isUnfinished(execution)) {
                ExecutionText.steps(execution).stream()
                        .filter(Follower::isUnfinished)
                        .forEach(this::showProgress);
            } else {
                return execution;
            }
        }
    }

    private void stop(String path) throws IOException, InterruptedException {
        try {
            session.patiently(api -> api.post(path + "/stop", Map.of()));
        } catch (ApiClient.Rejection e) {
            if (e.status() != 409) {
                throw e;
            }
        }
    }

    private void showLog(String path) throws IOException, InterruptedException {
        JsonObject page = session.patiently(api -> api.get(path + "/log?after=" + lastLogLine));
        System.err.print(TERMINAL ? "\r\033[K" : "");
        for (JsonObject line : page.getJsonArray("items").getValuesAs(JsonObject.class)) {
            System.err.println(line.getString("message"));
            lastLogLine = line.getJsonNumber("id").longValue();
        }
    }

    private void showProgress(JsonObject step) {
        if (TERMINAL) {
            int filled = (int) ((long) BAR * step.getInt("done", 0) / Math.max(1, step.getInt("total", 1)));
            System.err.print(step.getString("name") + " " + "█".repeat(filled) + "░".repeat(BAR - filled) + " "
                    + ExecutionText.progress(step));
        } else if (Instant.now().isAfter(lastPlainLine.plus(BETWEEN_PLAIN_LINES))) {
            System.err.println(step.getString("name") + ": " + ExecutionText.progress(step));
            lastPlainLine = Instant.now();
        }
    }
}
