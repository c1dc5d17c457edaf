package org.taxabatch.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxabatch.store.JsonFields.JSON;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.taxabatch.taxon.Name;
import org.taxabatch.taxon.Position;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.taxon.Source;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Taxon;
import org.taxabatch.taxon.Translation;
import org.taxabatch.validate.Validator;

/** Stored taxa for tests, translated without a model. */
public final class StoredTaxa {
    public static final Origin ORIGIN = new Origin("/articles", "a.txt.ann", "a.txt.ann");
    public static final Instant NOON = Instant.parse("2026-01-02T12:00:00Z");

    private StoredTaxa() {}

    public static Taxon taxon(int line, String name, String description) {
        return new Taxon(
                "taxon_" + line,
                name,
                description,
                null,
                Name.UNPARSED,
                new Source("doc", null, "db"),
                new Position(line, 1, 1, null),
                List.of());
    }

    public static StoredTaxon stored(Taxon taxon) {
        return StoredTaxon.blank(taxon.id()).with(taxon, ORIGIN);
    }

    /** JSON with single quotes. */
    public static JsonObject json(String text) {
        return JsonFields.parse(text.replace('\'', '"'));
    }

    public static StoredTaxon translated(StoredTaxon taxon, String features) {
        Translation translation = new Translation(
                Validator.features(json(features), taxon.description()),
                Status.OK,
                null,
                List.of(),
                new Recipe("test", Sha256.hex(features), null, ""),
                Sha256.hex(taxon.description()));
        StoredResult result = usual(usual(taxon).with(translation, "run"));
        return result.with(JudgedTranslation.of(result).orElseThrow().validation());
    }

    public static StoredTaxon corrected(StoredTaxon taxon, String features, String user) {
        return usual(taxon).corrections().with(json(features), List.of(), user, NOON);
    }

    /** As after a change made straight in the store. */
    public static StoredTaxon edited(StoredTaxon taxon, String fields) {
        JsonObjectBuilder document = JSON.createObjectBuilder(taxon.document());
        json(fields).forEach(document::add);
        return new StoredTaxon(document.build());
    }

    public static StoredResult usual(StoredTaxon taxon) {
        return taxon.result(ResultColumns.USUAL);
    }

    public static JudgedTranslation judged(StoredTaxon taxon) {
        return JudgedTranslation.of(usual(taxon)).orElseThrow();
    }

    public static void change(TaxonStore store, String id, UnaryOperator<StoredTaxon> change) {
        assertThat(store.update(
                        Map.of(id, current -> Optional.of(change.apply(current.orElse(StoredTaxon.blank(id)))))))
                .isEmpty();
    }
}
