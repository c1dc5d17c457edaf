package org.taxabatch.batch.transform;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.InputTableReader;
import org.taxabatch.batch.Run;
import org.taxabatch.icu.LocalTransformer;
import org.taxabatch.icu.RemoteTransformer;
import org.taxabatch.icu.TextOperation;
import org.taxabatch.icu.TextTransformer;
import org.taxabatch.installation.Settings;
import org.taxabatch.table.Column;
import org.taxabatch.table.ColumnType;
import org.taxabatch.table.InputRow;
import org.taxabatch.table.Schema;
import org.taxabatch.table.TableReader;

/** Reads a table's rows for {@code transform-text}. */
@Named
@Dependent
public class TextRowReader extends InputTableReader<TextRowReader.TextRow> {
    /** A row, its text, and what is to transform that into which column. */
    record TextRow(InputRow row, @Nullable String text, TextTransformer transformer, String to) {}

    private final Settings settings;
    private @Nullable TextTransformer transformer;
    private String to = "";

    @Inject
    TextRowReader(Run run, Settings settings) {
        super(run);
        this.settings = settings;
    }

    @Override
    public String column() {
        return run.arguments().text("column");
    }

    @Override
    public Schema prepare(TableReader input) throws IOException {
        TextOperation operation = TextOperation.parse(run.arguments().text("transform"));
        Optional<String> service = settings.get("ICU_SERVICE_URL");
        transformer = service.isEmpty()
                ? new LocalTransformer(operation)
                : new RemoteTransformer(
                        operation,
                        service.get(),
                        settings.number("ICU_BATCH_SIZE", 500),
                        Duration.ofSeconds(settings.number("ICU_REQUEST_TIMEOUT", 30)));
        run.log(service.isEmpty() ? "Using ICU in this server." : "Using the service at ICU_SERVICE_URL.");
        String wanted = run.arguments().find("outputColumn").orElse(input.column());
        to = input.schema().find(wanted).map(Column::name).orElse(wanted);
        return input.schema().with(Column.nullable(to, ColumnType.STRING));
    }

    @Override
    @Nullable
    public TextRow next() throws IOException {
        InputRow row = table().next();
        return row == null ? null : new TextRow(row, table().text(row), requireNonNull(transformer), to);
    }

    @Override
    public String key(TextRow item) {
        return String.valueOf(item.row().number());
    }
}
