package org.taxabatch.batch.translate;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.InputTableReader;
import org.taxabatch.batch.Run;
import org.taxabatch.error.BadInputException;
import org.taxabatch.layout.ResultCells;
import org.taxabatch.table.InputRow;
import org.taxabatch.table.Schema;
import org.taxabatch.table.TableReader;
import org.taxabatch.taxon.ResultColumns;

/** Reads a table's rows, and submits their descriptions. */
@Named
@Dependent
public class DescriptionRowReader extends InputTableReader<ReadAhead.Pending<DescriptionRowReader.DescriptionRow>> {
    /**
     * A row to translate.
     *
     * @param names the output's name for each of the result's columns
     */
    record DescriptionRow(InputRow row, String description, Map<String, String> names) {}

    private final Map<String, String> names = new HashMap<>();
    private @Nullable ReadAhead<DescriptionRow> ahead;

    @Inject
    DescriptionRowReader(Run run) {
        super(run);
    }

    @Override
    public String column() {
        return run.arguments().text("descriptionColumn");
    }

    @Override
    public Schema prepare(TableReader input) {
        ResultColumns result = run.arguments().resultColumns();
        if (result.features().equalsIgnoreCase(input.column())) {
            throw new BadInputException(
                    "bad-parameter", "outputColumn would replace the descriptions. Give another name.");
        }
        Schema schema = input.schema();
        // Our own earlier results give way. Someone else's "status" column does not.
        boolean ours = schema.find(result.madeBy()).isPresent();
        for (String name : result.all()) {
            String aside = result.features() + "_" + name;
            boolean taken = !name.equals(result.features())
                    && schema.find(ours ? aside : name).isPresent();
            if (taken) {
                run.log("The input has a column \"" + name + "\" of its own, so ours is \"" + aside + "\".");
            }
            names.put(name, taken ? aside : name);
        }
        ahead = own(new ReadAhead<>(
                own(run.openTranslator()), ReadAhead.Order.AS_READ, this::nextRow, DescriptionRow::description));
        return schema.with(ResultCells.columns(result, name -> requireNonNull(names.get(name))));
    }

    private @Nullable DescriptionRow nextRow() throws IOException {
        InputRow row = table().next();
        return row == null ? null : new DescriptionRow(row, requireNonNullElse(table().text(row), ""), names);
    }

    @Override
    public ReadAhead.@Nullable Pending<DescriptionRow> next() throws IOException, InterruptedException {
        return requireNonNull(ahead).next(run::shouldGiveUp);
    }

    @Override
    public String key(ReadAhead.Pending<DescriptionRow> pending) {
        return String.valueOf(pending.item().row().number());
    }
}
