package org.taxabatch.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxabatch.character.Characters;
import org.taxabatch.error.BadInputException;

class TraitFilterTest {
    @ParameterizedTest
    @CsvSource({"20-30, 20, 30", "20 – 30.5, 20, 30.5", "3, 3, 3", "-30, 0, 30", "20-, 20, Infinity"})
    void aRangeMayBeOpenAtEitherEnd(String text, double from, double to) {
        assertThat((TraitFilter.Range) TraitFilter.parse("ascospore_length:" + text, Characters.standard()))
                .extracting(TraitFilter.Range::from, TraitFilter.Range::to)
                .containsExactly(from, to);
    }

    @ParameterizedTest
    @CsvSource({
        "ascospore_length, CHARACTER:VALUE",
        "tail_length:3, CHARACTER:VALUE",
        "ascospore_length:30-20, ascends",
        "ascospore_length:2 mm, in µm",
        "ascospore_color:mauve, brown",
        "basidiospore_amyloid:yes, 'true, false'"
    })
    void whatIsNotUnderstoodIsRefusedWithTheWayOut(String text, String advice) {
        assertThatThrownBy(() -> TraitFilter.parse(text, Characters.standard()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(advice);
    }
}
