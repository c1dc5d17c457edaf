package org.taxabatch.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The three tables of a Darwin Core Archive. The first column of each is the taxon's id. */
public enum DarwinCoreFile {
    TAXON(
            "taxon.txt",
            "http://rs.tdwg.org/dwc/terms/Taxon",
            "taxonID scientificName scientificNameAuthorship genus specificEpithet infraspecificEpithet taxonRank"
                    + " nameAccordingTo taxonRemarks dc:references"),
    FACT(
            "measurementorfact.txt",
            "http://rs.tdwg.org/dwc/terms/MeasurementOrFact",
            "taxonID measurementID measurementType verbatimMeasurementType measurementValue measurementUnit"
                    + " measurementDeterminedBy measurementMethod measurementRemarks"),
    DESCRIPTION(
            "description.txt", "http://rs.gbif.org/terms/1.0/Description", "taxonID dc:description dc:type dc:source");

    /** The column that says which of the files a row belongs to. */
    static final String COLUMN = "file";

    private static final String DUBLIN_CORE = "dc:";

    final String fileName;
    final String rowType;
    private final String terms;

    DarwinCoreFile(String fileName, String rowType, String terms) {
        this.fileName = fileName;
        this.rowType = rowType;
        this.terms = terms;
    }

    /** The columns of a table that holds the rows of all three. */
    public static Schema schema() {
        return Schema.of(Column.required(COLUMN, ColumnType.STRING))
                .with(Stream.of(values())
                        .flatMap(file -> file.columns().stream())
                        .map(name -> Column.nullable(name, ColumnType.STRING))
                        .toArray(Column[]::new));
    }

    /** A row of this file. The cells are keyed by the terms' short names, such as {@code scientificName}. */
    public Row row(Map<String, @Nullable String> cells) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>(cells);
        values.put(COLUMN, name());
        return new Row(values);
    }

    List<String> columns() {
        return List.of(terms.replace(DUBLIN_CORE, "").split(" ", -1));
    }

    List<String> addresses() {
        return Stream.of(terms.split(" ", -1))
                .map(term -> term.startsWith(DUBLIN_CORE)
                        ? "http://purl.org/dc/terms/" + term.substring(DUBLIN_CORE.length())
                        : "http://rs.tdwg.org/dwc/terms/" + term)
                .toList();
    }
}
