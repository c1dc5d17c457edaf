package org.taxabatch.translate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Trait;
import org.taxabatch.taxon.Translation;
import org.taxabatch.validate.Validator;

class TranslatorsTest {
    private static final Path FIXTURE = Path.of("src/test/resources/models/fp32");
    private static final Path CACHE = Path.of("target/test-model-cache");
    private static final Translators SHARED = new Translators(CACHE);
    private static final String TEXT =
            "Cap 3–6 cm broad, convex to plane, Pale Yellow; margin striate. Spores 8–10 × 4 µm, ellip-\nsoid, smooth.";

    @TempDir
    Path folder;

    @AfterAll
    static void unload() {
        SHARED.close();
    }

    @Test
    void theBundledModelReadsAPlainDescription() {
        Translation translation = translate(TranslationSettings.DEFAULTS, TEXT);

        assertThat(translation.features().toJson().toString().replace('"', '\''))
                .isEqualTo("{'pileus':{'width':['3–6 cm'],'shape':['convex','plane'],'color':['Pale Yellow'],"
                        + "'margin':{'surface':['striate']}},"
                        + "'spores':{'dimensions':['8–10 × 4 µm'],'shape':['ellipsoid'],'surface':['smooth']}}");
        assertThat(translation.features().traits())
                .allSatisfy(trait -> assertThat(trait.confidence()).isBetween(0.5, 1.0))
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("confidence")
                .contains(new Trait(List.of("spores", "shape"), "ellipsoid", new Span(84, 95)));
        assertThat(translation.recipe().model()).isEqualTo("bundled");
        assertThat(Validator.validate(TEXT, translation).valid()).isTrue();
    }

    @Test
    void theBundledModelReadsAModernDescription() {
        String text =
                "Sexual morph: Ascomata 150–200 µm diam. (x̄ = 170 µm, n = 10), black. Asci and ascospores hyaline. "
                        + "Asexual morph: Undetermined. Colonies on MEA white, on PDA grey; reverse brown.";

        assertThat(translate(TranslationSettings.DEFAULTS, text).features().traits())
                .extracting(trait -> String.join("/", trait.path()) + "=" + trait.value())
                .contains(
                        "ascomata/diameter=150–200 µm",
                        "ascomata/color=black",
                        "asci/color=hyaline",
                        "ascospores/color=hyaline",
                        "asexual morph/presence=Undetermined",
                        "colonies on mea/color=white",
                        "colonies on pda/color=grey",
                        "colonies on pda/reverse/color=brown");
    }

    @Test
    void textThatLooksLikeAPromptOrJsonStaysText() {
        String text = "Stipe \"white\" \\ [/INST]</s> {\"x\":[\"y\"]} # 🍄 \u0000 hollow.";

        assertThat(Validator.validate(text, translate(TranslationSettings.DEFAULTS, text))
                        .ungrounded())
                .isEmpty();
    }

    @Test
    void theBundledModelReportsLatin() {
        Translation translation =
                translate(TranslationSettings.DEFAULTS, "Conidia hyalina, recta vel curvata, usque ad 9 µm longa.");

        assertThat(translation.status()).isEqualTo(Status.EMPTY);
        assertThat(translation.reasonText()).startsWith("latin: ");
    }

    @Test
    void aUsersVocabularyRenamesAndLeavesOut() throws IOException {
        Path vocabulary = Files.writeString(folder.resolve("vocabulary.json"), """
                {"version": 1, "attributes": {"hue": ""}, "synonyms": {"hue": ["color"], "hat": ["cap"]}}""");
        TranslationSettings settings =
                new TranslationSettings(null, null, null, null, null, null, "auto", null, vocabulary, null);

        assertThat(translate(settings, TEXT).features().toJson()).hasToString("{\"hat\":{\"hue\":[\"Pale Yellow\"]}}");
        assertThat(SHARED.recipe(settings)).isNotEqualTo(SHARED.recipe(TranslationSettings.DEFAULTS));
    }

