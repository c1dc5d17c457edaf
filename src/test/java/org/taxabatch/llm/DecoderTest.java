package org.taxabatch.llm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.taxabatch.llm.Fixtures.LEAF_KEYS;
import static org.taxabatch.llm.Fixtures.PATIENCE;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxabatch.llm.Fixtures.Case;
import org.taxabatch.llm.Generation.Ending;
import org.taxabatch.llm.Generation.Value;
import org.taxabatch.llm.grammar.Grammar;
import org.taxabatch.llm.onnx.KvCache;

@Timeout(120)
class DecoderTest {
    private static final String TEXT = " pale buff dark cream";

    private static List<Generation> generate(Decoder decoder, List<Request> requests) {
        return requests.stream().map(decoder::submit).toList().stream()
                .map(CompletableFuture::join)
                .toList();
    }

    private static List<Request> unconstrained(List<Case> cases) {
        return cases.stream().map(each -> each.request(Grammar.none())).toList();
    }

    private static Request ordered(String text, int maxNewTokens, Duration timeLimit) {
        return new Request("", text, Grammar.ordered(text, LEAF_KEYS), maxNewTokens, timeLimit);
    }

    private static List<CompletableFuture<Generation>> flood(Decoder decoder) {
        return IntStream.range(0, 1000)
                .mapToObj(index -> decoder.submit(ordered(index + TEXT.repeat(40), 200, PATIENCE)))
                .toList();
    }

    @ParameterizedTest(name = "{0} with {1} slots on {2} replicas")
    @CsvSource({
        "fp32,1,1",
        "fp32,5,1",
        "fp32,12,1",
        "fp32,5,2",
        "fp16,1,1",
        "fp16,5,1",
        "int4,1,1",
        "int4,5,1",
        "optimum,1,1",
        "optimum,4,2",
        "lora-merged,5,1",
        "shared-prefix,1,1",
        "shared-prefix,5,1",
        "shared-prefix,6,2"
    })
    void writesTheTokensThatTransformersWrites(String fixture, int slots, int replicas) {
        List<Case> cases = Fixtures.cases(fixture);
        try (Decoder decoder = Fixtures.load(fixture, slots, replicas)) {
            List<Generation> results = generate(decoder, unconstrained(cases));

            assertThat(results)
                    .map(Generation::tokens)
                    .isEqualTo(cases.stream().map(Case::tokens).toList());
            assertThat(results)
                    .map(Generation::text)
                    .isEqualTo(cases.stream().map(Case::answer).toList());
            assertThat(decoder.replicas()).isEqualTo(replicas);
        }
    }

    @Test
    void aLongPromptGivesTheSameTokensWhereverItsFeedsAreCut() {
        String sentence = "Give the shape. ";
        Request request = new Request(sentence.repeat(27), " red tan", Grammar.none(), 12, PATIENCE);
        try (Decoder inTwo = Fixtures.load("fp32", 1, 1);
                Decoder inOne = Fixtures.load("optimum", 1, 1)) {
            inOne.submit(new Request(sentence.repeat(9), "", Grammar.none(), 1, PATIENCE))
                    .join();
            Generation result = inTwo.submit(request).join();

            assertThat(result.promptTokens()).isGreaterThan(KvCache.MAX_FEED);
            assertThat(result).isEqualTo(inOne.submit(request).join());
        }
    }

    @ParameterizedTest
    @CsvSource({"fp32,7", "shared-prefix,7", "shared-prefix,1", "optimum,1"})
    void resultsUnderAGrammarDependOnNeitherTheBatchNorTheGraph(String fixture, int slots) {
        String instruction = Fixtures.cases("fp32").get(1).instruction();
        List<Request> requests = IntStream.range(0, 40)
                .mapToObj(index -> "Spores " + index + ".5 µm, \"pale\" ".repeat(index % 5) + TEXT.substring(index % 9))
                .map(text -> new Request(instruction, text, Grammar.ordered(text, LEAF_KEYS), 60, PATIENCE))
                .toList();
        try (Decoder alone = Fixtures.load("fp32", 1, 1);
                Decoder other = Fixtures.load(fixture, slots, 1)) {
            assertThat(generate(other, requests)).isEqualTo(generate(alone, requests));
            assertThat(other.counters().steps() < alone.counters().steps())
                    .as("a batch saves steps")
                    .isEqualTo(slots > 1);
        }
    }

