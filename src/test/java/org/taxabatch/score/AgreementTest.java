package org.taxabatch.score;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import java.io.StringReader;
import org.junit.jupiter.api.Test;

class AgreementTest {
    private static JsonObject json(String text) {
        return Json.createReader(new StringReader(text.replace('\'', '"'))).readObject();
    }

    private static Agreement score(String labelled, String found) {
        return Agreement.of(json(labelled), json(found));
    }

    @Test
    void caseSmallWordsPluralsAndLikeAttributesMakeNoDifference() {
        Agreement score = score(
                "{'conidia':{'diameter':['3–4.5 × 2 µm'],'color':['pale and dull']}}",
                "{'Conidium':{'width':'3-4.5 x 2 μm','Colour':['Pale, dull']}}");

        assertThat(score).isEqualTo(new Agreement(6, 6, 6, 6, 2, 2, 2));
    }

    @Test
    void aWordIsPlacedUnderItsStructureAndRightUnderItsAttribute() {
        Agreement score = score(
                "{'stipe':{'base':{'color':['dark red']},'surface':['dry']},'pileus':{'shape':['flat']}}",
                "{'stipe':{'color':['dark red'],'texture':['dry'],'shape':['flat','hollow']}}");

        assertThat(score).isEqualTo(new Agreement(4, 5, 3, 2, 3, 4, 0));
        assertThat(score.precision()).isEqualTo(0.4);
        assertThat(score.recall()).isEqualTo(0.5);
        assertThat(score.f1()).isEqualTo(4.0 / 9);
        assertThat(score.placedF1()).isEqualTo(6.0 / 9);
    }

    @Test
    void sayingAValueTwiceEarnsNothing() {
        Agreement score = score("{'cap':{'color':['red']}}", "{'cap':{'color':['red','red']}}");

        assertThat(score.precision()).isEqualTo(0.5);
        assertThat(score.exactF1()).isEqualTo(2.0 / 3);
    }

    @Test
    void labelsMayLeaveTheAttributeOpen() {
        assertThat(score("{'leaf':{'*':['red'],'size':['2 cm']}}", "{'leaves':{'color':['red'],'height':['2 cm']}}")
                        .f1())
                .isEqualTo(1);
    }

    @Test
    void nothingFoundScoresZero() {
        assertThat(score("{'cap':{'color':['red']}}", "{}").precision()).isZero();
    }
}
