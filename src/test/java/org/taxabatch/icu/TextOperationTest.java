package org.taxabatch.icu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.ibm.icu.text.Transliterator;
import com.ibm.icu.text.UnicodeSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxabatch.icu.TextTransformer.Result;

class TextOperationTest {
    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '"', textBlock = """
            transliterate_latin_ascii          ~ Café         ~ Cafe
            transliterate_latin_ascii_iter     ~ naïve Zürich ~ naive Zurich
            transliterate_any_latin            ~ Москва       ~ Moskva
            transliterate_cyrillic_latin       ~ Киев         ~ Kiev
            normalize_nfc                      ~ e\u0301      ~ é
            normalize_nfkc                     ~ ﬁle          ~ file
            case_mapping_upper_turkish         ~ istanbul     ~ İSTANBUL
            nfd                                ~ é            ~ e\u0301
            NFKD                               ~ ﬁé           ~ fie\u0301
            lower:tr                           ~ ISPARTA      ~ ısparta
            title:nl                           ~ ijs en weder ~ IJs En Weder
            fold                               ~ Straße I     ~ strasse i
            fold:tr                            ~ I            ~ ı
            reverse:Cyrillic-Latin             ~ Moskva       ~ Москва
            Any-Latin; Lower                   ~ Москва       ~ moskva
            [a-c,]; NFD; Upper                 ~ abcé         ~ ABCé
            [\\p{sc=Cyrl}] Any-Latin           ~ да ναι       ~ da ναι
            ::Latin-ASCII; ::Lower; ph > f;    ~ PHÉNO        ~ feno
            ',' > ';' ; a } b > x;             ~ ab,ac        ~ xb;ac
            normalize_nfkc, Any-Latin | upper  ~ ﬁ гриб       ~ FI GRIB
            lower; $v = [aeiou]; $v > ; ::Upper; ~ Boletus    ~ BLTS
            ""                                 ~ same         ~ same
            """)
    void aSpecGivesItsResult(String spec, String text, String expected) {
        assertThat(TextOperation.parse(spec).apply(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Klingon-Latin", "normalize_nfx", "upper:t r", "a > $missing;", "[a", "::Nope;", "reverse:"})
    void aBadSpecIsRefused(String spec) {
        assertThatIllegalArgumentException().isThrownBy(() -> TextOperation.parse(spec));
    }

    @Test
    void rulesThatFeedOnTheirOutputAreStopped() {
        TextOperation growing = TextOperation.parse("a > aaaaaaaaaa; ::Null;".repeat(12));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> growing.apply("a"))
                .withMessageContaining("longer than");
        TextOperation looping = TextOperation.parse("a > | a;");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> looping.apply("ab"))
                .withMessageContaining("loops");
    }

    @Test
    void slowRulesAreStoppedOnTheirOwnThreadAndStayUsable() {
        IcuStep.Prepared quadratic = IcuStep.transform("a } a* b > x;").prepare();
        Allowance brief = new Allowance(Long.MAX_VALUE, System.nanoTime() + 50_000_000);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> quadratic.apply("a".repeat(1_000_000), brief))
                .withMessageContaining("too long");
        assertThat(quadratic.apply("aab", Allowance.forText(3))).isEqualTo("xxb");
    }

    @Test
    void rulesThatWouldExplodeInTheCompilerAreRefused() {
        StringBuilder doubling = new StringBuilder("$v0 = xx;");
        for (int i = 1; i < 40; i++) {
            doubling.append("$v" + i + " = ';' $v" + (i - 1) + " $v" + (i - 1) + ";");
        }
        for (String spec : List.of(doubling + "a > $v39;", "(".repeat(9_000) + "a > b;", "a > b;".repeat(9_000))) {
            assertThatIllegalArgumentException().isThrownBy(() -> TextOperation.parse(spec));
        }
    }

    @Test
    void anEndlessRunOfMarksIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TextOperation.parse("NFC").apply("a" + "\u0301\u0323".repeat(500_000)))
                .withMessageContaining("combining marks");
    }

    @Test
    void theCacheIsBounded() {
        IntStream.range(0, 300).forEach(i -> TextOperation.parse("a > " + i + ";"));
        assertThat(Transliterators.cached()).hasSizeLessThanOrEqualTo(100);
    }

    @Test
    void threadsShareAnOperation() {
        TextOperation operation = TextOperation.parse("Any-Latin, ([a-z]+) ' ' ([0-9]+) > $2 ' ' $1;");
        assertThat(IntStream.range(0, 3_000)
                        .parallel()
                        .filter(i -> !operation.apply("гриб " + i).equals(i + " grib")))
                .isEmpty();
    }

    @Test
    void aRefusedTextIsKeptAndNullStaysNull() {
        List<Result> results = new LocalTransformer(
                        TextOperation.parse("b > B; " + "a > aaaaaaaaaa; ::Null;".repeat(9)))
                .transform(Arrays.asList("b", null, "a"));
        assertThat(results).extracting(Result::text).containsExactly("B", null, "a");
        assertThat(results).extracting(result -> result.failure() != null).containsExactly(false, false, true);
    }

    @Property(tries = 3_000, seed = "8")
    void theCachesAndTheGuardChangeNoResult(@ForAll("mixedText") String text) {
        for (String id : List.of(
                "Latin-ASCII", "Any-Latin", "Cyrillic-Latin", "Greek-Latin", "Any-Latin; Latin-ASCII", "Any-Hex")) {
            assertThat(TextOperation.parse(id).apply(text))
                    .as(id)
                    .isEqualTo(Transliterator.getInstance(id).transliterate(text));
        }
    }

    @Provide
    Arbitrary<String> mixedText() {
        Arbitrary<String> withoutMarks =
                Arbitraries.strings().withChars("aSéß½ ﾞʹ.аЕжЩъЬЮйїґ").ofMaxLength(12);
        Arbitrary<String> anything = Arbitraries.strings()
                .withChars("aeSshéßǄœ" + "аЕжЩъЬЮяїґ" + "αΣςΘΨγκρυΗᾳῥ")
                .withChars("      ;·'’-3.µ½\u0301\u0308\u0345\u00a0")
                .ofMaxLength(24);
        Arbitrary<String> oneScript = Arbitraries.of(
                        "Arabic", "Hebrew", "Devanagari", "Bengali", "Tamil", "Hangul", "Armenian", "Georgian", "Kana")
                .map(script -> new UnicodeSet("[[:" + script + ":]&[\\u0000-\\uac40]]"))
                .flatMap(letters -> Arbitraries.frequencyOf(
                                Tuple.of(5, Arbitraries.of(letters.addAllTo(new ArrayList<>()))),
                                Tuple.of(2, Arbitraries.just(" ")),
                                Tuple.of(1, Arbitraries.of("3,.'-،।\u0301\u0651\u200d".split("", -1))))
                        .list()
                        .ofMaxSize(12))
                .map(characters -> String.join("", characters));
        Arbitrary<String> han = Arbitraries.strings()
                .withChars("藏文重庆秘鲁沈阳菌盖孢子丆々㊀" + "  。，（）3-\u0301")
                .ofMaxLength(8);
        return Arbitraries.oneOf(withoutMarks, anything, oneScript, han);
    }

    @Test
    void icuReadsNoOtherIdeographsByContext() {
        Transliterator[] passes = Transliterator.getInstance("Han-Latin").getElements();
        assertThat(passes[passes.length - 1].toRules(false).lines().filter(rule -> rule.contains("{")))
                .isNotEmpty()
                .allMatch(rule -> rule.matches("\\{[" + WordCache.READ_BY_CONTEXT + "]}.*"));
    }
}
