package org.taxabatch.layout;

import static org.taxabatch.table.ColumnType.INT32;
import static org.taxabatch.table.ColumnType.STRING;
import static org.taxabatch.table.ColumnType.STRING_LIST;
import static org.taxabatch.table.ColumnType.STRING_MAP;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.table.Column;
import org.taxabatch.taxon.Taxon;

/** The columns that say which taxon a row is about and where it was published. Each layout picks its own from these. */
final class TaxonCells {
    private record Field(Column column, Function<Taxon, @Nullable Object> value) {}

    private static final Map<String, Field> FIELDS = Stream.of(
                    new Field(Column.required("_id", STRING), Taxon::id),
                    new Field(Column.required("taxon", STRING), Taxon::nomenclature),
                    new Field(Column.required("description", STRING), Taxon::description),
                    new Field(Column.required("source", STRING_MAP), TaxonCells::source),
                    new Field(
                            Column.nullable("doc_id", STRING),
                            taxon -> taxon.source().docId()),
                    new Field(
                            Column.nullable("line_number", INT32),
                            taxon -> taxon.position().line()),
                    new Field(
                            Column.nullable("paragraph_number", INT32),
                            taxon -> taxon.position().paragraph()),
                    new Field(
                            Column.nullable("page_number", INT32),
                            taxon -> taxon.position().page()),
                    new Field(
                            Column.nullable("empirical_page_number", STRING),
                            taxon -> taxon.position().printedPage()),
                    new Field(Column.nullable("diagnosis", STRING), Taxon::diagnosis),
                    new Field(
                            Column.nullable("genus", STRING),
                            taxon -> taxon.name().genus()),
                    new Field(
                            Column.nullable("epithet", STRING),
                            taxon -> taxon.name().epithet()),
                    new Field(
                            Column.nullable("rank", STRING),
                            taxon -> taxon.name().rank()),
                    new Field(
                            Column.nullable("authors", STRING),
                            taxon -> taxon.name().authors()),
                    new Field(Column.required("flags", STRING_LIST), Taxon::flags),
                    new Field(
                            Column.nullable("doi", STRING),
                            taxon -> taxon.source().publication().doi()),
                    new Field(
                            Column.nullable("title", STRING),
                            taxon -> taxon.source().publication().title()),
                    new Field(
                            Column.nullable("year", INT32),
                            taxon -> taxon.source().publication().year()))
            .collect(Collectors.toMap(field -> field.column().name(), field -> field));

    private TaxonCells() {}

    static boolean has(String name) {
        return FIELDS.containsKey(name);
    }

    static Column[] columns(String... names) {
        return Stream.of(names).map(FIELDS::get).map(Field::column).toArray(Column[]::new);
    }

    /** The cells of all of these columns, in a map that the caller may add to. */
    static Map<String, @Nullable Object> of(Taxon taxon) {
        Map<String, @Nullable Object> cells = new HashMap<>(128);
        FIELDS.forEach((name, field) -> cells.put(name, field.value().apply(taxon)));
        return cells;
    }

    private static Map<String, @Nullable String> source(Taxon taxon) {
        Map<String, @Nullable String> source = new LinkedHashMap<>();
        source.put("doc_id", taxon.source().docId());
        source.put("url", taxon.source().url());
        source.put("db_name", taxon.source().dbName());
        return source;
    }
}
