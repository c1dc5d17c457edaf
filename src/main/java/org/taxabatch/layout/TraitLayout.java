package org.taxabatch.layout;

import static org.taxabatch.table.ColumnType.BOOLEAN;
import static org.taxabatch.table.ColumnType.DOUBLE;
import static org.taxabatch.table.ColumnType.INT32;
import static org.taxabatch.table.ColumnType.STRING;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.character.Cell;
import org.taxabatch.character.Characters;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.table.Column;
import org.taxabatch.table.Row;
import org.taxabatch.table.Schema;
import org.taxabatch.taxon.Taxon;
import org.taxabatch.taxon.Trait;
import org.taxabatch.term.Circumstances;
import org.taxabatch.term.StandardTrait;
import org.taxabatch.term.Subject;
import org.taxabatch.term.Term;

/** A row for each value, with its measurements as numbers and its words in standard terms. */
record TraitLayout(Characters characters) implements Layout {
    private static final Schema SCHEMA = Schema.of(TaxonCells.columns("_id", "taxon", "genus", "epithet"))
            .with(
                    Column.nullable("structure", STRING),
                    Column.nullable("part", STRING),
                    Column.required("attribute", STRING),
                    Column.required("value", STRING),
                    Column.nullable("span_start", INT32),
                    Column.nullable("span_end", INT32))
            .with(NumberCells.columns())
            .with(
                    Column.required("negated", BOOLEAN),
                    Column.nullable("confidence", DOUBLE),
                    Column.nullable("term", STRING),
                    Column.nullable("term_id", STRING),
                    Column.nullable("part_term", STRING),
                    Column.nullable("state", STRING),
                    Column.nullable("state_id", STRING),
                    Column.nullable("frequency", STRING),
                    Column.nullable("condition", STRING),
                    Column.nullable("morph", STRING),
                    Column.nullable("medium", STRING),
                    Column.nullable("temperature", DOUBLE),
                    Column.nullable("character", STRING),
                    CorrectionCells.CORRECTED)
            .with(TaxonCells.columns("doc_id", "page_number", "doi", "title", "year"));

    /** Stands in {@code part_term} for a part that has no term, so that null always means the whole structure. */
    private static final String OTHER_PART = "other";

    @Override
    public Schema schema() {
        return SCHEMA;
    }

    @Override
    public String version() {
        return characters.version();
    }

    @Override
    public InputColumns inputColumns() {
        return InputColumns.ALL_BUT_DESCRIPTION;
    }

    @Override
    public List<Row> rows(Taxon taxon, Optional<JudgedTranslation> judged, Counts counts) {
        StandardValues values = StandardValues.of(characters, taxon, judged, counts);
        IdentityHashMap<Trait, String> fed = new IdentityHashMap<>();
        for (Cell cell : values.cells()) {
            cell.traits().stream()
                    .distinct()
                    .forEach(trait -> fed.merge(trait, cell.character().name(), (one, other) -> one + " " + other));
        }
        Map<String, @Nullable Object> shared = TaxonCells.of(taxon);
        CorrectionCells.add(shared, judged);
        shared.keySet().retainAll(SCHEMA.names());
        return values.traits().stream()
                .map(trait -> row(shared, trait, fed.get(trait.trait())))
                .toList();
    }

    private static Row row(Map<String, @Nullable Object> shared, StandardTrait standard, @Nullable String fed) {
        Trait trait = standard.trait();
        List<String> path = trait.path();
        int last = path.size() - 1;
        Map<String, @Nullable Object> cells = new HashMap<>(64);
        cells.putAll(shared);
        cells.put("structure", last > 0 ? path.get(0) : null);
        cells.put("part", last > 1 ? String.join("/", path.subList(1, last)) : null);
        cells.put("attribute", path.get(last));
        cells.put("value", trait.value());
        if (trait.span() != null) {
            cells.put("span_start", trait.span().start());
            cells.put("span_end", trait.span().end());
        }
        NumberCells.add(cells, standard.numbers());
        cells.put("negated", standard.negated());
        cells.put("confidence", trait.confidence());
        Subject subject = standard.subject();
        if (subject.term() != null) {
            cells.put("term", subject.term().name());
            cells.put("term_id", subject.term().id());
            cells.put(
                    "part_term",
                    subject.part() != null ? subject.part().name() : subject.unknown() == null ? null : OTHER_PART);
        }
        if (!standard.states().isEmpty()) {
            Term state = standard.states().get(0).term();
            cells.put("state", state.name());
            cells.put("state_id", state.id());
        }
        Circumstances circumstances = standard.circumstances();
        cells.put("frequency", circumstances.frequency());
        cells.put("condition", circumstances.condition());
        cells.put("morph", circumstances.morph());
        cells.put("medium", circumstances.medium());
        cells.put("temperature", circumstances.temperature());
        cells.put("character", fed);
        return new Row(cells);
    }
}
