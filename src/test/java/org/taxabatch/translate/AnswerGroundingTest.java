package org.taxabatch.translate;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxabatch.llm.Generation.Value;
import org.taxabatch.llm.grammar.JsonState;

class AnswerGroundingTest {
    private static AnswerGrounding grounding(String mode, boolean latin) {
        TranslationSettings settings =
                new TranslationSettings(null, null, null, null, null, null, "cpu", mode, null, null);
        return new AnswerGrounding(Plan.of(settings, ModelDefaults.usual("any", Duration.ZERO)), latin);
    }

    private static List<Value> values(String answer) {
        return JsonState.reading(answer.replace('\'', '"')).values(null);
    }

    /** Each value as {@code keys=words@offset}, and then the note. */
    private static String read(AnswerGrounding grounding, String text, String answer) {
        String values = grounding.place(values(answer), text, new Segment(0, text.length()), "thallus").stream()
                .map(value -> String.join(".", value.path()) + "="
                        + (value.start() < 0 ? value.text() : text.substring(value.start(), value.end())) + "@"
                        + value.start())
                .collect(joining(" "));
        return (values + " " + grounding.note().orElse("")).strip();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Cap 3–6 × 2 µm, dry.  | {'cap':{'size':'3 - 6x2um.'}}             | pileus.dimensions=3–6 × 2 µm@4
            Cap 3-6 cm.           | {'cap':{'width':['6 cm','3','3-6 mm']}}   | dropped-values:3
            Cap 1.5 or 1½ cm.     | {'cap':{'width':['5','1','1 5']}}         | dropped-values:3
            Pores 1, 5 or 12.     | {'pores':{'count':['1,5','1 2',12]}}      | pores.count=12@14 dropped-values:2
            Cap whitish, ovoid.   | {'cap':{'color':['white','oid',',']}}     | dropped-values:3
            Cap pale yellow.      | {'cap':{'color':['pale brown']}}          | dropped-values:1
            Cap dry.              | {'cap':{'dry':true,'odor':'not specified'}} | dropped-values:1
            Cap red.              | {'cap':{'color':['red','Red']},'pileus':{'colour':'red'}} | pileus.color=red@4
            """)
    void aValueIsThePhraseOfTheTextOrIsDropped(String text, String answer, String expected) {
        assertThat(read(grounding("verbatim", false), text, answer)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Conidia with base flat.  | {'stipe':{'base':{'shape':['flat']}}}       | dropped-values:1
            Cap with white rim.      | {'cap':{'umbo':{'color':['white']}}}        | dropped-values:1
            Cheilocystidia clavate.  | {'pleurocystidia':{'shape':['clavate']}}    | dropped-values:1
            Colonies on OA white.    | {'colonies on mea':{'color':['white']}}     | dropped-values:1
            Ascospores, conidiospores red. | {'spores':{'color':['red']}}          | dropped-values:1
            Basidiospores smooth.    | {'spores':{'surface':['smooth']}}           | basidiospores.surface=smooth@14
            Stem hollow.             | {'stipe':{'structure':['hollow']}}          | stem.structure=hollow@5
            Conidium apically acute. | {'conidia':{'apex':{'shape':['acute']}}}    | conidia.apex.shape=acute@18
            ; grey.                  | {'thallus':{'color':['grey']}}              | thallus.color=grey@2
            Description: Cap grey.   | {'description':{'cap':{'color':'grey'}}}    | pileus.color=grey@17
            Odor mild.               | {'odor':'mild'}                             | organism.odor=mild@5
            Cap grey.                | {'cap':{'surface':{'colors':'grey'}}}       | pileus.color=grey@4
            Cap grey.                | {'cap':{'color':{'value':'grey'}}}          | pileus.color=grey@4
            Cap grey.                | [{'cap':[{'color':[['grey']]}]}]            | pileus.color=grey@4
            Cap grey.                | {'':{'color':'grey'}}                       | dropped-values:1
            Cap margin grey.         | {'cap':{'margin':['grey']}}                 | pileus.margin.other=grey@11
            Cap margin grey.         | {'cap':{'marginColor':['grey']}}            | pileus.margin.color=grey@11
            Cap rim grey.            | {'cap':{'umbo_color':['grey']}}             | dropped-values:1
            Spores grey.             | {'spores':{'spore_color':['grey']}}         | spores.color=grey@7
            """)
    void structuresAndPartsAreThoseThatTheTextNames(String text, String answer, String expected) {
        assertThat(read(grounding("verbatim", false), text, answer)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Cap white. Stipe white.            | {'stipe':{'color':'white'},'cap':{'color':'white'}}      | 17 4
            Cap and stipe white. Spores white. | {'cap':{'color':'white'},'stipe':{'color':'white'},'spores':{'color':'white'}} | 14 14 28
            Cap red-brown to brown.            | {'cap':{'color':['brown','red-brown']}}                  | 17 4
            Cap white, margin white.           | {'cap':{'margin':{'color':'white'},'color':'white'}}     | 18 4
            Gills near stipe red. Stipe red.   | {'stipe':{'color':'red'}}                                | 28
            """)
    void aValueThatStandsTwiceIsPlacedWithItsOwner(String text, String answer, String offsets) {
        assertThat(
                        grounding("verbatim", false)
                                .place(values(answer), text, new Segment(0, text.length()), "organism")
                                .stream()
                                .map(value -> String.valueOf(value.start()))
                                .collect(joining(" ")))
                .isEqualTo(offsets);
    }

    @Test
    void theRestOfASentenceBelongsToAStructureOfThatSentenceOnly() {
        String text = "Cap dry. Stipe long, white.";
        List<Value> answer = values("{'stipe':{'color':'white'},'cap':{'color':'white'}}");

        assertThat(grounding("verbatim", false).place(answer, text, new Segment(19, 27), "organism"))
                .containsExactly(new Value(List.of("stipe", "color"), "white", 2, 7));
    }

    @Test
    void underCheckKeysAndUnfoundValuesStayAsWritten() {
        assertThat(read(grounding("check", false), "Cap dry.", "{'Hat':{'Mood':['DRY','glad']}}"))
                .isEqualTo("Hat.Mood=dry@4 Hat.Mood=glad@-1");
    }

    @Test
    void theAnswerToALatinTextIsNotHeldToIt() {
        assertThat(read(
                        grounding("verbatim", true),
                        "Sporae albae, 5 µm.",
                        "{'Spores':{'colour':'white','size':'5 µm'}}"))
                .isEqualTo("spores.color=white@-1 spores.dimensions=5 µm@14");
    }
}
