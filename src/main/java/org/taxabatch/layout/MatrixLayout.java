package org.taxabatch.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.character.Cell;
import org.taxabatch.character.Characters;
import org.taxabatch.character.MatrixCharacter;
import org.taxabatch.error.BadInputException;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.table.Column;
import org.taxabatch.table.ColumnType;
import org.taxabatch.table.Row;
import org.taxabatch.table.Schema;
import org.taxabatch.taxon.Taxon;

/** A row for each taxon, and one or two columns for each character. */
final class MatrixLayout implements Layout {
    private static final String STATUS = "status";

    private final Characters characters;
    private final Schema schema;

    MatrixLayout(Characters characters) {
        this.characters = characters;
        List<Column> columns = new ArrayList<>(List.of(TaxonCells.columns(
                "_id",
                "taxon",
                "genus",
                "epithet",
                "rank",
                "authors",
                "source",
                "page_number",
                "doi",
                "title",
                "year",
                "flags")));
        columns.add(Column.nullable(STATUS, ColumnType.STRING));
        columns.add(CorrectionCells.CORRECTED);
        for (MatrixCharacter character : characters.all()) {
            for (String name : character.columns()) {
                if (TaxonCells.has(name) || name.equals(STATUS) || name.equals(CorrectionCells.CORRECTED.name())) {
                    throw new BadInputException(
                            "bad-definition",
                            "The character \"" + name + "\" has the name of one of a taxon's own columns. Rename it.");
                }
                columns.add(Column.nullable(name, type(character)));
            }
        }
        schema = new Schema(columns);
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public String version() {
        return characters.version();
    }

    @Override
    public List<Row> rows(Taxon taxon, Optional<JudgedTranslation> judged, Counts counts) {
        Map<String, @Nullable Object> cells = TaxonCells.of(taxon);
        cells.put(
                STATUS,
                judged.map(known -> known.translation().status().label()).orElse(null));
        CorrectionCells.add(cells, judged);
        for (Cell cell : StandardValues.of(characters, taxon, judged, counts).cells()) {
            List<String> columns = cell.character().columns();
            if (cell instanceof Cell.Range range) {
                cells.put(columns.get(0), range.low());
                cells.put(columns.get(1), range.high());
            } else if (cell instanceof Cell.States states) {
                cells.put(columns.get(0), states.states());
            } else if (cell instanceof Cell.YesNo answer) {
                cells.put(columns.get(0), answer.value());
            }
        }
        return List.of(new Row(cells));
    }

    private static ColumnType type(MatrixCharacter character) {
        return switch (character.kind()) {
            case SIZE, NUMBER -> ColumnType.DOUBLE;
            case STATES -> ColumnType.STRING_LIST;
            case BOOLEAN -> ColumnType.BOOLEAN;
        };
    }
}
