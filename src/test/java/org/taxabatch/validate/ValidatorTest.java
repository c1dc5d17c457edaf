package org.taxabatch.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import jakarta.json.Json;
import java.io.StringReader;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.Reason;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Trait;
import org.taxabatch.taxon.Translation;
import org.taxabatch.taxon.Validation;
import org.taxabatch.text.Phrases;

class ValidatorTest {
    private static final String TEXT = "Cap white. Stem white, ob-\novoid.";
    private static final Recipe RECIPE = new Recipe("model", "0", null, "0");

    @Test
    void aValueIsPlacedAfterItsStructure() {
        assertThat(features("{'stem': {'color': ['white'], 'shape': ['obovoid', 'ovoid']}}")
                        .traits())
                .extracting(Trait::span)
                .containsExactly(new Span(16, 21), new Span(23, 32), null);
    }

    @Test
    void aPieceOfANumberIsNotInTheText() {
        Phrases text = new Phrases("2.5 µm, 1,5 mm. 5 cm");
        assertThat(Stream.of("5 µm", "2", "1", "5 mm", "2.5 µm", "1,5", "5 cm").map(value -> text.find(value, 0)))
                .containsExactly(-1, -1, -1, -1, 0, 8, 16);
    }

    @Test
    void inventedValuesAreFlaggedWhateverTheirSpansClaim() {
        Trait invented = new Trait(List.of("cap", "shape"), "oid", new Span(29, 32));

        Validation validation = Validator.validate(TEXT, ok(new Features(List.of(invented))));

        assertThat(validation.ungrounded()).containsExactly("oid");
        assertThat(validation.valid()).isTrue();
    }

    @Test
    void coverageCountsTheLettersOfValuesAndKeys() {
        assertThat(Validator.validate(TEXT, ok(features("{'cap': {'color': ['white']}}")))
                        .coverage())
                .isEqualTo(8 / 24.0);
    }

    @Test
    void sizesThatNoValueCoversAreListed() {
        String text =
                "Cap 3–5 cm. Spores 8–10 ×\n4–5 µm (mean 9 × 4.5 µm), 4 per ascus, wall S–2 µm. Scale bar = 10 µm.";
        Features cap = new Features(List.of(new Trait(List.of("cap", "width"), "3–5 cm", new Span(4, 10))));

        Validation validation = Validator.validate(text, ok(cap));

        assertThat(validation.missedSizes()).containsExactly("8–10 × 4–5 µm", "2 µm");
        assertThat(validation.valid()).isTrue();
    }

    @Test
    void anIncompleteTranslationIsInvalidForItsReason() {
        Translation partial = new Translation(
                features("{'cap': {'color': ['white']}}"),
                Status.PARTIAL,
                new Reason("token-cap", "Cut."),
                List.of(),
                RECIPE,
                "0");

        assertThat(Validator.validate(TEXT, partial).cause()).isEqualTo("token-cap");
        assertThat(Validator.validate(TEXT, ok(Features.NONE)).cause()).isEqualTo("no-features");
    }

    @Test
    void aKeyCannotHoldBothValuesAndKeys() {
        Features clash = new Features(List.of(
                new Trait(List.of("cap", "wall"), "white", null),
                new Trait(List.of("cap", "wall", "color"), "white", null)));

        assertThat(Validator.validate(TEXT, ok(clash)).cause()).isEqualTo("shape");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ['white'] | must be an object
            {'cap': {'color': 'white'}} | "cap > color" must be
            {'cap': {'color': []}} | "cap > color" must be
            {'cap': {}} | "cap" must be
            {'cap': {'width': [5]}} | not a string
            """)
    void aFaultOfShapeIsNamed(String json, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> features(json)).withMessageContaining(message);
    }

    private static Features features(String json) {
        return Validator.features(
                Json.createReader(new StringReader(json.replace('\'', '"'))).readValue(), TEXT);
    }

    private static Translation ok(Features features) {
        return new Translation(features, Status.OK, null, List.of(), RECIPE, "0");
    }
}
