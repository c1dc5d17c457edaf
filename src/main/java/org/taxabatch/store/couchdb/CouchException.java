package org.taxabatch.store.couchdb;

import java.time.Duration;

/** CouchDB refused a request, or could not be reached. */
final class CouchException extends IllegalStateException {
    static final int UNREACHABLE = 0;
    private static final long serialVersionUID = 1;

    private final int status;
    private final Duration retryAfter;

    CouchException(int status, String message, Duration retryAfter) {
        super(message);
        this.status = status;
        this.retryAfter = retryAfter;
    }

    int status() {
        return status;
    }

    Duration retryAfter() {
        return retryAfter;
    }

    boolean mayPass() {
        return status == UNREACHABLE || status == 408 || status == 429 || status >= 500;
    }
}
