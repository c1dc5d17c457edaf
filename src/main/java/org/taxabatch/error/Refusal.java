package org.taxabatch.error;

/** A well-formed request that cannot be met as things stand. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Why not. */
    public enum Reason {
        NOT_FOUND,
        CONFLICT,
        BUSY
    }

    private final Reason reason;

    public Refusal(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
