package org.taxabatch.translate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxabatch.llm.Generation.Ending.COMPLETE;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.JsonString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxabatch.llm.Generation;
import org.taxabatch.llm.Request;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Trait;
import org.taxabatch.taxon.Translation;
import org.taxabatch.validate.Validator;

/** The rules around a copying model, with a script in its place. */
class CopyingRulesTest {
    @Test
    void requestsAreWordedAsTheTrainingWordsThem() throws IOException {
        JsonObject rules;
        try (JsonReader reader = Json.createReader(
                Files.newBufferedReader(Path.of("src/test/resources/translate/copying-rules.json")))) {
            rules = reader.readObject();
        }

        assertThat(CopiedKeys.NO_SUBJECT).isEqualTo(rules.getString("noSubject"));
        assertThat(CopiedKeys.IMPLIED).isEqualTo(rules.getString("impliedBeforeMedium"));
        assertThat(RequestPlanner.COPYING_CHARACTERS).isEqualTo(rules.getInt("longestSegment"));
        rules.getJsonObject("requests")
                .forEach((text, wanted) -> assertThat(requests(text))
                        .isEqualTo(wanted.asJsonArray().getValuesAs(JsonString::getString)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            **Cap** red. __Gills__ *free*.                  | cap red. / gills free.
            <p><i>Asci</i> long</p><p>Spores <b>brown</b></p> | asci long / spores brown
            Asci *40-50 µm, *8-spored.                      | asci *40-50 µm, *8-spored.
            Cap—red. Spore print.—White. Stem - dry.        | cap red. / spore print: white. / stem: dry.
            Cap red—brown.                                  | cap red-brown.
            **Cap.** Red, dry. White spores. Stem long.     | cap: red, dry. / white spores. / stem long.
            Cap red¶Gills free¶Alpha conidia 5 µm           | cap red / gills free / alpha conidia 5 µm
            cap: red¶stem: white¶Spore colour: pink         | cap: red / stem: white / spore colour: pink
            * Cap red¶* gills free¶- Stem dry               | cap red / gills free / stem dry
            1. Cap red¶2. Stem dry                          | cap red / stem dry
            Asci 20 by 26-¶35. ECTAL¶EXCIPULUM —5 µm        | asci 20 by 26-35. / ectal excipulum -5 µm
            Cap 3¶- 5 cm, red in¶KOH, on¶Quercus leaves     | cap 3 - 5 cm, red in koh, on quercus leaves
            Sexual morph: Asci long. Anamorph: Unknown.     | asci long. / anamorph: unknown.
            On Acer rubrum, Ulmus alata et Salix nigra.     | on acer rubrum, ulmus alata et salix nigra.
            """)
    void aLayoutIsReadAsRunningText(String printed, String segments) {
        assertThat(requests(printed.replace('¶', '\n')).stream()
                        .map(request -> request.split(" # ", 2)[1])
                        .collect(Collectors.joining(" / ")))
                .isEqualTo(segments);
    }

    @Test
    void aHeadingIsTheSubjectOfTheParagraphBelowIt() {
        assertThat(requests("## Cap\n\nRed, dry.")).last().isEqualTo("# cap # red, dry.");
    }

    @Test
    void aValueAroundMarkupStaysAPhraseOfThePrintedText() {
        String text = "🍄 <b>Asci</b> on <i>Abies</i> bark.";

        Translation translation = translate(text, "asci/habitat=on abies bark");

        assertThat(translation.features().traits())
                .containsExactly(new Trait(List.of("asci", "habitat"), "on <i>Abies</i> bark", new Span(14, 34), 0.5));
        assertThat(Validator.validate(text, translation).ungrounded()).isEmpty();
    }

    @Test
    void aLayoutKeepsEveryOffset() {
        String[] pieces =
                "<b>|</p>|<a href='🍄'>|**|_|*|- |• |\n|Cap|Spore print|.|—|: | |red|🍄|$1|\\".split("\\|", -1);
        Random random = new Random(1);
        for (int i = 0; i < 3000; i++) {
            String text = random.ints(12, 0, pieces.length)
                    .mapToObj(piece -> pieces[piece])
                    .collect(Collectors.joining());

            assertThat(PlainLayout.of(text).codePoints().count())
                    .as(text)
                    .isEqualTo(text.codePoints().count());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Tubes, pores and stipe red.        | stipe/color=red                 | tubes/color=red + pores/color=red + stipe/color=red
            Tubes and pores red.               | tubes/pores/color=red           | tubes/color=red + pores/color=red
            Alpha and beta conidia absent.     | alpha and beta conidia/presence=absent | alpha conidia/presence=absent + beta conidia/presence=absent
            Cheilo- and caulocystidia rare.    | cheilo- and caulocystidia/count=rare | cheilocystidia/count=rare + caulocystidia/count=rare
            On OA and SNA white.               | colonies on oa and sna/color=white | colonies on oa/color=white + colonies on sna/color=white
            Spores with round base and apex.   | spores/base and apex/shape=round | spores/base/shape=round + spores/apex/shape=round
            Pileus and stipe trama red.        | pileus and stipe trama/color=red | pileus and stipe trama/color=red
            Hyphae of pileus and stipe red.    | hyphae of pileus and stipe/color=red | hyphae of pileus and stipe/color=red
            Pileus red and stipe white.        | pileus/color=red + stipe/color=white | pileus/color=red + stipe/color=white
            Asci on old twigs 4 mm thick.      | asci/thickness=4 mm             | asci/twigs/thickness=4 mm
            Spores with spines up to 2 µm long. | spores/length=2 µm             | spores/spines/length=2 µm
            Asci on dead stems 90 µm long.     | asci/length=90 µm               | asci/length=90 µm
            Asci 9 µm (n = 5) wide, long.      | asci/width=9 µm + asci/width=wide + asci/length=long | asci/width=9 µm + asci/length=long
            Stipe red; base blue; context white. | stipe/color=red + base/color=blue + context/color=white | stipe/color=red + stipe/base/color=blue + stipe/context/color=white
            Spores red; hyphae blue. Base white. | spores/color=red + hyphae/color=blue + base/color=white | spores/color=red + hyphae/color=blue + base/color=white
            Conidia red; 5-septate: 40 µm.     | conidia/color=red + conidia/length=40 µm | conidia/color=red + conidia/septation=5-septate + conidia/length=40 µm
            Conidia in chains, 4 µm long.      | conidia/length=4 µm             | conidia/length=4 µm
            Colonies on OA 5 mm, SNA 9 mm.     | colonies on oa/width=5 mm + colonies on oa/width=sna 9 mm | colonies on oa/width=5 mm + colonies on sna/width=9 mm
            Colonies on OA, SNA and PDA white. | colonies on oa, sna and pda/color=white | colonies on oa/color=white + colonies on sna/color=white + colonies on pda/color=white
            Stipe not rooting or swollen, red. | stipe/shape=not rooting + stipe/shape=swollen + stipe/color=red | stipe/shape=not rooting or swollen + stipe/color=red
            Stipe not swollen or only slightly bent. | stipe/shape=not swollen + stipe/shape=only slightly bent | stipe/shape=not swollen + stipe/shape=only slightly bent
            Spores not amyloid, smooth or warted. | spores/reaction=not amyloid + spores/surface=smooth + spores/surface=warted | spores/reaction=not amyloid + spores/surface=smooth + spores/surface=warted
            """)
    void valuesGoToTheirOwnersWhole(String text, String answer, String traits) {
        assertThat(listed(translate(text, answer.split(" \\+ ", -1)))).isEqualTo(traits);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Stipe red, while that of Mycena ficta is blue.",
                "Stipe red, but in M. ficta blue.",
                "Stipe red (blue in M. ficta).",
                "Stipe red (blue according to Roe).",
                "Stipe red, although Roe & Doe (1950) described it as blue.",
                "Stipe red (vs. blue).",
                "Stipe red; in the type variety it is blue.",
                "Unlike M. ficta, which is blue, the stipe is red.",
                "Stipe red. Close to Mycena ficta Roe, which has a blue stipe.",
                "Stipe red. However, M. ficta has a blue stipe.",
                "Stipe red. Mycena ficta differs in its blue stipe."
            })
    void anotherTaxonsTraitsAreLeftOutWithANote(String text) {
        Translation translation = translate(text, "stipe/color=red", "stipe/color=blue");

        assertThat(listed(translation)).isEqualTo("stipe/color=red");
        assertThat(translation.notes()).containsExactly("other-taxa-left-out");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Stipe red as in M. ficta, later blue.",
                "Stipe, unlike that of M. ficta, red or blue.",
                "Close to Mycena ficta from which it differs in a red or blue stipe.",
                "Stipe red, but in Congo solution blue.",
                "Stipe red, similar to that of M. ficta but blue at the base.",
                "Differs from M. ficta in its red or blue stipe.",
                "Stipe red, whereas M. ficta is green; base blue."
            })
    void theTaxonsOwnTraitsStayBesideAnothersName(String text) {
        assertThat(translate(text, "stipe/color=red", "stipe/color=blue")
                        .features()
                        .traits())
                .extracting(Trait::value)
                .containsExactly("red", "blue");
    }

