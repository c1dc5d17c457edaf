package org.taxabatch.error;

/**
 * Something that the user gave cannot be used: a parameter, a setting, a request or a file. Only this exception is
 * shown as the user's fault; any other {@link IllegalArgumentException} is a fault of the program.
 */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String code;

    /**
     * Describes the fault.
     *
     * @param code a short fixed name for the kind of fault, such as {@code bad-parameter}
     * @param message names the thing, the cause and the way out
     */
    public BadInputException(String code, String message) {
        super(message);
        this.code = code;
    }

    public BadInputException(String code, String message, Throwable cause) {
        super(message, cause);
        this.code = code;
    }

    public String code() {
        return code;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