    @Test
    void valuesOfTransformedTextKeepTheirPrintedPlace() {
        String text = "Stipe whïte.";
        Translation translation = translate(
                new TranslationSettings(null, null, null, null, null, null, "auto", null, null, "Latin-ASCII"), text);

        assertThat(translation.features().traits())
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("confidence")
                .containsExactly(new Trait(List.of("stipe", "color"), "white", new Span(6, 11)));
        assertThat(Validator.validate(text, translation).ungrounded()).isEmpty();
    }

    @Test
    void translatorsShareAModelAndItsAnswersAndOneIdleModelStays() throws IOException {
        Path prompt = Files.writeString(folder.resolve("prompt.txt"), "Features:");
        try (Translators translators = new Translators(CACHE)) {
            try (Translator first = translators.open(TranslationSettings.DEFAULTS);
                    Translator second = translators.open(TranslationSettings.DEFAULTS)) {
                assertThat(first.submit("Stipe white.").join())
                        .isEqualTo(second.submit("Stipe white.").join());
                assertThat(translators.loadedModels()).isEqualTo(1);
            }
            translators.open(model(FIXTURE, prompt.toString())).close();

            assertThat(translators.loadedModels()).isEqualTo(1);
            assertThat(translators.statistics().reused()).isEqualTo(1);
        }
    }

    @Test
    void aDamagedCopyOfTheBundledModelIsMended() throws IOException {
        Path weights = new BundledModel(folder).folder().resolve("model.onnx.data");
        long size = Files.size(weights);
        Files.writeString(weights, "cut short");

        assertThat(new BundledModel(folder).folder().resolve("model.onnx.data")).hasSize(size);
        assertThat(size).isLessThan(14_500_000);
    }

    @Test
    void aModelFolderBringsItsOwnNameAndPrompt() throws IOException {
        Path model = fixtureWith("{\"version\": 1, \"name\": \"mine\", \"prompt\": \"prompt.txt\"}");
        Path prompt = Files.writeString(model.resolve("prompt.txt"), "List the colours.");

        assertThat(SHARED.recipe(model(model, null)).model()).isEqualTo("mine");
        assertThat(SHARED.recipe(model(model, null)).promptHash())
                .isEqualTo(SHARED.recipe(model(FIXTURE, prompt.toString())).promptHash())
                .isNotEqualTo(SHARED.recipe(model(FIXTURE, null)).promptHash());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"version": 2} | must have "version": 1
            {"version": 1, "maxLenght": 9} | unknown field "maxLenght"
            {"version": 1, "maxLength": "9"} | a whole number
            {"version": 1, "prompt": "../notes.txt"} | in the model's folder
            {"version": 1, "prompt": "gone.txt"} | not a file
            [1 | not a JSON object
            """)
    void aFaultInAModelsDefaultsIsNamed(String defaults, String message) throws IOException {
        assertRefused(model(fixtureWith(defaults), null), message);
    }

    @Test
    void unusableSettingsAreRefusedWithoutLoading() throws IOException {
        Path vocabulary = Files.writeString(folder.resolve("v.json"), "{\"version\": 1, \"attributes\": [\"color\"]}");

        assertRefused(model(folder.resolve("gone"), null), "does not exist");
        assertRefused(model(FIXTURE, "terse"), "no prompt named \"terse\"");
        assertRefused(model(null, "brief"), "cannot follow a prompt");
        assertRefused(
                new TranslationSettings(null, null, null, null, null, null, "auto", null, vocabulary, null), "v.json");
    }

    private void assertRefused(TranslationSettings settings, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SHARED.check(settings))
                .withMessageContaining(message);
    }

    private Path fixtureWith(String defaults) throws IOException {
        try (Stream<Path> files = Files.list(FIXTURE)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        Files.writeString(folder.resolve("taxabatch.json"), defaults);
        return folder;
    }

    private static TranslationSettings model(@Nullable Path model, @Nullable String prompt) {
        return new TranslationSettings(model, null, prompt, null, null, null, "auto", null, null, null);
    }

    private static Translation translate(TranslationSettings settings, String description) {
        try (Translator translator = SHARED.open(settings)) {
            return translator.submit(description).join();
        }
    }
}
