package org.taxabatch.character;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.taxabatch.term.MarkedDescription;

class CharacterPropertiesTest {
    @Property(tries = 300, seed = "18")
    void aCountOfSeptaIsReadInEveryWording(
            @ForAll @IntRange(min = 1, max = 20) int low,
            @ForAll @IntRange(min = 1, max = 20) int more,
            @ForAll("ranges") String range,
            @ForAll("endings") String ending,
            @ForAll boolean extremes) {
        String usual = low + range + (low + more);
        String wording = (extremes ? "(0–)" + usual + "(–50)" : usual) + ending;

        assertThat(Count.ofSepta(wording)).as(wording).contains(new Count((double) low, low + more));
    }

    @Property(tries = 400, seed = "18")
    void anyJumbleGivesOnlyCellsThatHoldTogether(@ForAll("jumbles") String marked) {
        MarkedDescription description = MarkedDescription.of(marked);

        for (Cell cell : Characters.standard().cells(description.text(), description.features())) {
            assertThat(cell.traits())
                    .isNotEmpty()
                    .isSubsetOf(description.features().traits());
            if (cell instanceof Cell.Range range && range.low() != null && range.high() != null) {
                assertThat(range.low()).isBetween(0.0, range.high());
            } else if (cell instanceof Cell.States states) {
                assertThat(states.states())
                        .isNotEmpty()
                        .isSubsetOf(cell.character().states());
            }
        }
    }

    @Provide
    Arbitrary<String> ranges() {
        return Arbitraries.of("-", "–", " – ", "—", "- to ", " to ", " or ", "- or ");
    }

    @Provide
    Arbitrary<String> endings() {
        return Arbitraries.of(
                "-septate", " septate", "septate", "-\nseptate", "-euseptate", " transverse septa", "-sep-\ntate");
    }

    @Provide
    Arbitrary<String> jumbles() {
        Arbitrary<String> words = Arbitraries.of(
                        "brown",
                        "pale",
                        "with",
                        "not",
                        "or",
                        "without",
                        "3",
                        "9–12",
                        "×",
                        "µm",
                        "-septate",
                        "celled",
                        ",",
                        ".",
                        "-\n",
                        "(",
                        ")",
                        "at",
                        "the",
                        "base",
                        "globose",
                        "clamps",
                        "absent",
                        "PDA",
                        "°C",
                        "𝛼",
                        "/",
                        "Sexual morph",
                        "IKI–")
                .list()
                .ofMinSize(1)
                .ofMaxSize(5)
                .map(list -> String.join(" ", list));
        Arbitrary<String> keys =
                Arbitraries.of("spores", "conidia", "pileus/margin", "clamps", "of", "", "7", "asci/spores");
        Arbitrary<String> attributes = Arbitraries.of("color", "dimensions", "septation", "presence", "shape");
        return Combinators.combine(words, keys, attributes, words)
                .as((before, key, attribute, value) -> before + " {" + key + "/" + attribute + "=" + value + "}")
                .list()
                .ofMaxSize(5)
                .map((List<String> parts) -> String.join("", parts));
    }
}
