package org.taxabatch.article;

import java.time.Duration;
import org.taxabatch.error.BadInputException;

/** The time that one file may take. A format checks it in every loop whose length the file decides. */
public final class Deadline {
    /** An article takes a second or less, and a book under a minute. */
    private static final Duration FOR_ONE_FILE = Duration.ofMinutes(5);

    private final Duration allowed;
    private final long start = System.nanoTime();

    public Deadline(Duration allowed) {
        this.allowed = allowed;
    }

    public static Deadline forOneFile() {
        return new Deadline(FOR_ONE_FILE);
    }

    /**
     * Costs no more than a look at the clock.
     *
     * @throws BadInputException once the time is up
     */
    public void check() {
        if (System.nanoTime() - start >= allowed.toNanos()) {
            throw new BadInputException(
                    "past-limit",
                    "Reading it took more than the limit of " + allowed.toSeconds()
                            + " seconds. Split it, or save it anew with another program.");
        }
    }
}
