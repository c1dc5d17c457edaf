package org.taxabatch.classify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SectionHeadingTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Culture characteristics — Colonies flat. | CULTURE",
                "Sexual morph: Undetermined. | DESCRIPTION",
                "3.2. Additional specimens examined (all from Laos): | SPECIMENS",
                "Material examined Thailand, Chiang Mai | SPECIMENS",
                "Materials and methods | ARTICLE",
                "Etymology:—Named after its host. | ETYMOLOGY",
                "Typus. Spain, Cádiz | TYPE",
                "Habit, habitat and distribution: Solitary. | OCCURRENCE",
                "Description and illustration: Ellis (1971). | CITATIONS",
                "MycoBank MB 800001 | REGISTRATION",
                "Key to the species | KEY",
                "LITERATURE CITED | REFERENCES",
                "Notes — It is rare. | NOTES"
            })
    void tellsWhatAParagraphIs(String text, SectionHeading.Kind kind) {
        assertThat(SectionHeading.of(text).map(SectionHeading::kind)).contains(kind);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Habit collybioid.",
                "Host cells swollen, brown.",
                "Type of rot white.",
                "Flowering stems erect.",
                "Notelaea alba"
            })
    void aDescribingSentenceIsNoHeading(String text) {
        assertThat(SectionHeading.of(text)).isEmpty();
    }

    @Test
    void notesKeysAndReferencesRunOnAndSpecimensEndWithTheirParagraph() {
        String text =
                "Specimens examined\n\nSpain, 1901.\n\nIt is rare.\n\nNotes: It is small.\n\nIt is red.\n\nReferences\n\nA book.\n\nAnother.";
        List<Line> lines = Line.withText(text.lines().toList());
        assertThat(SectionLabels.written(lines, Collections.nCopies(lines.size(), Label.OTHER)))
                .containsExactly(
                        "Materials-examined",
                        "Materials-examined",
                        "Misc-exposition",
                        "Notes",
                        "Notes",
                        "Bibliography",
                        "Bibliography",
                        "Bibliography");
    }
}
