package org.taxabatch.llm.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.taxabatch.llm.Generation.Value;

class LikelihoodTest {
    private static final List<String> TOKENS = List.of(
            "{'", "cap", "stem", "':{'color':['", "red", " dry", "blue", "'],'color':['", "'],'surface':['", "']}}");

    private final TokenChooser vocabulary = new TokenChooser(TOKENS.stream()
            .map(token -> token.replace('\'', '"').getBytes(UTF_8))
            .toArray(byte[][]::new));
    private final GrammarState state = GrammarState.of(Grammar.ordered("cap red dry", List.of("color", "surface")));
    private final Likelihood likelihood = new Likelihood();

    private void step(Map<String, Double> probabilities) {
        float[] logits = new float[TOKENS.size()];
        Arrays.fill(logits, -99);
        probabilities.forEach((token, share) -> logits[TOKENS.indexOf(token)] = (float) Math.log(share) + 7);
        int token = vocabulary.choose(logits, state, Set.of());
        state.write(vocabulary.bytes(token));
        likelihood.add(token, logits, vocabulary);
    }

    private void sure(String... tokens) {
        Arrays.stream(tokens).forEach(token -> step(Map.of(token, 1.0)));
    }

    private List<Double> confidences() {
        return state.values(likelihood).stream().map(Value::confidence).toList();
    }

    @Test
    void doubtAboutAStructureCountsAgainstAllOfItsValues() {
        sure("{'");
        step(Map.of("cap", 0.8, "stem", 0.2));
        sure("':{'color':['", "red", "'],'surface':['", " dry", "']}}");

        assertThat(confidences()).containsExactly(0.8, 0.8);
    }

    @Test
    void aTokenThatEndsOneValueAndNamesTheNextAttributeIsSplitBetweenThem() {
        sure("{'", "cap", "':{'color':['", "red");
        step(Map.of("'],'surface':['", 0.54, "'],'color':['", 0.36, " dry", 0.1));
        sure(" dry", "']}}");

        assertThat(confidences()).containsExactly(0.9, 0.6);
    }

    @Test
    void aWordThatTheGrammarForcedIsUnsure() {
        sure("{'", "cap", "':{'color':['");
        step(Map.of("blue", 0.97, "red", 0.03));
        sure("']}}");

        assertThat(confidences()).containsExactly(0.03);
    }
}
