package org.taxabatch.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Turns SIGINT and SIGTERM into a request that the command can act on before the process ends. */
public final class Signals {
    private static final Duration GRACE = Duration.ofSeconds(60);
    private static final CompletableFuture<Integer> EXIT_CODE = new CompletableFuture<>();
    private static volatile boolean received;

    private Signals() {}

    /** From now on a signal waits for {@link #end}. */
    static void hold() {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            received = true;
            Runtime.getRuntime()
                    .halt(EXIT_CODE
                            .completeOnTimeout(Exit.STOPPED, GRACE.toSeconds(), TimeUnit.SECONDS)
                            .join());
        }));
    }

    public static boolean received() {
        return received;
    }

    static void end(int exitCode) {
        EXIT_CODE.complete(exitCode);
        System.exit(exitCode);
    }
}
