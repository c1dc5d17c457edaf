package org.taxabatch.llm.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxabatch.llm.Fixtures;
import org.taxabatch.llm.Generation.Value;

class GrammarStateTest {
    private static final List<String> KEYS = List.of("color", "wall", "width");
    private static final String TEXT = "Cap 1.5-10 cm, whitish; gills white,\n  \"pale\" a\\b 1½ µm. Stem white.";

    /** The answer with ' for ", and a | where the grammar first refuses it. */
    private static String mark(Grammar grammar, String answer) {
        byte[] bytes = answer.replace("|", "").replace('\'', '"').getBytes(UTF_8);
        int accepted = GrammarState.of(grammar).accepted(bytes);
        String rest = accepted == bytes.length ? "" : "|" + new String(bytes, accepted, bytes.length - accepted, UTF_8);
        return (new String(bytes, 0, accepted, UTF_8) + rest).replace('"', '\'');
    }

    private static List<Value> values(Grammar grammar, String answer) {
        GrammarState state = GrammarState.of(grammar);
        state.write(answer.replace('\'', '"').getBytes(UTF_8));
        return state.values(null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            {}
            {'cap':{'width':['1.5-10 cm'],'margin':{'color':['whitish','white']}},'stem':{'wall':{'width':['1½ µm']}}}
            {' cap': {'color': [' whitish', 'white, \\'pale\\''], 'wall': ['a\\\\b']}}
            {}|x
            {'cap':{|}}
            {'cap':{'color':[|]}}
            {'cap':{'color':['|']}}
            {'cap':{'color':[' | white']}}
            {'cap':{'color':['|red']}}
            {'cap':{'color':['whit|']}}
            {'cap':{'color':['|hite']}}
            {'cap':{'color':['white,|']}}
            {'cap':{'width':['1|']}}
            {'cap':{'width':['1.|']}}
            {'cap':{'width':['|5-10 cm']}}
            {'cap':{'hue':|['white']}}
            {'color':|['white']}
            {'a':{'b':{'c':{'|d':{'color':['white']}}}}}
            {'a':{'b':{'c':{'wall':|{'color':['white']}}}}}
            """)
    void orderedTakesWholePhrasesUnderKnownAttributes(String answer) {
        assertThat(mark(Grammar.ordered(TEXT, KEYS), answer)).isEqualTo(answer);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            {'cap':{'color':['whitish'],'color':['white']},'cap':{'color':['white']}}
            {'cap':{'color':['white','whit|ish']}}
            {'cap':{'width':['1.5-10 cm','|cm']}}
            {'stem':{'color':['Stem white'|,'white']}}
            {'stem':{'color':['Stem white']|,'wall':['white']}}
            """)
    void orderedAdvancesThroughTheText(String answer) {
        assertThat(mark(Grammar.ordered(TEXT, KEYS), answer)).isEqualTo(answer);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            {'hue':['anything \\'at\\' all'],'cap':{'größe':['5 \\u00b5m 🍄']}}
            {'a':['x'],'a':['y'],'b':'x','c':[],'d':{},'e':null,'f':[1.5, 3-6 cm,],'g':[{'h':['\\ud83c\\udf44']}],}
            {'a':['\\|x']}
            {'a':['x'|'y']}
            {'a':['x'|}}
            {'a':|}
            {|a:1}
            {'a':['x','y','x','x'|,'z']}
            {'a':[[[[[[[[[[[[[[|[]]]]]]]]]]]]]]]}
            |Here it is: {}
            {}|{}
            |[{'a':'x'}]
            """)
    void freeAcceptsUpToTheBar(String answer) {
        assertThat(mark(Grammar.free(), answer)).isEqualTo(answer);
    }

    @Test
    void aTextWithoutWordsAllowsOnlyTheEmptyObject() {
        assertThat(mark(Grammar.ordered(" (...) ", KEYS), "{'a'")).isEqualTo("{|'a'");
    }

    @Test
    void aCopiedValueKnowsItsPlace() {
        String answer = "{'gills':{'color':['white, \\'pale\\'']},'stem':{'color':[' white']}}";

        assertThat(values(Grammar.ordered(TEXT, KEYS), answer))
                .containsExactly(
                        new Value(List.of("gills", "color"), "white, \"pale\"", 30, 45),
                        new Value(List.of("stem", "color"), "white", TEXT.length() - 6, TEXT.length() - 1));
    }

    @Test
    void aFenceCommentsAndIndentsAreLeftOutButCannotGoOnForEver() {
        assertThat(values(Grammar.free(), " ```json\n{\r\n\t'a': null, // none\n  'b': [2 , 'null']\n}"))
                .containsExactly(new Value(List.of("b"), "2", -1, -1), new Value(List.of("b"), "null", -1, -1));
        assertThat(mark(Grammar.free(), "{" + "\n".repeat(200) + "}")).contains("\n|\n");
        assertThat(mark(Grammar.free(), "{//" + "x".repeat(200) + "\n}")).contains("x|x");
    }

    @Test
    void aModelThatRepeatsItsMembersIsGoingInCircles() {
        GrammarState state = GrammarState.of(Grammar.free());
        state.write(("{" + "\"cap\":{\"color\":\"red\"},".repeat(20)).getBytes(UTF_8));
        assertThat(state.isGoingInCircles()).isFalse();

        state.write("\"cap\":{\"color\":\"red\"},".repeat(10).getBytes(UTF_8));
        assertThat(state.isGoingInCircles()).isTrue();
    }

    @Test
    void freeValuesAreUnescapedAndTrimmed() {
        assertThat(values(Grammar.free(), "{' size':[' 5 \\u00b5m\\n','\\t','unfinis"))
                .containsExactly(new Value(List.of("size"), "5 µm", -1, -1));
    }

    @Test
    void choosingATokenAllocatesNothingEvenWhenTheFavouriteIsRefused() {
        TokenChooser vocabulary = Fixtures.vocabulary("fp32");
        GrammarState state = GrammarState.of(Grammar.ordered(TEXT, KEYS));
        state.write("{\"cap\":{\"color\":[\"".getBytes(UTF_8));
        float[] logits = new float[vocabulary.size()];
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        assertThat(vocabulary.choose(logits, state, Set.of())).isNotEqualTo(TokenChooser.argmax(logits));

        long before = threads.getCurrentThreadAllocatedBytes();
        for (int token = 0; token < 2000; token++) {
            vocabulary.choose(logits, state, Set.of());
        }

        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(2000);
    }

    @Test
    void anAttributeThatCannotBeAKeyIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Grammar.ordered(TEXT, List.of("co\"lor")))
                .withMessageContaining("co\"lor");
    }
}
