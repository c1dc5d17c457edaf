package org.taxabatch.batch;

import java.util.List;
import org.taxabatch.table.Row;

/** The rows that one item gives. */
public record Rows(List<Row> rows) {
    public static final Rows NONE = new Rows(List.of());
}
