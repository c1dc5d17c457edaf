package org.taxabatch.icu;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.taxabatch.error.BadInputException;

/** How long a text may grow and until when ICU may work on it. Honest transforms stay far below both. */
public final class Allowance {
    private static final int GROWTH = 100;
    private static final int SLACK = 1_000;
    private static final long MAX_LENGTH = 16_000_000;
    private static final Duration BASE_TIME = Duration.ofSeconds(5);
    private static final Duration TIME_PER_CHARACTER = Duration.ofNanos(50_000);
    private static final Duration MAX_TIME = Duration.ofSeconds(30);
    /** Rules at work look at the clock many times a second. A longer silence is ICU loading a script's tables. */
    private static final Duration LOADING_PAUSE = Duration.ofMillis(500);

    private static final Duration MAX_LOADING = Duration.ofMinutes(2);

    private final long maxLength;
    private final long deadline;
    private final AtomicLong lastLook = new AtomicLong(System.nanoTime());
    private final AtomicLong loading = new AtomicLong();

    Allowance(long maxLength, long deadline) {
        this.maxLength = maxLength;
        this.deadline = deadline;
    }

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

    /** Refuses to go on after the deadline. The time that ICU spends loading does not count. */
    public void checkTime() {
        checkTime(System.nanoTime());
    }

    void checkTime(long now) {
        long silence = now - lastLook.getAndSet(now);
        long excused = silence > LOADING_PAUSE.toNanos() ? loading.addAndGet(silence) : loading.get();
        if (now - deadline > Math.min(excused, MAX_LOADING.toNanos())) {
            throw new BadInputException(
                    "bad-transform",
                    "The transform takes too long on this text. Simplify its rules, or send less text at once.");
        }
    }
}
