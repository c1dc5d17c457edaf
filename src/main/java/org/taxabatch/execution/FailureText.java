package org.taxabatch.execution;

import static java.util.Objects.requireNonNullElse;

import jakarta.batch.operations.BatchRuntimeException;
import java.nio.file.FileSystemException;
import java.sql.SQLException;
import java.util.concurrent.ExecutionException;

/** Says why an execution failed, in its operator's words rather than the batch runtime's. */
public final class FailureText {
    private static final int LONGEST_EXIT_STATUS = 500;

    private FailureText() {}

    public static String of(Throwable failure) {
        Throwable cause = failure.getCause();
        if (cause instanceof SQLException && failure instanceof BatchRuntimeException) {
            return String.valueOf(JobDatabase.failure(cause).getMessage());
        }
        boolean wraps = failure instanceof BatchRuntimeException
                || failure instanceof ExecutionException
                || String.valueOf(failure.getMessage()).startsWith("JBERET");
        if (cause != null && (wraps || cause.toString().equals(failure.getMessage()))) {
            return of(cause);
        }
        // The message of these is a bare path or size.
        boolean terse = failure instanceof Error || failure instanceof FileSystemException;
        return terse ? failure.toString() : requireNonNullElse(failure.getMessage(), failure.toString());
    }

    /** What the job repository can hold of a text: its column is short, and PostgreSQL refuses a NUL. */
    public static String asExitStatus(String text) {
        String line = Journal.line(text);
        return line.substring(0, Math.min(line.length(), LONGEST_EXIT_STATUS));
    }
}