    @Test
    void endsWhenTheObjectClosesAndPlacesEachValue() {
        try (Decoder decoder = Fixtures.load("fp32", 2, 1)) {
            Generation result = decoder.submit(ordered(TEXT, 64, PATIENCE)).join();

            assertThat(result.ending()).isEqualTo(Ending.COMPLETE);
            assertThat(result.text()).isEqualTo("{\"cap\":{\"other\":[\" pale\",\" buff\",\" dark\",\" cream\"]}}");
            assertThat(result.values()).hasSize(4).allMatch(value -> value.confidence() > 0.5);
            assertThat(result.values().get(1))
                    .usingRecursiveComparison()
                    .ignoringFields("confidence")
                    .isEqualTo(new Value(List.of("cap", "other"), "buff", 6, 10));
            assertThat(result.tokens()).doesNotContain(2);
        }
    }

    @Test
    void aGenerationThatIsCutOffKeepsItsFinishedValuesAndSaysWhy() {
        try (Decoder decoder = Decoder.load(Fixtures.folder("fp32"), new DecoderOptions("cpu", 1, 17))) {
            Generation capped = decoder.submit(ordered(TEXT, 8, PATIENCE)).join();
            Generation full = decoder.submit(ordered(TEXT, 64, PATIENCE)).join();
            Generation tooLong =
                    decoder.submit(ordered(TEXT.repeat(9), 64, PATIENCE)).join();
            Generation late = decoder.submit(ordered(TEXT, 64, Duration.ZERO)).join();

            assertThat(capped.ending()).isEqualTo(Ending.TOKEN_LIMIT);
            assertThat(capped.values()).map(Value::text).containsExactly("pale");
            assertThat(full.ending()).isEqualTo(Ending.CONTEXT_FULL);
            assertThat(full.promptTokens() + full.generatedTokens()).isEqualTo(17);
            assertThat(full.values()).map(Value::text).containsExactly("pale", "buff");
            assertThat(tooLong.ending()).isEqualTo(Ending.CONTEXT_FULL);
            assertThat(tooLong.tokens()).isEmpty();
            assertThat(late.ending()).isEqualTo(Ending.TIME_LIMIT);
        }
    }

    @ParameterizedTest
    @CsvSource({"fp32", "shared-prefix"})
    void theInstructionIsComputedOnceForAllSlots(String fixture) {
        List<Case> cases = Fixtures.cases("fp32").stream()
                .filter(each -> each.instruction().contains("color"))
                .toList();
        try (Decoder decoder = Fixtures.load(fixture, 8, 1)) {
            generate(decoder, unconstrained(cases));

            int instruction = decoder.promptOverhead(cases.get(0).instruction());
            assertThat(decoder.counters().promptTokens()).isGreaterThan(4L * instruction);
            assertThat(decoder.counters().prefilledTokens()).isLessThan(2L * instruction);
        }
    }

    @Test
    void identicalRequestsRunOnceAndOneCancellationSparesTheOthers() {
        try (Decoder decoder = Fixtures.load("fp32", 1, 1)) {
            List<CompletableFuture<Generation>> ahead = flood(decoder);
            Request request = ordered(TEXT, 64, PATIENCE);
            CompletableFuture<Generation> first = decoder.submit(request);
            CompletableFuture<Generation> second = decoder.submit(request);
            first.cancel(false);
            ahead.forEach(answer -> answer.cancel(false));

            Generation result = second.join();
            long generated = decoder.counters().generatedTokens();

            assertThat(result.values()).hasSize(4);
            assertThat(decoder.submit(request).join()).isSameAs(result);
            assertThat(decoder.counters().generatedTokens()).isEqualTo(generated);
            assertThat(decoder.counters().reused()).isEqualTo(2);

            decoder.forgetAnswers();
            assertThat(decoder.submit(request).join()).isEqualTo(result).isNotSameAs(result);
        }
    }

    @Test
    void closingCancelsWhatIsPendingAndRefusesMore() {
        Decoder decoder = Fixtures.load("fp32", 2, 2);
        List<CompletableFuture<Generation>> answers = flood(decoder);

        decoder.close();
        decoder.close();

        assertThat(answers).allMatch(CompletableFuture::isDone);
        assertThat(answers).allMatch(answer -> answer.isCancelled() || !answer.isCompletedExceptionally());
        assertThatThrownBy(() -> decoder.submit(ordered(TEXT, 9, PATIENCE)).join())
                .hasMessageContaining("closed");
    }

    @Test
    void theContextIsNeverLongerThanTheModels() {
        try (Decoder decoder = Decoder.load(Fixtures.folder("fp32"), new DecoderOptions("cpu", 3, 100_000))) {
            assertThat(decoder.contextLength()).isEqualTo(384);
            assertThat(decoder.slots()).isEqualTo(3);
        }
    }
}
