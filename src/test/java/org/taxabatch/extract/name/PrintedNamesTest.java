package org.taxabatch.extract.name;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.taxabatch.taxon.Name;

/** Prints known names in random ways and reads them back. */
class PrintedNamesTest {
    private static final List<String> LEADS = List.of("", "", "12. ", "(3b) ", "• ", "= ", "Taxonomy\n");
    private static final List<String> PEOPLE = split(
            "Fr.|L.|L.f.|Hook. f.|P. Karst.|M.A. Curtis|de Bary|van der Aa|De Not."
                    + "|Hai J. Li|Müll.Arg.|Maas Geest.|Pérez-Silva|O'Donnell|Y.-J. Yao|DC.|dos Santos|O.K. Mill. Jr.|Peck");
    private static final List<String> INTERLUDES =
            split("|| 1821|, 1821,| in Cooke| sensu Lange| s. l.| nom. inval.|, Syst. Fict. 1: 2. 1821,| [sic]");
    private static final List<String> TAILS =
            split("|, sp. nov.| — Fig. 3| (Figs 1, 2)|, Fictoria 3: 4. 1901.| in Cooke"
                    + "| MB 123456|\nMycoBank: MB1|, 1901| = Agaricus albus var. minor Fr.| nom. nud.| emend. Singer");
    private static final List<Rank> RANKS = List.of(Rank.SUBSPECIES, Rank.VARIETY, Rank.SUBVARIETY, Rank.FORM);

    @Property(seed = "3")
    void everyPartComesBack(@ForAll Random random) {
        String authors = authors(random);
        String text = pick(random, LEADS) + "Mycena ficta " + authors;
        Name expected = new Name("Mycena", "ficta", "species", authors);
        if (random.nextBoolean()) {
            Rank rank = pick(random, RANKS);
            String own = authors(random);
            text += pick(random, INTERLUDES) + " " + rank.marker() + " alba " + own;
            expected = new Name("Mycena", "ficta " + rank.marker() + " alba", rank.label(), own);
        }
        text += pick(random, TAILS);
        assertThat(NameParser.parse(text).map(ParsedName::name)).as(text).contains(expected);
    }

    @Property(seed = "4")
    void damageToTheAuthorsLeavesAVarietyOrAFlag(@ForAll Random random) {
        StringBuilder authors = new StringBuilder(authors(random));
        authors.setCharAt(
                random.nextInt(authors.length()),
                pick(random, split("1|!|l|,|.|é|/|(|)")).charAt(0));
        String text = "Mycena ficta " + authors + " var. alba Peck";
        ParsedName parsed = NameParser.parse(text).orElseThrow();
        assertThat(Level.of(parsed.name()) == Level.BELOW_SPECIES || !parsed.understood())
                .as(text)
                .isTrue();
    }

    @Property(seed = "5")
    void anyRunOfWordsAndSignsIsReadOrRefused(@ForAll Random random) {
        List<String> pieces = split(
                "Mycena|M.|ficta|FICTA|var.|f.|sp.|nov.|×|x|(|)|[|]|&|,|:|'|?|cf.|sect.|Fr.|de|ex|1821|3|\n|\n\n|β|cv.|🍄|-");
        StringBuilder text = new StringBuilder("Mycena ");
        for (int left = random.nextInt(15); left > 0; left--) {
            text.append(pick(random, pieces)).append(random.nextInt(4) == 0 ? "" : " ");
        }
        NameParser.parse(text.toString())
                .ifPresent(parsed ->
                        assertThat(parsed.name().genus()).as(text.toString()).isEqualTo("Mycena"));
    }

    private static String authors(Random random) {
        String team = team(random) + (random.nextInt(5) == 0 ? " ex " + team(random) : "");
        return random.nextBoolean() ? team : "(" + team(random) + (random.nextBoolean() ? "" : " : Fr.") + ") " + team;
    }

    private static String team(Random random) {
        StringBuilder team = new StringBuilder(pick(random, PEOPLE));
        for (int left = random.nextInt(4); left > 0; left--) {
            team.append(left == 1 ? " & " : ", ").append(pick(random, PEOPLE));
        }
        return team.toString();
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static List<String> split(String choices) {
        return List.of(choices.split("\\|", -1));
    }
}
