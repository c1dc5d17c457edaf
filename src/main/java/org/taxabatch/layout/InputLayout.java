package org.taxabatch.layout;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.table.Column;
import org.taxabatch.table.ColumnType;
import org.taxabatch.table.InputRow;
import org.taxabatch.table.Row;
import org.taxabatch.table.Schema;
import org.taxabatch.taxon.Name;
import org.taxabatch.taxon.Position;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Source;
import org.taxabatch.taxon.Taxon;

/** A layout applied to a table of descriptions, whose own columns pass through and say which taxon a row is about. */
public final class InputLayout {
    private static final String ROW_NUMBER = "row_number";

    private final Layout layout;
    private final Schema schema;
    private final Optional<String> idColumn;
    private final Optional<String> nameColumn;

    /** The name that each of the layout's columns has in the output. */
    private final Map<String, String> outputNames = new LinkedHashMap<>();

    /**
     * Joins the layout's columns to the input's.
     *
     * @param descriptionColumn as the input spells it
     * @throws BadInputException if the layout cannot be made from such a table
     */
    public InputLayout(Layout layout, ResultColumns result, Schema input, String descriptionColumn) {
        if (result.features().equalsIgnoreCase(descriptionColumn)) {
            throw new BadInputException(
                    "bad-parameter", "outputColumn would replace the descriptions. Give another name.");
        }
        this.layout = layout;
        idColumn = firstOf(input, "_id", "taxonID", "taxon_id");
        nameColumn = firstOf(input, "scientificName", "scientific_name", "taxon", "name", "species");
        schema = switch (layout.inputColumns()) {
            case ALL -> input.with(setAside(layout.addedColumns().stream(), result, input));
            case ALL_BUT_DESCRIPTION ->
                new Schema(input.columns().stream()
                                .filter(column -> !column.name().equals(descriptionColumn))
                                .toList())
                        .with(setAside(
                                Stream.concat(
                                        Stream.of(Column.required(ROW_NUMBER, ColumnType.INT64)),
                                        layout.addedColumns().stream()),
                                result,
                                input));
            case NONE -> layout.schema();
            case NO_INPUT ->
                throw new BadInputException(
                        "bad-parameter",
                        "This layout holds people's corrections, which a store has and a table has not. Export it from a store.");
        };
    }

    /** Gives another name to each of our columns whose name the input uses for something else. */
    private Column[] setAside(Stream<Column> added, ResultColumns result, Schema input) {
        // Our own earlier results give way. Someone else's "status" column does not.
        boolean ours = input.find(result.madeBy()).isPresent();
        List<Column> columns = new ArrayList<>();
        for (Column column : added.toList()) {
            String name = column.name();
            String aside = result.features() + "_" + name;
            boolean taken = !name.equals(result.features())
                    && input.find(ours && result.all().contains(name) ? aside : name)
                            .isPresent();
            outputNames.put(name, taken ? aside : name);
            columns.add(taken ? column.named(aside) : column);
        }
        return columns.toArray(Column[]::new);
    }

    public Schema schema() {
        return schema;
    }

    /** Sentences for the log, about our columns that had to take another name. */
    public List<String> notices() {
        return outputNames.entrySet().stream()
                .filter(names -> !names.getKey().equals(names.getValue()))
                .map(names -> "The input has a column \"" + names.getKey() + "\" of its own, so ours is \""
                        + names.getValue() + "\".")
                .toList();
    }

    public List<Row> rows(InputRow.Good input, String description, JudgedTranslation judged, Counts counts) {
        List<Row> rows = layout.rows(taxon(input, description), Optional.of(judged), counts);
        return layout.inputColumns() == InputColumns.NONE
                ? rows
                : rows.stream().map(row -> joined(input, row)).toList();
    }

    private Row joined(InputRow.Good input, Row row) {
        Map<String, @Nullable Object> cells = new HashMap<>(input.row().values());
        outputNames.forEach((name, output) -> cells.put(output, row.get(name)));
        if (layout.inputColumns() == InputColumns.ALL_BUT_DESCRIPTION) {
            cells.put(outputNames.getOrDefault(ROW_NUMBER, ROW_NUMBER), input.number());
        }
        return new Row(cells);
    }

    private Taxon taxon(InputRow.Good input, String description) {
        Row row = input.row();
        return new Taxon(
                idColumn.map(row::text).orElse("row-" + input.number()),
                requireNonNullElse(nameColumn.map(row::text).orElse(null), ""),
                description,
                null,
                Name.UNPARSED,
                new Source(input.place(), null, null),
                new Position(null, null, null, null),
                List.of());
    }

    private static Optional<String> firstOf(Schema input, String... names) {
        return Stream.of(names)
                .flatMap(name -> input.find(name).stream())
                .map(Column::name)
                .findFirst();
    }
}
