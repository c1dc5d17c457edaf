package org.taxabatch.translate;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.taxabatch.llm.Generation.Ending.COMPLETE;
import static org.taxabatch.llm.Generation.Ending.TIME_LIMIT;
import static org.taxabatch.llm.Generation.Ending.TOKEN_LIMIT;
import static org.taxabatch.translate.ScriptedGenerator.answer;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.taxabatch.llm.Generation;
import org.taxabatch.llm.Request;
import org.taxabatch.llm.grammar.Grammar;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Trait;
import org.taxabatch.taxon.Translation;
import org.taxabatch.text.Phrases;

class SegmentingTranslatorTest {
    private static final String LATIN = "Pileus 3 cm latus, convexus, albus vel cremeus. Sporae ellipsoideae, leves.";

    @Test
    void aLongDescriptionIsCutAtSentenceEndsAndNothingIsLost() {
        String description = "Spores av. Q = 1.5, smooth, as in C. alba (see Fig. A. Left). "
                .repeat(80)
                .strip();
        ScriptedGenerator model = new ScriptedGenerator(request -> answer(COMPLETE, "spores/surface=smooth"));

        Translation translation = translate(model, "verbatim", description);

        List<String> segments = model.requests.stream().map(Request::text).toList();
        assertThat(segments).hasSizeGreaterThan(2).allMatch(text -> text.startsWith("Spores"));
        assertThat(String.join(" ", segments)).isEqualTo(description);
        assertThat(translation.features().traits()).hasSameSizeAs(segments);
        assertThat(translation.features().toJson()).hasToString("{\"spores\":{\"surface\":[\"smooth\"]}}");
    }

    @Test
    void aSegmentAtTheTokenCapIsRetriedInHalvesThatKnowTheirSubject() {
        ScriptedGenerator model = new ScriptedGenerator(request -> switch (request.text()) {
            case "Stipe white" -> answer(COMPLETE, "stipe/color=white");
            case "stipe …; hollow." -> answer(COMPLETE, "stipe/structure=hollow");
            default -> answer(TOKEN_LIMIT, "stipe/shape=white");
        });

        Translation translation = translate(model, "verbatim", "Stipe white; hollow.");

        assertThat(translation.status()).isEqualTo(Status.OK);
        assertThat(translation.features().toJson())
                .hasToString("{\"stipe\":{\"color\":[\"white\"],\"structure\":[\"hollow\"]}}");
    }

    @Test
    void whatWasGoodIsKeptWhenRetriesFailToo() {
        ScriptedGenerator model = new ScriptedGenerator(
                request -> request.text().contains("odd") ? answer(TIME_LIMIT) : answer(COMPLETE, "stipe/color=white"));

        Translation translation = translate(model, "verbatim", "Stipe white. Spores odd.");

        assertThat(translation.status()).isEqualTo(Status.PARTIAL);
        assertThat(translation.reasonText()).startsWith("time-limit: ").contains("character 20");
        assertThat(translation.features().traits()).extracting(Trait::value).containsExactly("white");
        assertThat(translate(model, "verbatim", "odd").status()).isEqualTo(Status.FAILED);
    }

    @Test
    void verbatimDropsInventedValuesAndUsesTheVocabulary() {
        ScriptedGenerator model =
                new ScriptedGenerator(request -> answer(COMPLETE, "Cap/Colour=ochre", "Cap/mood=dry", "Cap/shape=oid"));

        assertThat(translate(model, "verbatim", "Cap och-\nre, dry.").features().traits())
                .containsExactly(
                        new Trait(List.of("pileus", "color"), "ochre", new Span(4, 11)),
                        new Trait(List.of("pileus", "other"), "dry", new Span(13, 16)));
    }

    @Test
    void checkKeepsFreeKeysAndLeavesInventedValuesWithoutASpan() {
        ScriptedGenerator model = new ScriptedGenerator(request -> answer(COMPLETE, "Cap/Mood=dry", "Cap/Shape=oid"));

        assertThat(translate(model, "check", "Cap dry, ovoid.").features().traits())
                .containsExactly(
                        new Trait(List.of("Cap", "Mood"), "dry", new Span(4, 7)),
                        new Trait(List.of("Cap", "Shape"), "oid", null));
        assertThat(model.requests.get(0).grammar().mode()).isEqualTo(Grammar.Mode.FREE);
    }

