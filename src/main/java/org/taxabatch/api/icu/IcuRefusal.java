package org.taxabatch.api.icu;

/** A request that the service will not carry out, with the status and the code that say why. */
final class IcuRefusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;
    private final String code;

    IcuRefusal(int status, String code, String detail) {
        super(detail);
        this.status = status;
        this.code = code;
    }

    int status() {
        return status;
    }

    String code() {
        return code;
    }
}
