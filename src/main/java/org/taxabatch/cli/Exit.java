package org.taxabatch.cli;

/** Ends the command with a message and one of the documented exit codes. */
public final class Exit extends RuntimeException {
    public static final int COMPLETED = 0;
    public static final int FAILED = 1;
    public static final int BAD_USAGE = 2;
    public static final int STOPPED = 3;
    public static final int NO_SERVER = 4;
    private static final long serialVersionUID = 1;

    private final int code;

    public Exit(int code, String message) {
        super(message);
        this.code = code;
    }

    int code() {
        return code;
    }
}
