package org.taxabatch.batch;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.taxabatch.table.Column;
import org.taxabatch.table.ColumnType;
import org.taxabatch.table.InputRow;
import org.taxabatch.table.Schema;
import org.taxabatch.table.TableReader;

/** Reads a table's rows for {@code transform-text}. */
@Named
@Dependent
public class TextRowReader extends InputTableReader<TextRowReader.TextRow> {
    /** A row, with the names of the column to read and the one to write. */
    record TextRow(InputRow row, String from, String to) {}

    private String to = "";

    @Inject
    TextRowReader(Run run) {
        super(run);
    }

    @Override
    String column() {
        return run.arguments().text("column");
    }

    @Override
    Schema prepare(TableReader input) {
        String wanted = run.arguments().find("outputColumn").orElse(input.column());
        to = input.schema().find(wanted).map(Column::name).orElse(wanted);
        return input.schema().with(Column.nullable(to, ColumnType.STRING));
    }

    @Override
    @Nullable
    TextRow next() throws IOException {
        InputRow row = table().next();
        return row == null ? null : new TextRow(row, table().column(), to);
    }

    @Override
    String key(TextRow item) {
        return String.valueOf(item.row().number());
    }
}
