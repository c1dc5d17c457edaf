package org.taxabatch.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CleanTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ellip-/soid | ellipsoid
            ellip- /  soid | ellipsoid
            ellip-//soid | ellipsoid
            thick-/walled | thick-walled
            thick-/ened | thickened
            uni-/or biseriate | uni- or biseriate
            bi-/to triseriate | bi- to triseriate
            yellow-/ish | yellowish
            yellow-/brown | yellow-brown
            red-/dish | reddish
            orange-/red | orange-red
            cove-/red | covered
            bottle-/shaped | bottle-shaped
            con-/colored | concolored
            sub-/globose | subglobose
            clavate-/cylindric | clavate-cylindric
            moderate-/ly | moderately
            thin-/to thick-walled | thin- to thick-walled
            in-/to | into
            col-/or | color
            5-/7 µm | 5-7 µm
            5–/7 | 5–7
            3-/septate | 3-septate
            2-/or 4-spored | 2- or 4-spored
            brown -/smooth | brown - smooth
            super-/ﬁcial | superficial
            ﬂoccose,/buﬀ | floccose, buff
            1½ mm² | 1½ mm²
            """)
    void joinsOnlyWhatTheTypesetterSplit(String printed, String clean) {
        assertThat(CleanText.of(printed.replace("/", "\n")).text()).isEqualTo(clean);
        assertThat(CleanText.of(printed.replace("/", "\r\n")).text()).isEqualTo(clean);
    }

    @Test
    void dropsInvisibleCharactersAndComposesAccents() {
        assertThat(CleanText.of("\uFEFF hy\u00ADa\u00AD\nline\u00A0\tcafe\u0301\n")
                        .text())
                .isEqualTo("hyaline café");
    }

    @Test
    void nothingInvisibleJoinsTwoNumbers() {
        assertThat(CleanText.of("(7\u00AD)8\u00AD10(\u00AD12), 60\u00AD\n80, 4\f5, 4\u200B5, 4\u00035, 2-\u00AD3")
                        .text())
                .isEqualTo("(7-)8-10(-12), 60-80, 4 5, 4 5, 4 5, 2-3");
    }

    @Test
    void offsetsAreCodePointsOfThePrintedText() {
        CleanText clean = CleanText.of("🍄  ﬁbril-\nlose cap");
        int start = clean.text().indexOf("fibrillose");

        assertThat(clean.printedStart(start)).isEqualTo(3);
        assertThat(clean.printedEnd(start + "fibrillose".length())).isEqualTo(14);
    }

    @Test
    void anOperationKeepsEachWordsPlace() {
        CleanText upper = CleanText.of("weiß,\n\nglatt").transformed(word -> word.toUpperCase(Locale.ROOT));

        assertThat(upper.text()).isEqualTo("WEISS, GLATT");
        assertThat(upper.printedEnd(5)).isEqualTo(4);
        assertThat(upper.printedStart(7)).isEqualTo(7);
        assertThat(upper.startsParagraph(7)).isTrue();
    }

    @Property(tries = 300, seed = "1")
    void offsetsAdvanceAndCleaningTwiceChangesNothing(
            @ForAll @Chars({'a', 'e', '5', '-', ' ', '\n', '\u00AD', 'ﬁ', '.'}) String printed) {
        CleanText clean = CleanText.of(printed);

        assertThat(CleanText.of(clean.text()).text()).isEqualTo(clean.text());
        for (int i = 1; i < clean.text().length(); i++) {
            assertThat(clean.printedStart(i)).isBetween(clean.printedStart(i - 1), clean.printedEnd(i + 1) - 1);
        }
    }

    @Test
    void aPhraseIsFoundOnlyAsWholeWords() {
        Phrases phrases = new Phrases("Ovoid, 15–17µm; ovoid");

        assertThat(phrases.find("oid", 0)).isEqualTo(-1);
        assertThat(phrases.find("5-17", 0)).isEqualTo(-1);
        assertThat(phrases.find("15-17", 12)).isEqualTo(7);
        assertThat(phrases.find("ovoid", 1)).isEqualTo(16);
    }
}
