package org.taxabatch.batch.translate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxabatch.store.JsonFields.JSON;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Trait;
import org.taxabatch.taxon.Translation;

class SelectionTest {
    private static final Recipe RECIPE = new Recipe("model", "m", null, "p");

    @ParameterizedTest
    @CsvSource({
        "missing, OK, earlier, m, false", "missing, OK, earlier, other, true", "missing, FAILED, earlier, m, true",
        "missing, FAILED, this, m, false", "missing, EMPTY, earlier, m, false", "invalid, EMPTY, earlier, m, true",
        "invalid, OK, earlier, m, false", "all, OK, earlier, m, true", "all, OK, this, m, false"
    })
    void aTaxonIsWantedByWhatItHasAndWhichRunMadeThat(
            String redo, Status status, String run, String modelHash, boolean wanted) {
        assertThat(selection(redo).isWanted(taxon("a", status, run, new Recipe("renamed", modelHash, null, "p"))))
                .isEqualTo(wanted);
    }

    @Test
    void aSurveyFindsThePlaceToGoOnFrom() {
        List<StoredTaxon> store = List.of(
                taxon("a", Status.OK, "this", RECIPE),
                taxon("b", Status.FAILED, "this", RECIPE),
                untranslated("c").withdrawn(),
                untranslated("d"),
                taxon("e", Status.OK, "this", RECIPE));

        assertThat(selection("missing").survey(new ArrayDeque<>(store)::poll))
                .isEqualTo(new Selection.Survey(3, 1, 1, "c", true));
        assertThat(selection("missing").retryingFailures().survey(new ArrayDeque<>(store)::poll))
                .isEqualTo(new Selection.Survey(2, 0, 2, "a", true));
    }

    private static Selection selection(String redo) {
        return new Selection("this", RECIPE, ResultColumns.USUAL, redo, false);
    }

    private static StoredTaxon untranslated(String id) {
        return new StoredTaxon(JSON.createObjectBuilder(Map.of("_id", id, "description", "Cap white."))
                .build());
    }

    private static StoredTaxon taxon(String id, Status status, String run, Recipe recipe) {
        Features features = status == Status.OK
                ? new Features(List.of(new Trait(List.of("cap", "color"), "white", new Span(4, 9))))
                : Features.NONE;
        return untranslated(id)
                .result(ResultColumns.USUAL)
                .with(new Translation(features, status, null, List.of(), recipe, Sha256.hex("Cap white.")), run);
    }
}
