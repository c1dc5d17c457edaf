package org.taxabatch.layout;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.character.Characters;
import org.taxabatch.store.Correction;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.table.DarwinCoreFile;
import org.taxabatch.table.Row;
import org.taxabatch.table.Schema;
import org.taxabatch.taxon.Name;
import org.taxabatch.taxon.Publication;
import org.taxabatch.taxon.Taxon;

/**
 * The rows of a Darwin Core Archive: the taxon, its description, and its facts.
 *
 * @param ofMatrix whether the facts are the matrix's cells, and not all values
 */
record DarwinCoreLayout(Characters characters, boolean ofMatrix) implements Layout {
    @Override
    public Schema schema() {
        return DarwinCoreFile.schema();
    }

    @Override
    public String version() {
        return characters.version() + ofMatrix;
    }

    @Override
    public InputColumns inputColumns() {
        return InputColumns.NONE;
    }

    @Override
    public List<Row> rows(Taxon taxon, Optional<JudgedTranslation> judged, Counts counts) {
        String source = citation(taxon);
        List<Row> rows = new ArrayList<>(List.of(taxonRow(taxon, source)));
        addText(rows, taxon, "description", taxon.description(), source);
        addText(rows, taxon, "diagnosis", taxon.diagnosis(), source);
        StandardValues values = StandardValues.of(characters, taxon, judged, counts);
        List<Fact> facts = ofMatrix
                ? values.cells().stream().map(Fact::of).toList()
                : values.traits().stream().map(Fact::of).toList();
        Correction correction = judged.map(JudgedTranslation::correction).orElse(null);
        String method = correction != null
                ? "Read from the description, and " + correction.kind().label() + " by a person"
                : "Read from the description by taxabatch with the model "
                        + judged.map(known -> known.translation().recipe().model())
                                .orElse("");
        int number = 0;
        for (Fact fact : facts) {
            Map<String, @Nullable String> cells = new HashMap<>();
            cells.put("taxonID", taxon.id());
            cells.put("measurementID", taxon.id() + ":" + ++number);
            cells.put("measurementType", fact.type());
            cells.put("verbatimMeasurementType", fact.verbatimType());
            cells.put("measurementValue", fact.value());
            cells.put("measurementUnit", fact.unit());
            cells.put("measurementDeterminedBy", correction == null ? null : correction.by());
            cells.put("measurementMethod", method);
            cells.put("measurementRemarks", fact.words() + ". Source: " + source);
            rows.add(DarwinCoreFile.FACT.row(cells));
        }
        return rows;
    }

    private static Row taxonRow(Taxon taxon, String source) {
        Name name = taxon.name();
        String epithet = name.epithet() == null ? "" : name.epithet();
        String[] words = epithet.split(" ", -1);
        // "sect. Fictae" has no specific epithet, and "ficta var. alba" has two epithets.
        boolean ofSpecies = words[0].matches("\\p{Ll}[\\p{L}-]+");
        Map<String, @Nullable String> cells = new HashMap<>();
        cells.put("taxonID", taxon.id());
        cells.put(
                "scientificName",
                name.genus() == null
                        ? taxon.nomenclature().strip().replaceAll("\\s+", " ")
                        : joined(" ", name.genus(), name.epithet(), name.authors()));
        cells.put("scientificNameAuthorship", name.authors());
        cells.put("genus", name.genus());
        cells.put("specificEpithet", ofSpecies ? words[0] : null);
        cells.put("infraspecificEpithet", ofSpecies && words.length > 1 ? words[words.length - 1] : null);
        cells.put("taxonRank", name.rank());
        cells.put("nameAccordingTo", source);
        cells.put("taxonRemarks", taxon.flags().isEmpty() ? null : "Doubts: " + String.join(", ", taxon.flags()));
        cells.put("references", address(taxon));
        return DarwinCoreFile.TAXON.row(cells);
    }

    private static void addText(List<Row> rows, Taxon taxon, String type, @Nullable String text, String source) {
        if (text != null && !text.isBlank()) {
            rows.add(DarwinCoreFile.DESCRIPTION.row(
                    new HashMap<>(Map.of("taxonID", taxon.id(), "description", text, "type", type, "source", source))));
        }
    }

    private static String citation(Taxon taxon) {
        Publication article = taxon.source().publication();
        String printed = taxon.position().printedPage();
        Integer page = taxon.position().page();
        return joined(
                ", ",
                article.title() != null ? article.title() : taxon.source().docId(),
                article.year(),
                printed != null ? "p. " + printed : page != null ? "page " + page + " of the file" : null,
                address(taxon));
    }

    private static @Nullable String address(Taxon taxon) {
        String doi = taxon.source().publication().doi();
        return doi != null ? "https://doi.org/" + doi : taxon.source().url();
    }

    private static String joined(String between, @Nullable Object... parts) {
        return Stream.of(parts).filter(Objects::nonNull).map(String::valueOf).collect(joining(between));
    }
}
