package org.taxabatch.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxabatch.classify.Label.DESCRIPTION;
import static org.taxabatch.classify.Label.NOMENCLATURE;
import static org.taxabatch.classify.Label.OTHER;

import java.util.List;
import org.junit.jupiter.api.Test;

class DecisionTest {
    private static final double[] DESCRIBES = {0, 1, 0, 0, 0};

    @Test
    void aTypeBetweenTwoDescriptionsIsNoName() {
        assertThat(labels(
                        "Pileus ruber.\nHolotypus: Insula Ficta, 1901.\nPileus red.", DESCRIBES, name(0.7), DESCRIBES))
                .containsExactly(DESCRIPTION, OTHER, DESCRIPTION);
    }

    @Test
    void aCitationCarriesANameOnAndAHostDoesNot() {
        assertThat(labels("Mycena ficta Fr., Syst.\n1: 2. 1821.\nOn Carex ficta L.", name(0.7), name(0.7), name(0.95)))
                .containsExactly(NOMENCLATURE, NOMENCLATURE, OTHER);
    }

    @Test
    void aFaintNameCountsOnlyBeforeADescription() {
        assertThat(labels("Mycena ficta\n\nPileus red.", name(0.1), DESCRIBES))
                .containsExactly(NOMENCLATURE, DESCRIPTION);
        assertThat(labels("Mycena ficta\n\nIt is rare.", name(0.1), name(0))).containsExactly(OTHER, OTHER);
    }

    @Test
    void aHeadingIsNotTakenIntoItsDescription() {
        assertThat(labels("Mycena ficta sp. nov.\nPileus red.", DESCRIBES, DESCRIBES))
                .containsExactly(NOMENCLATURE, DESCRIPTION);
    }

    private static double[] name(double probability) {
        return new double[] {probability, 0, 0, 0, 1 - probability};
    }

    private static List<Label> labels(String text, double[]... probabilities) {
        return Decision.labels(Line.withText(text.lines().toList()), List.of(probabilities));
    }
}
