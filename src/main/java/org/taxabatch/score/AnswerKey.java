package org.taxabatch.score;

import jakarta.json.JsonException;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.spi.JsonProvider;
import java.io.StringReader;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/** The features that a row of a labelled table says its description has. */
public final class AnswerKey {
    private static final JsonProvider JSON = JsonProvider.provider();
    private static final List<String> COLUMNS = List.of("features", "features_json");

    private AnswerKey() {}

    /** Which of a table's columns holds them. */
    public static String column(List<String> columns, String table) {
        return COLUMNS.stream()
                .filter(columns::contains)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "bad-table",
                        "\"" + table + "\" has no column \"features\" with the right answers. Export reviewed taxa"
                                + " with layout=training, or write rows like those of samples/labelled.jsonl."));
    }

    /** Empty unless the cell is a JSON object. */
    public static Optional<JsonObject> read(@Nullable String cell) {
        if (cell == null) {
            return Optional.empty();
        }
        try (JsonReader reader = JSON.createReader(new StringReader(cell))) {
            return reader.readValue() instanceof JsonObject features ? Optional.of(features) : Optional.empty();
        } catch (JsonException notJson) {
            return Optional.empty();
        }
    }
}
