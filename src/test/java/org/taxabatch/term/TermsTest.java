package org.taxabatch.term;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxabatch.error.BadInputException;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Trait;

class TermsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            basidiocarps          | basidioma    |
            basidiomata           | basidioma    |
            fruit-bodies          | fruit body   |
            gills                 | lamella      |
            lamellac              | lamella      |
            asci                  | ascus        |
            basidiospo res        | basidiospore |
            paraphyses            | paraphysis   |
            colonies on oa        | colony       |
            pileal surface        | pileus       | surface
            hyphae of stipe base  | stipe        | hypha
            conidial wall         | conidium     | wall
            hymenium/basidia      | basidium     |
            asci/spores           | ascospore    |
            asci/stipe            | ascus        | stalk
            basidiomata/upper surface | pileus   |
            annulus/upper surface | annulus      | upper surface
            spore print           | spore print  |
            generative hyphae     | generative hypha |
            gribbles              |              |
            """)
    void keysGetTheirTerms(String keys, String term, String part) {
        Subject subject = last("{" + keys + "/color=red}").subject();

        assertThat(subject.term() == null ? null : subject.term().name()).isEqualTo(term);
        assertThat(subject.part() == null ? null : subject.part().name()).isEqualTo(part);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Pileus red. Basidia clavate.                    | basidiospore
            Asci cylindrical.                               | ascospore
            Apothecia with paraphyses. Pycnidia absent.     | ascospore
            Pycnidia immersed.                              | conidium
            Sori in the ovaries.                            | spore
            Hymenium with asci and basidia.                 | spore
            Nothing else is said.                           | spore
            """)
    void plainSporesAreResolvedOnlyWhereTheDescriptionShowsWhich(String before, String term) {
        assertThat(last(before + " Spores {spores/color=brown}.").subject().term())
                .extracting(Term::name)
                .isEqualTo(term);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {x/color=pale reddish brown}          | brown
            {x/color=olivaceous buff}             | yellow
            {x/color=blackishgray}                | grey
            {x/color=olivaccous}                  | olive
            {x/color=subhyaline}                  | hyaline
            {x/color=white to pale yellow}        | white yellow
            {x/color=very dark}                   | dark
            {x/color=yellowish}-brown             | ''
            {x/shape=cylindric-clavate}           | clavate cylindrical
            {x/shape=sub-globose}                 | subglobose
            {x/shape=obpyriform}                  | obpyriform
            {x/surface=ﬁbrillose}                 | fibrillose
            {x/other=broadly adnate}              | adnate
            {x/reaction=red in KOH}               | ''
            {x/reaction=IKI–}                     | inamyloid
            {x/septation=not constricted at the septum} | constricted
            𝛼𝛽 {x/color=red}                      | red
            """)
    void valuesGetTheirBaseStates(String marked, String states) {
        assertThat(last(marked).states().stream()
                        .map(state -> state.term().name())
                        .collect(Collectors.joining(" ")))
                .isEqualTo(states);
    }

    @Test
    void aWordSplitAtALinesEndIsOneWord() {
        assertThat(last("{x/reaction=in-\namyloid}").states())
                .map(state -> state.term().name())
                .containsExactly("inamyloid");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Conidia {conidia/shape=rarely curved} or {conidia/shape=sigmoid}.                     | rarely asexual
            Pileus {pileus/color=white} when young.                                               | when young
            Pileus {pileus/color=white} when young or {pileus/color=brown}.                       | ''
            Pileus {pileus/shape=convex} becoming {pileus/shape=flat}.                            | later
            Pileus {pileus/shape=convex} becoming flat.                                           | ''
            Hyphae {hyphae/color=hyaline} to yellow in KOH.                                       | in KOH
            Hyphae {hyphae/color=hyaline}, yellow in KOH.                                         | ''
            Colonies on PDA reaching {colonies/diameter=30 mm} diam. after 7 d at 25 °C.          | PDA 25.0
            Colonies at 20–25 °C {colonies/color=white}.                                          | ''
            Colonies on PDA white; on malt extract agar flat, {colonies on pda/color=grey}.       | MEA
            Colonies 30 mm on PDA and {colonies/diameter=20 mm} on MEA.                           | ''
            Colonies ca {colonies/diameter=20 mm}.                                                | ''
            Sexual morph: Ascomata black. Peridium {peridium/color=brown}.                        | sexual
            Asexual morph: unknown. Colonies flat. Hyphae {hyphae/color=brown}.                   | ''
            """)
    void circumstancesAreReadFromTheWordsAround(String marked, String expected) {
        Circumstances at = last(marked).circumstances();

        assertThat(Stream.of(at.frequency(), at.condition(), at.morph(), at.medium(), at.temperature())
                        .filter(Objects::nonNull)
                        .map(String::valueOf)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(expected);
    }

    @Test
    void aValueWithNoPlaceInTheDescriptionIsReadByItself() {
        List<String> path = List.of("pileus", "color");
        Features features =
                new Features(List.of(new Trait(path, "dark red", null), new Trait(path, "blue", new Span(90, 94))));

        assertThat(Terms.standard().standardize("Pileus atroruber.", features))
                .map(trait -> trait.states().get(0).term().name())
                .containsExactly("red", "blue");
    }

    @Test
    void aUsersFileAddsTermsAndOverridesOurs(@TempDir Path folder) throws IOException {
        Terms terms = Terms.extendedBy(Files.writeString(folder.resolve("terms.txt"), """
                [structures]
                gribble (XYZ:1) = wump,
                    little wumple   # a comment
                [states of color]
                cream = beige
                """));
        MarkedDescription marked = MarkedDescription.of("{little wumples/color=beige}, {pileus/color=red}");

        List<StandardTrait> traits = terms.standardize(marked.text(), marked.features());

        assertThat(traits.get(0).subject().term()).isEqualTo(new Term("gribble", "XYZ:1"));
        assertThat(traits).map(trait -> trait.states().get(0).term().name()).containsExactly("cream", "red");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gribble = wump                        | :1: Write a [heading] first
            [colours]~red = rouge                 | :2: There is no section [colours]
            [which spore]~ascospore = gribble     | :2: "gribble" is not a term
            [structures]~gribble, wump            | :2: A line names one term
            """)
    void aFaultyFileIsNamedWithItsLine(String lines, String message, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("terms.txt"), lines.replace('~', '\n'));

        assertThatThrownBy(() -> Terms.extendedBy(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("terms.txt" + message);
    }

    @Test
    void everyIdIsInItsOntology() throws IOException {
        Path vocabularies = Path.of("../shared/vocab");
        assumeTrue(Files.isDirectory(vocabularies), "The ontologies in ../shared/vocab are not here.");
        String ontologies = Files.readString(vocabularies.resolve("fao.obo"))
                + Files.readString(vocabularies.resolve("pato-base.obo"));

        assertThat(ids(
                        "\\((\\w+:\\d+)\\)",
                        DefinitionFile.bundled(Terms.class, "terms.txt").text()))
                .hasSizeGreaterThan(100)
                .isSubsetOf(ids("\nid: (\\S+)\nname: (?!obsolete)", ontologies));
    }

    private static List<String> ids(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map((MatchResult id) -> id.group(1))
                .toList();
    }

    private static StandardTrait last(String marked) {
        MarkedDescription description = MarkedDescription.of(marked);
        List<StandardTrait> traits = Terms.standard().standardize(description.text(), description.features());
        return traits.get(traits.size() - 1);
    }
}
