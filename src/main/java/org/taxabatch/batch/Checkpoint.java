package org.taxabatch.batch;

import static org.taxabatch.store.JsonFields.JSON;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.taxabatch.store.JsonFields;

/**
 * How far a step has come. It is stored as versioned JSON, never as a serialized class.
 *
 * @param key of the last item that is done; null before the first
 * @param staging the state of the table being written
 */
public record Checkpoint(
        @Nullable String key,
        long done,
        JsonObject tally,
        @Nullable String staging) {
    public static final Checkpoint START = new Checkpoint(null, 0, JsonValue.EMPTY_JSON_OBJECT, null);
    private static final int FORMAT = 1;

    /** JBeret gives null on a first start, and also after a restart that died before its first commit. */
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
                json.getJsonObject("tally"),
                json.getString("staging", null));
    }

    String format() {
        return JSON.createObjectBuilder()
                .add("format", FORMAT)
                .add("key", JsonFields.orNull(key))
                .add("done", done)
                .add("tally", tally)
                .add("staging", JsonFields.orNull(staging))
                .build()
                .toString();
    }
}
