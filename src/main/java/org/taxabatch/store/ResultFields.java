package org.taxabatch.store;

import static org.taxabatch.store.JsonFields.JSON;
import static org.taxabatch.store.JsonFields.object;

import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Reason;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Status;

/**
 * Where one document keeps a result. If someone else uses one of the names, such as {@code status}, their field stays
 * and ours stands under {@code features_json_status}.
 */
record ResultFields(JsonObject document, ResultColumns columns) {
    /** The field that holds the column now. */
    String of(String column) {
        return !column.equals(columns.features()) && document.containsKey(aside(column)) ? aside(column) : column;
    }

    /** The field that the column may be written to. */
    String toWrite(String column) {
        return of(column).equals(column) && isSomeoneElses(column) ? aside(column) : of(column);
    }

    JsonObject madeBy() {
        return object(document, of(columns.madeBy()));
    }

    boolean holdsResult() {
        return madeBy().containsKey("description_hash");
    }

    /** The fields that a translation and its verdict have written. */
    List<String> written() {
        return holdsResult() ? columns.all().stream().map(this::toWrite).toList() : List.of();
    }

    Optional<Status> status() {
        return status(document.get(of(columns.status())));
    }

    private String aside(String column) {
        return columns.features() + "_" + column;
    }

    private boolean isSomeoneElses(String column) {
        JsonValue value = document.get(column);
        if (value == null || column.equals(columns.features())) {
            return false;
        }
        if (!holdsResult()) {
            return true;
        }
        // They may also have taken the name after we did.
        if (column.equals(columns.status())) {
            return status(value).isEmpty();
        }
        if (column.equals(columns.reason())) {
            return !value.equals(JsonValue.NULL)
                    && !(value instanceof JsonString text
                            && !Reason.parse(text.getString()).code().isEmpty());
        }
        return column.equals(columns.coverage())
                && !(value instanceof JsonNumber share && share.doubleValue() >= 0 && share.doubleValue() <= 1);
    }

    private static Optional<Status> status(@Nullable JsonValue value) {
        return Stream.of(Status.values())
                .filter(known -> JSON.createValue(known.label()).equals(value))
                .findAny();
    }
}
