package org.taxabatch.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Trait;

class SizesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            (25–)40–165 × 30–110 mm | 25 40 165 _ mm; _ 30 110 _ mm
            (20--)25--29(--31) x 11--15 µm | 20 25 29 31 µm; _ 11 15 _ µm
            [5–]7–25[–32] mm | 5 7 25 32 mm
            (4–)(5–)6–7(–8)[–9] µm | 4 6 7 9 µm
            (3)4-5(7) mm. | 3 4 5 7 mm
            6–7.5–9 (–10) µ | _ 6 9 10 µm
            6–7, rarely 9 × 3 µm | _ 6 7 9 µm; _ 3 3 _ µm
            6–9, mostly 7 µm | _ 6 9 _ µm
            [40/4/2] (6–7) × (3–4) µm | _ 6 7 _ µm; _ 3 4 _ µm
            (6–7 × 3–4) µm | _ 6 7 _ µm; _ 3 4 _ µm
            30–50 (with the bulb) × 9–12 (apex) mm | _ 30 50 _ mm; _ 9 12 _ mm
            5 mm–8 cm | _ 5 80 _ mm
            from 1 cm. to 10 cm. | _ 1 10 _ cm
            4-7 cm x 4-8 mm | _ 4 7 _ cm; _ 4 8 _ mm
            7x3x2um | _ 7 7 _ µm; _ 3 3 _ µm; _ 2 2 _ µm
            c. 2 to 3 dm | _ 2 3 _ dm
            between 6 and 7.5 microns | _ 6 7.5 _ µm
            from 6 up to 9 µm | _ 6 9 _ µm
            ６～７ х ３．５ ㎛ | _ 6 7 _ µm; _ 3.5 3.5 _ µm
            6–<i>7</i>–9 µm | _ 6 9 _ µm
            <span>5 µm</span> | _ 5 5 _ µm
            ½-1 1/4 cm | _ 0.5 1.25 _ cm
            1½–2 in. | _ 1.5 2 _ in
            1,200 μm | _ 1200 1200 _ µm
            Spores 3,125–4,375 µm | _ 3.125 4.375 _ µm
            Perithecia 1,250–1,500 mm | _ 1.25 1.5 _ mm
            900–1 300 µm | _ 900 1300 _ µm
            0,5–1,375 mm | _ 0.5 1.375 _ mm
            after 14 days 40-48 mm | _ 40 48 _ mm
            Sterigmata 4, 5–7 µm | _ 5 7 _ µm
            Trees with stiff hairs, 5–10 m tall | _ 5 10 _ m HEIGHT
            40 µm long by 9 µm | _ 40 40 _ µm LENGTH; _ 9 9 _ µm
            10 µm long and 3 µm wide | _ 10 10 _ µm LENGTH; _ 3 3 _ µm WIDTH
            8–10 long and 3 µm wide | _ 8 10 _ µm LENGTH; _ 3 3 _ µm WIDTH
            with a diameter of 3 mm | _ 3 3 _ mm DIAMETER
            """)
    void readsEachNotation(String text, String numbers) {
        assertThat(Marked.of(text).shown()).isEqualTo(numbers);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            up to 3 µm | _ _ 3 _ µm
            up to ca. 30 x 0,5—1 mm | _ _ 30 _ mm; _ 0.5 1 _ mm
            up to 9 × 2 cm | _ _ 9 _ cm; _ _ 2 _ cm
            3–5 × up to 1 cm | _ 3 5 _ cm; _ _ 1 _ cm
            to 8(-20) mm | _ _ 8 20 mm
            at least 2 cm | _ 2 _ _ cm
            2 cm or more | _ 2 _ _ cm
            not more than 5 cm | _ _ 5 _ cm
            does not usually exceed 5 cm | _ _ 5 _ cm
            rarely if ever over 5 cm | _ _ 5 _ cm
            no shorter than 5 cm | _ 5 _ _ cm
            not viscid, over 5 cm | _ 5 _ _ cm
            not hollow and more than 5 cm | _ 5 _ _ cm
            with hyphae –5 µm | _ _ 5 _ µm
            5 cm and above | _ 5 _ _ cm
            none over 5 cm | _ _ 5 _ cm
            reaching 5 cm | _ _ 5 _ cm
            Colonies reaching 40 mm in 7 days | _ 40 40 _ mm
            tapering to 2 mm | _ 2 2 _ mm
            """)
    void readsBounds(String text, String numbers) {
        assertThat(Marked.of(text).shown()).isEqualTo(numbers);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,5-2 | _ 1.5 2 _
            1½ | _ 1.5 1.5 _
            Q = 1.2–1.45(–1.6) | _ 1.2 1.45 1.6
            av. Q=1.3 | _ 1.3 1.3 _
            3-4 per mm | _ 3 4 _
            3-4/mm | _ 3 4 _
            7–9 in 1 cm | _ 7 9 _
            (1-)3-septate | 1 3 3 _
            1- to 3-septate | _ 1 3 _
            aseptate to ‹3-septate› | _ 3 3 _
            up to 7-septate | _ _ 7 _
            splitting into 4 lobes | _ 4 4 _
            """)
    void countsAndRatiosHaveNoUnit(String text, String numbers) {
        assertThat(Marked.of(text).shown()).isEqualTo(numbers);
        assertThat(Sizes.in(Marked.of(text).description()).all()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ‹12–18 × 3–4 µm› (x̄ = 15 × 3.5 µm, n = 30) | _ 12 18 _ µm mean=15; _ 3 4 _ µm mean=3.5 n=30
            12–18 × 3–4 µm (‹x̄ = 15 × 3.5 µm›, n = 30) | _ _ _ _ µm mean=15; _ _ _ _ µm mean=3.5
            12–18 × 3–4 µm, ‹15 × 3.5 µm› on average | _ _ _ _ µm mean=15; _ _ _ _ µm mean=3.5
            12–18 µm (‹15 ± 1 µm›) | _ _ _ _ µm mean=15 sd=1
            ‹15 µm› (range 12–18 µm) | _ _ _ _ µm mean=15
            12–18 µm (mean ± SD = 15 ± 1.2) | _ 12 18 _ µm mean=15 sd=1.2
            12–18 (av. 15) × 3–4 (av. 3.5) µm | _ 12 18 _ µm mean=15; _ 3 4 _ µm mean=3.5
            12–18 × 3–4 (mean = 15 × 3.5, n = 9) µm | _ 12 18 _ µm mean=15; _ 3 4 _ µm mean=3.5 n=9
            ‹5–6 × 3–4 µm›, L = 5.4 µm, W = 3.8 µm, Q = 1.4 (n = 60/2) | _ 5 6 _ µm mean=5.4; _ 3 4 _ µm mean=3.8 n=60
            ‹1–3 µm›, Q = 1.4–1.8, mean 1.6 | _ 1 3 _ µm
            ‹12–18 µm›. Asci mean 15 µm | _ 12 18 _ µm
            15 (12–18) µm | _ 12 18 _ µm mean=15
            12–[15]–18 µm | _ 12 18 _ µm mean=15
            (13.5–)16.2±1.3(–18.5) µm | 13.5 14.9 17.5 18.5 µm mean=16.2 sd=1.3 !mean-only
            9 (±0.5) µm | _ 8.5 9.5 _ µm mean=9 sd=0.5 !mean-only
            7–11 × 4 µm, avl × avw = ‹8 × 4 µm› | _ _ _ _ µm mean=8; _ _ _ _ µm mean=4
            ‹7–11 µm›, smooth, thin-walled, hyaline, not amyloid, av. 8 µm | _ 7 11 _ µm mean=8
            ‹7–11 µm›; hyphae on average 8 µm | _ 7 11 _ µm
            av. B = 6.5 µm | _ 6.5 6.5 _ µm mean=6.5 !mean-only
            on average 9 µm | _ 9 9 _ µm mean=9 !mean-only
            7–11 µm, ‹av. 8–9 µm› | _ 8 9 _ µm !range-of-means
            """)
    void aMeanIsKeptApartFromTheRange(String text, String numbers) {
        assertThat(Marked.of(text).shown()).isEqualTo(numbers);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            l0–l2 µm | _ 10 12 _ µm !repaired-number
            O.5–1 mm | _ 0.5 1 _ mm !repaired-number
            6. 5–7 µm | _ 6.5 7 _ µm !repaired-number
            20-35(-40-45) tum | _ 20 35 45 µm !repaired-unit
            ‹5–8 × 3–4›, av. 7 × 3.5 µm | _ 5 8 _ µm mean=7; _ 3 4 _ µm mean=3.5 !repaired-unit
            6–7 /im | _ 6 7 _ µm !repaired-unit
            Hyphae 2–3 m wide | _ 2 3 _ µm WIDTH !repaired-unit
            Ascomata 200–300 m diam. | _ 200 300 _ µm DIAMETER !repaired-unit
            6\uF02D7 \uF0B4 3 \uF06Dm | _ 6 7 _ µm; _ 3 3 _ µm !repaired-sign repaired-unit
            6â€“7 Ã— 3 Âµm | _ 6 7 _ µm; _ 3 3 _ µm !repaired-sign repaired-unit
            6\u00AD7 µm | _ 6 7 _ µm !repaired-sign
            6±7 ¥ 3±4 µm | _ 6 7 _ µm; _ 3 4 _ µm !repaired-sign
            6–7(–9 × 3 µm | _ 6 7 9 µm; _ 3 3 _ µm !repaired-sign
            """)
    void aRepairIsNoted(String text, String numbers) {
        assertThat(Marked.of(text).shown()).isEqualTo(numbers);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            4\f5 µm | unread
            6e7 µm | unread
            6–7 3 3–4 µm | unread
            6–7 µm 3–4 µm | unread
            6–7 sur 3–4 µm | unread
            6–7² × 3 µm | unread
            6–1 1.5 µm | unread
            S–10 µm | unread
            6'5–9 µm | unread
            6.27.8 µm | unread
            05–1 mm | unread
            6–7 × ?–4 µm | unread
            6–7 × 3–4–5) µm | unread
            6–7 × 3 or 9–11 × 4–5 × 2 µm | unread
            Pileus 3–5 em broad | unread
            one to 3 cm | unread
            6 × 3 to 9 × 5 µm | ambiguous
            (5–6–7 × 3 µm | ambiguous
            Spores 6, 5–9 µm | ambiguous
            6/10 × 3/4 µm | ambiguous
            3–5 cm × 4–8 | ambiguous
            1.000–1.500 µm | ambiguous
            Setae £ 80 µm | ambiguous
            Stipe above 5 mm thick | ambiguous
            Stipe –100 × 2 mm | ambiguous
            Ascomata 0.5–1 m diam. | ambiguous
            9 (min. 8, max. 10) µm | ambiguous
            80-50 µm | out-of-order
            6–9(–8) µm | out-of-order
            """)
    void whatIsNotWhollyUnderstoodGivesNoNumbers(String text, String note) {
        assertThat(Marked.of(text).shown()).isEqualTo("!" + note);
        assertThat(Marked.of(text).numbers().doubtful()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "smooth",
                "brown (5E4)",
                "ochre 10 YR 5/6",
                "grey (Mu. 5 Y 3/1)",
                "grey (10 Mu. YR 4/2)",
                "red in 3% KOH",
                "FeSO4",
                "on 2 M NaCl",
                "with 10 mM zinc",
                "100 µM zinc",
                "at 25 °C",
                "2 mm²",
                "mean volume 38 µm",
                "at 1200 m",
                "on bark, 900–1500 m",
                "50 m a.s.l.",
                "4–6 mm-1",
                "2 mm/day",
                "Scale bars: A = 10 µm; B = 5 µm",
                "1 × 10⁶ per ml",
                "Fig. 3",
                "white under 365 nm"
            })
    void codesConcentrationsAndElevationsGiveNothing(String text) {
        assertThat(Marked.of(text).numbers()).isEqualTo(Numbers.NONE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Spores (6–)7–9 × ‹3–4 µm›. | 6 7 9 _ µm; _ 3 4 _ µm !completed
            Stipe not ‹more than 5 cm›. | _ _ 5 _ cm !completed
            Stipe ‹3–5› cm. | _ 3 5 _ cm !completed
            Conidia 1–‹3-septate›. | _ 1 3 _ !completed
            Spores 6–7 ‹3–4 µm›. | !unread
            Stipe ‹3–5 cm› long. | _ 3 5 _ cm LENGTH
            Asci 40 µm long × ‹9 µm› wide. | _ 9 9 _ µm WIDTH
            🍄 Stipe 30 × 9–14 (bulb ‹up to 20›) mm. | ''
            Pileus ‹3 cm, later 8 cm›. | _ 3 3 _ cm !first-of-several
            """)
    void aValueIsJudgedInItsDescription(String text, String numbers) {
        assertThat(Marked.of(text).shown()).isEqualTo(numbers);
    }

    @Test
    void aValueStoredWithJoinedDigitsGetsThePrintedNumbers() {
        Trait stored = new Trait(List.of("spores", "length"), "810 µm", new Span(7, 14));

        assertThat(Sizes.in("Spores 8\u00AD10 µm.").read(stored).micrometres())
                .containsExactly(new Measurement(null, 8.0, 10.0, null, "µm"));
    }

    @Test
    void aValueThatIsNotInTheTextIsDoubtful() {
        Numbers numbers = Sizes.in("Spores small.").read(new Trait(List.of("spores", "length"), "5 µm", null));

        assertThat(numbers.note()).isEqualTo("not-in-text");
        assertThat(numbers.micrometres()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3 cm | spores>length | implausible
            6–7 × 3–4 nm | basidiospores>dimensions | implausible
            2 mm | spores>wall>thickness | implausible
            18–20 × 7.5–82 µm | cells>dimensions | implausible
            6–7 × 3–4 | spores>dimensions | no-unit
            2.5–4 | hyphae>width | no-unit
            3 cm | spore print>width |
            1 cm | spore-sac>diameter |
            2 mm | conidia>chains>length |
            5 cm | hyphae>habitat |
            """)
    void aDoubtfulSizeKeepsItsPrintedNumbersButIsNotConverted(String text, String path, String note) {
        Numbers numbers = Marked.of(text, path.split(">")).numbers();

        assertThat(numbers.note()).isEqualTo(note);
        assertThat(numbers.axes()).isNotEmpty();
        assertThat(numbers.micrometres().isEmpty()).isEqualTo(note != null);
    }

    @Test
    void convertsToMicrometresExactly() {
        assertThat(Marked.of("1.1-2 mm").numbers().micrometres())
                .containsExactly(new Measurement(null, 1100.0, 2000.0, null, "µm"));
        assertThat(Marked.of("1-2 inches").numbers().micrometres())
                .containsExactly(new Measurement(null, 25400.0, 50800.0, null, "µm"));
        assertThat(Marked.of("4-spored").numbers().micrometres()).isEmpty();
    }

    @Test
    void everySizeIsListedWithItsPrintedSpan() {
        List<Size> sizes = Sizes.in("🍄 Cap up to\n3 cm. Spores 2 cm. Asci 8-spored, 5 6 µm.")
                .all();

        assertThat(sizes).extracting(Size::text).containsExactly("up to 3 cm", "2 cm", "5 6 µm");
        assertThat(sizes.get(0).span()).isEqualTo(new Span(6, 16));
        assertThat(sizes).extracting(size -> size.numbers().note()).containsExactly(null, "implausible", "unread");
    }
}
