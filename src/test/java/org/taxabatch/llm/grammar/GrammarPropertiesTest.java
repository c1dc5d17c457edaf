package org.taxabatch.llm.grammar;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.io.StringReader;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.taxabatch.llm.Fixtures;
import org.taxabatch.llm.Generation.Value;
import org.taxabatch.llm.model.ModelJson;

/** A model of random logits is the worst that the grammar can meet. */
class GrammarPropertiesTest {
    private static final List<String> KEYS = List.of("wall", "w", "größe");
    private static final List<TokenChooser> VOCABULARIES =
            List.of(Fixtures.vocabulary("fp32"), Fixtures.vocabulary("byte-level"));
    private static final int LOGITS = 400;

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.of(
                        "pale",
                        "white",
                        "5",
                        "1.5",
                        "1,5",
                        "½",
                        "µm",
                        " ",
                        " ",
                        " ",
                        "\n",
                        ",",
                        ".",
                        ";",
                        "(",
                        ")",
                        "-",
                        "\"",
                        "\\",
                        "\\\"",
                        "🍄",
                        "\uD83C",
                        "\0",
                        "e\u0301",
                        "\u00A0",
                        "]}",
                        "[INST]",
                        "x".repeat(130))
                .list()
                .ofMaxSize(14)
                .map(parts -> String.join("", parts));
    }

    @Property(tries = 150, seed = "2")
    void orderedValuesAdvanceThroughTheText(@ForAll("texts") String text, @ForAll long seed) {
        GrammarState state = generate(Grammar.ordered(text, KEYS), seed);

        assertShape(parse(state.text()), 1);
        assertThat(state.text()).doesNotContain("\uFFFD");
        int reached = 0;
        for (Value value : state.values(null)) {
            assertGrounded(text, value);
            assertThat(value.start()).isGreaterThanOrEqualTo(reached);
            reached = value.end();
        }
    }

    @Property(tries = 150, seed = "3")
    void aFreeAnswerHasNoDeadEndAndReadsTheSameFromAServer(@ForAll long seed) {
        GrammarState state = generate(Grammar.free(), seed);

        JsonState read = JsonState.reading(state.text());
        assertThat(read.isDone()).isTrue();
        assertThat(read.values(null)).isEqualTo(state.values(null));
        assertThat(state.values(null)).noneMatch(value -> value.text().isBlank());
    }

    /** Also checks, now and then, that the search finds what trying every token finds. */
    private static GrammarState generate(Grammar grammar, long seed) {
        Random random = new Random(seed);
        TokenChooser vocabulary = VOCABULARIES.get(random.nextInt(2));
        GrammarState state = GrammarState.of(grammar);
        // Fixed preferences make a model that repeats itself; they are drawn again so that it ends in reasonable time.
        int stubbornness = List.of(1, 1, 150).get(random.nextInt(3));
        float[] logits = new float[LOGITS];
        for (int step = 0; !state.isDone(); step++) {
            for (int token = 0; token < LOGITS && step % stubbornness == 0; token++) {
                byte[] bytes = vocabulary.bytes(token);
                boolean closes = bytes.length > 0 && (step > 600 ? "\"]}" : "\"").indexOf(bytes[0]) >= 0;
                logits[token] = random.nextFloat() + (closes && (step > 600 || stubbornness == 1) ? 0.2f : 0);
            }
            int chosen = vocabulary.choose(logits, state, Set.of());
            assertThat(chosen).as(state::text).isNotNegative();
            for (int token = 0; token < LOGITS && step % 7 == 0; token++) {
                byte[] bytes = vocabulary.bytes(token);
                if (logits[token] > logits[chosen] && bytes.length > 0) {
                    assertThat(state.accepted(bytes)).isLessThan(bytes.length);
                }
            }
            state.write(vocabulary.bytes(chosen));
            assertThat(step).isLessThan(100_000);
        }
        return state;
    }

    private static void assertGrounded(String text, Value value) {
        String before = text.substring(0, value.start());
        String phrase = text.substring(value.start(), value.end());
        String after = text.substring(value.end());
        assertThat(phrase.replaceAll("[\\s\\p{Z}\\p{Cc}\\p{Cs}]+", " ")).isEqualTo(value.text());
        assertThat(before + "‹" + phrase + "‹" + after)
                .doesNotContainPattern("[\\p{L}\\p{N}\\p{M}]‹[\\p{L}\\p{N}\\p{M}]|\\d‹[.,]\\d|\\d[.,]‹\\d");
        assertThat(value.path())
                .hasSizeBetween(2, CopyingState.MAX_DEPTH)
                .last()
                .isIn(KEYS);
    }

    private static JsonObject parse(String json) {
        try (JsonReader reader = ModelJson.PROVIDER.createReader(new StringReader(json))) {
            return reader.readObject();
        }
    }

    private static void assertShape(JsonObject object, int depth) {
        assertThat(depth).isLessThanOrEqualTo(CopyingState.MAX_DEPTH);
        for (JsonValue member : object.values()) {
            if (member instanceof JsonArray array) {
                assertThat(array).isNotEmpty().hasOnlyElementsOfType(JsonString.class);
            } else {
                assertThat(member.asJsonObject()).isNotEmpty();
                assertShape(member.asJsonObject(), depth + 1);
            }
        }
    }
}