    @Test
    void theWordsThatOpenAComparisonAreNoValue() {
        Translation translation = translate(
                "Stipe red, differing from M. ficta, which is blue.",
                "stipe/color=red",
                "stipe/attachment=differing from M");

        assertThat(listed(translation)).isEqualTo("stipe/color=red");
    }

    private static String listed(Translation translation) {
        return translation.features().traits().stream()
                .map(trait -> String.join("/", trait.path()) + "=" + trait.value())
                .collect(Collectors.joining(" + "));
    }

    private static List<String> requests(String text) {
        ScriptedGenerator model = new ScriptedGenerator(request -> ScriptedGenerator.answer(COMPLETE));
        translate(model, text);
        return model.requests.stream().map(Request::text).toList();
    }

    /** Each value is written as {@code structure/attribute=text}, and is answered for the segments that hold it. */
    private static Translation translate(String text, String... values) {
        return translate(
                new ScriptedGenerator(request -> {
                    String segment = request.text().split(" # ", 2)[1];
                    List<Generation.Value> found = new ArrayList<>();
                    for (String value : values) {
                        String[] sides = value.split("=", 2);
                        int start = segment.indexOf(sides[1]);
                        if (start >= 0) {
                            List<String> path = List.of(sides[0].split("/", -1));
                            found.add(new Generation.Value(path, sides[1], start, start + sides[1].length(), 0.5));
                        }
                    }
                    return CompletableFuture.completedFuture(new Generation("", found, COMPLETE, 0, List.of()));
                }),
                text);
    }

    private static Translation translate(Generator model, String text) {
        Plan plan =
                Plan.of(TranslationSettings.DEFAULTS, ModelDefaults.read(Path.of("src/main/resources/models/bundled")));
        try (Translator translator =
                new SegmentingTranslator(model, plan, new Recipe("script", "0", null, plan.hash()))) {
            return translator.submit(text).join();
        }
    }
}
