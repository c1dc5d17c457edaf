package org.taxabatch.batch;

import static org.taxabatch.store.JsonFields.JSON;

import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.taxabatch.store.JsonFields;

/**
 * How far a step's reader has come. It is stored as versioned JSON, never as a serialized class.
 *
 * @param key of the last item that is done; null before the first
 * @param failed how many of the items that are done gave no result
 * @param staging the table writer's checkpoint, which the first release kept in the reader's
 */
public record Checkpoint(
        @Nullable String key,
        long done,
        long failed,
        JsonObject tally,
        @Nullable String staging) {
    static final Checkpoint START = new Checkpoint(null, 0, 0, JsonValue.EMPTY_JSON_OBJECT, null);
    private static final int FORMAT = 1;

    static Checkpoint parse(@Nullable Serializable stored) {
        if (stored == null) {
            return START;
        }
        JsonObject json = JsonFields.parse(stored.toString());
        if (json.getInt("format") > FORMAT) {
            throw new IllegalStateException("The checkpoint is from a later taxabatch. Upgrade this one.");
        }
        return new Checkpoint(
                json.getString("key", null),
                json.getJsonNumber("done").longValue(),
                json.get("failed") instanceof JsonNumber failed ? failed.longValue() : 0,
                json.getJsonObject("tally"),
                json.getString("staging", null));
    }

    boolean allFailed() {
        return done > 0 && failed >= done;
    }

    String format() {
        return JSON.createObjectBuilder()
                .add("format", FORMAT)
                .add("key", JsonFields.orNull(key))
                .add("done", done)
                .add("failed", failed)
                .add("tally", tally)
                .build()
                .toString();
    }
}