    @Test
    void anAttributeMovesIntoThePartOfItsName() {
        ScriptedGenerator model = new ScriptedGenerator(
                request -> answer(COMPLETE, "spores/wall=thick-walled", "spores/wall/color=brown"));

        assertThat(translate(model, "verbatim", "Spores thick-walled, wall brown.")
                        .features()
                        .toJson())
                .hasToString("{\"spores\":{\"wall\":{\"wall\":[\"thick-walled\"],\"color\":[\"brown\"]}}}");
    }

    @Test
    void latinBesideEnglishIsLeftOut() {
        String english = "Pileus 3 cm broad, convex, white or cream. Basidia 20 x 5 µm.";
        for (String description : List.of(LATIN + "\n\n" + english, english + "\n\n" + LATIN)) {
            ScriptedGenerator model = new ScriptedGenerator(request -> answer(COMPLETE, "pileus/color=white"));

            assertThat(translate(model, "verbatim", description).notes()).containsExactly("latin-left-out");
            assertThat(model.requests).extracting(Request::text).containsExactly(english);
        }
    }

    @Test
    void latinAloneIsTranslatedWithoutGrounding() {
        ScriptedGenerator model = new ScriptedGenerator(request -> answer(COMPLETE, "pileus/color=white"));

        Translation translation = translate(model, "verbatim", LATIN);

        assertThat(translation.notes()).containsExactly("latin-translated");
        assertThat(translation.features().traits())
                .containsExactly(new Trait(List.of("pileus", "color"), "white", null));
        assertThat(model.requests.get(0).grammar().mode()).isEqualTo(Grammar.Mode.FREE);
    }

    @Test
    void emptyAndOverlongDescriptionsNeverReachTheModel() {
        ScriptedGenerator model = new ScriptedGenerator(request -> answer(COMPLETE));

        assertThat(translate(model, "verbatim", " \n").reasonText()).startsWith("empty-description: ");
        assertThat(translate(model, "verbatim", "a".repeat(100_001)).reasonText())
                .startsWith("too-long: ");
        assertThat(model.requests).isEmpty();
    }

    @Test
    void textWithoutSpacesIsCutToo() {
        ScriptedGenerator model = new ScriptedGenerator(request -> answer(COMPLETE));

        assertThat(translate(model, "verbatim", "𝒜".repeat(50_000)).status()).isEqualTo(Status.EMPTY);
        assertThat(model.requests)
                .hasSizeGreaterThan(1)
                .allMatch(request -> request.text().replace("𝒜", "").isEmpty());
    }

    @Test
    void anOutageIsNoResult() {
        ScriptedGenerator model =
                new ScriptedGenerator(request -> CompletableFuture.failedFuture(new IllegalStateException("gone")));

        assertThatThrownBy(() -> translate(model, "verbatim", "Cap red.")).hasRootCauseMessage("gone");
    }

    @Test
    void closingCancelsTheWorkInTheModel() throws Exception {
        CompletableFuture<Generation> never = new CompletableFuture<>();
        CompletableFuture<Request> asked = new CompletableFuture<>();
        CompletableFuture<Translation> pending;
        try (Translator translator = open(
                new ScriptedGenerator(request -> {
                    asked.complete(request);
                    return never;
                }),
                "verbatim")) {
            pending = translator.submit("Cap red.");
            asked.get(30, SECONDS);
        }

        assertThat(pending).isCancelled();
        assertThatThrownBy(() -> never.get(30, SECONDS)).isInstanceOf(CancellationException.class);
    }

    @Test
    void aCopyingModelsGarbledKeysAreCutToTheText() {
        Phrases text = new Phrases("OA: lower zone with a white edge");

        assertThat(CopiedKeys.grounded(List.of("lower zone zone of", "edgge", "color"), text, "stipe"))
                .containsExactly("lower zone", "color");
        assertThat(CopiedKeys.grounded(List.of("achenes", "with a edge", "color"), text, "stipe"))
                .containsExactly("stipe", "edge", "color");
        assertThat(CopiedKeys.grounded(List.of("colonies on oa", "color"), text, "stipe"))
                .containsExactly("colonies on oa", "color");
    }

    private static Translation translate(Generator model, String grounding, String description) {
        try (Translator translator = open(model, grounding)) {
            return translator.submit(description).join();
        }
    }

    private static Translator open(Generator model, String grounding) {
        TranslationSettings settings =
                new TranslationSettings(null, null, null, null, null, null, "cpu", grounding, null, null);
        Plan plan = Plan.of(settings, ModelDefaults.read(Path.of("no-such-folder")));
        return new SegmentingTranslator(model, plan, new Recipe("script", "0", null, plan.hash()));
    }
}
