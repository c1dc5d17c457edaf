package org.taxabatch.extract;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.taxabatch.extract.Documents.extract;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Taxon;

class ArbitraryTextTest {
    private static final Pattern WORD = Pattern.compile("§\\d+§");

    /** Markers whole and broken, the words that the rules look for, and noise. Each § becomes a unique word. */
    @Provide
    Arbitrary<String> texts() {
        Arbitrary<String> pieces = Arbitraries.frequencyOf(
                Tuple.of(
                        6,
                        Arbitraries.of(
                                "\n[@§#Description*]\n",
                                "\n[@§ Pileus red and dry.#Description*]\n",
                                "\n[@§#Diagnosis*]\n",
                                "\n[@Mycena ficta sp. nov. §#Nomenclature*]\n",
                                "\n[@2. MYCENA ALTERA Fr. §#Key*]\n",
                                "\n[@§ and talk#Comments*]\n",
                                "\n[@\fxvii §#Page-header*]\n",
                                "\n[@\f3#Page-header*]\n")),
                Tuple.of(
                        8,
                        Arbitraries.of(
                                "[@",
                                "*]",
                                "#",
                                "@",
                                "#Description*]",
                                "#nomenclature*]",
                                "#Descr",
                                "Figure*]",
                                "#Title*]",
                                "\n",
                                "\r",
                                "\r\n",
                                "\f",
                                " ",
                                "§",
                                "§",
                                "Mycena ",
                                "ficta ",
                                "var. ",
                                "(Fr.) ",
                                "& ",
                                "1. ",
                                "5 µm",
                                ".",
                                "\u0301",
                                "🍄",
                                "\ufeff")),
                Tuple.of(1, Arbitraries.strings().excludeChars('§').ofMaxLength(4)));
        return pieces.list().ofMaxSize(60).map(ArbitraryTextTest::numbered);
    }

    @Property(seed = "1")
    void everyWordIsInExactlyOneParagraphAndOnItsLine(@ForAll("texts") String text) {
        String canonical = AnnotationParser.canonical(text + "\n[@#Key*]");
        String parsed = AnnotationParser.parse(canonical, new Problems("doc")).stream()
                .map(Paragraph::text)
                .collect(joining("\n"));
        assertThat(words(parsed)).containsExactlyInAnyOrderElementsOf(words(text));
        List<String> expected = canonical.lines().toList();
        List<LabelledLine> lines = AnnotationParser.lines(Documents.of(canonical));
        assertThat(lines).hasSameSizeAs(expected);
        for (int i = 0; i < lines.size(); i++) {
            assertThat(words(lines.get(i).text())).isEqualTo(words(expected.get(i)));
        }
    }

    @Property(seed = "2")
    void everyDescriptionIsInOneTaxonOrReportedAtItsLine(@ForAll("texts") String text) {
        Extraction found = extract(text);
        List<String> kept = words(found.taxa().stream()
                .map(taxon -> taxon.description() + taxon.diagnosis())
                .collect(joining()));
        List<String> reported = found.problems().stream()
                .filter(problem -> problem.cause().equals("no-owner"))
                .map(Problem::item)
                .toList();
        assertThat(kept).doesNotHaveDuplicates();
        assertThat(found.taxa()).extracting(Taxon::id).doesNotHaveDuplicates();
        for (Paragraph paragraph : AnnotationParser.parse(AnnotationParser.canonical(text), new Problems("doc"))) {
            boolean describes =
                    paragraph.role() == ParagraphRole.DESCRIPTION || paragraph.role() == ParagraphRole.DIAGNOSIS;
            if (describes && !kept.containsAll(words(paragraph.text()))) {
                assertThat(reported).contains("doc:" + paragraph.line());
            }
        }
    }

    private static String numbered(List<String> pieces) {
        StringBuilder text = new StringBuilder();
        pieces.forEach(piece -> text.append(piece.replace("§", "§" + text.length() + "§")));
        return text.toString();
    }

    private static List<String> words(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).toList();
    }
}
