package org.taxabatch.icu;

import java.time.Duration;
import org.taxabatch.error.BadInputException;

/** How long a text may grow and until when ICU may work on it. Honest transforms stay far below both. */
public record Allowance(long maxLength, long deadline) {
    private static final int GROWTH = 100;
    private static final int SLACK = 1_000;
    private static final long MAX_LENGTH = 16_000_000;
    private static final Duration BASE_TIME = Duration.ofSeconds(5);
    private static final Duration TIME_PER_CHARACTER = Duration.ofNanos(50_000);
    private static final Duration MAX_TIME = Duration.ofSeconds(30);

    /** The allowance, from now, for a text or a batch of this many characters. */
    public static Allowance forText(long length) {
        long nanos = Math.min(MAX_TIME.toNanos(), BASE_TIME.toNanos() + length * TIME_PER_CHARACTER.toNanos());
        return new Allowance(Math.min(MAX_LENGTH, SLACK + length * GROWTH), System.nanoTime() + nanos);
    }

    /** Refuses a text that has grown to this length. */
    public void checkLength(long length) {
        if (length > maxLength) {
            throw new BadInputException(
                    "bad-transform",
                    "The transform makes the text longer than " + maxLength
                            + " characters. Look for a rule that feeds on its own output.");
        }
    }

    /** Refuses to go on after the deadline. */
    public void checkTime() {
        if (System.nanoTime() - deadline > 0) {
            throw new BadInputException(
                    "bad-transform",
                    "The transform takes too long on this text. Simplify its rules, or send less text at once.");
        }
    }
}
