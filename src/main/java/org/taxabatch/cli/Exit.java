package org.taxabatch.cli;

/** Ends the command with a message and one of the documented exit codes. */
final class Exit extends RuntimeException {
    static final int COMPLETED = 0;
    static final int FAILED = 1;
    static final int BAD_USAGE = 2;
    static final int STOPPED = 3;
    static final int NO_SERVER = 4;
    private static final long serialVersionUID = 1;

    private final int code;

    Exit(int code, String message) {
        super(message);
        this.code = code;
    }

    int code() {
        return code;
    }
}
