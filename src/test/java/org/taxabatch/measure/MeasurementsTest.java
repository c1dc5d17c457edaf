package org.taxabatch.measure;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasurementsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (25–)40–165 × 30–110 mm | 25 40 165 _ mm; _ 30 110 _ mm
            5 mm–8 cm | _ 5 80 _ mm
            up to 3 µm | _ _ 3 _ µm
            up to 30 x 0,5—1 mm | _ _ 30 _ mm; _ 0.5 1 _ mm
            to 8(-20) mm | _ _ 8 20 mm
            at least 2 cm | _ 2 _ _ cm
            1,5-2 | _ 1.5 2 _ _
            1½ | _ 1.5 1.5 _ _
            ½-1 1/4 cm | _ 0.5 1.25 _ cm
            1,200 μm | _ 1200 1200 _ µm
            Q = 1.2–1.45(–1.6) | _ 1.2 1.45 1.6 _
            av. Q=1.3 | _ 1.3 1.3 _ _
            4-7 cm x 4-8 mm | _ 4 7 _ cm; _ 4 8 _ mm
            7x3x2um | _ 7 7 _ µm; _ 3 3 _ µm; _ 2 2 _ µm
            6–7.5–9 (–10) µ | _ 6 9 10 µm
            20-35(-40-45) tum | _ 20 35 45 µm
            (3)4-5(7) mm. | 3 4 5 7 mm
            (13.5–)16.2±1.3(–18.5) µm | 13.5 14.9 17.5 18.5 µm
            c. 2 to 3 dm | _ 2 3 _ dm
            40 µm long by 9 µm | _ 40 40 _ µm; _ 9 9 _ µm
            after 14 days 40-48 mm | _ 40 48 _ mm
            3-4 per mm | _ 3 4 _ _
            (1-)3-septate | 1 3 3 _ _
            splitting into 4 lobes | _ 4 4 _ _
            2 mm² | _ 2 2 _ _
            """)
    void readsEachAxis(String value, String axes) {
        assertThat(Measurements.parse(value).stream()
                        .map(MeasurementsTest::shown)
                        .collect(joining("; ")))
                .isEqualTo(axes);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "smooth",
                "brown (5E4)",
                "ochre 10 YR 5/6",
                "grey (Mu. 5 Y 3/1)",
                "red in 3% KOH",
                "FeSO4",
                "80-50 µm"
            })
    void codesAndMisprintsAreNotMeasurements(String value) {
        assertThat(Measurements.parse(value)).isEmpty();
    }

    @Test
    void convertsToMicrometresExactly() {
        assertThat(Measurements.parse("1.1-2 mm").get(0).inMicrometres())
                .contains(new Measurement(null, 1100.0, 2000.0, null, "µm"));
        assertThat(Measurements.parse("4-spored").get(0).inMicrometres()).isEmpty();
    }

    @Property(tries = 200, seed = "1")
    void readsBackAnyRange(@ForAll @IntRange(max = 9999) int tenths, @ForAll @IntRange(max = 999) int more) {
        double low = tenths / 10.0;
        double high = (tenths + more) / 10.0;

        assertThat(Measurements.parse(low + "–" + high + " µm"))
                .containsExactly(new Measurement(null, low, high, null, "µm"));
    }

    @Property(tries = 2000, seed = "1")
    void noTextGivesABackwardRangeOrAnException(
            @ForAll @Chars({'0', '1', '7', '.', ',', '-', '(', ')', ' ', 'x', 'm', '½', '/', '±'}) String value) {
        assertThat(Measurements.parse(value))
                .allMatch(axis -> axis.low() == null || axis.high() == null || axis.low() <= axis.high());
    }

    private static String shown(Measurement axis) {
        return Stream.of(axis.min(), axis.low(), axis.high(), axis.max())
                        .map(n -> n == null
                                ? "_"
                                : BigDecimal.valueOf(n).stripTrailingZeros().toPlainString())
                        .collect(joining(" "))
                + " " + (axis.unit() == null ? "_" : axis.unit());
    }
}
