package org.taxabatch.store.couchdb;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.time.Duration;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** CouchDB refused a request, or could not be reached. */
final class CouchException extends IllegalStateException {
    static final int UNREACHABLE = 0;
    private static final long serialVersionUID = 1;

    private final int status;
    private final Duration retryAfter;
    private final String reason;

    CouchException(int status, String message, String reason, Duration retryAfter) {
        super(message);
        this.status = status;
        this.reason = reason;
        this.retryAfter = retryAfter;
    }

    int status() {
        return status;
    }

    /** What CouchDB itself said. */
    String reason() {
        return reason;
    }

    /** An error or its reason in words. A validation function may give any JSON as its reason. */
    static String words(@Nullable JsonValue said) {
        if (said instanceof JsonObject object) {
            return object.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + words(entry.getValue()))
                    .collect(Collectors.joining(", "));
        }
        if (said instanceof JsonArray array) {
            return array.stream().map(CouchException::words).collect(Collectors.joining("; "));
        }
        return said instanceof JsonString text ? text.getString() : String.valueOf(said);
    }

    Duration retryAfter() {
        return retryAfter;
    }

    boolean mayPass() {
        return status == UNREACHABLE || status == 408 || status == 429 || status >= 500;
    }
}
