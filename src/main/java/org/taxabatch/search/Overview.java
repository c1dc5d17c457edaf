package org.taxabatch.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.taxabatch.character.Characters;
import org.taxabatch.character.MatrixCharacter;

/**
 * All the taxa that a search finds, in figures.
 *
 * @param review how many are in each state of review
 * @param withSpores how many have a spore size; {@code spores} has those of the first {@value #MOST_PLOTTED}
 */
public record Overview(
        int total,
        Map<String, Integer> flags,
        Map<String, Integer> review,
        List<CharacterCounts> characters,
        int withSpores,
        List<Spores> spores) {
    private static final int MOST_PLOTTED = 300;

    /**
     * How many of the taxa state a character, and how many have each of its states. For a character that is filtered
     * on, the counts leave its own filter out, so that they tell what another choice would find.
     *
     * @param kind {@code size} in µm, {@code number}, {@code states} or {@code boolean}
     */
    public record CharacterCounts(String name, String label, String kind, int stated, Map<String, Integer> states) {}

    static Overview of(IndexSearcher searcher, TaxonSearch search, Characters characters) throws IOException {
        TagCounts found = new TagCounts(searcher, search.query(), MOST_PLOTTED);
        List<CharacterCounts> counts = new ArrayList<>();
        for (MatrixCharacter character : characters.all()) {
            TaxonSearch wider = search.without(character);
            Query widened = wider.equals(search) ? null : wider.query();
            Map<String, Integer> states = new LinkedHashMap<>();
            for (String state : CellValues.states(character)) {
                states.put(state, found.of(Tag.STATE, Tag.state(character.name(), state), widened));
            }
            counts.add(new CharacterCounts(
                    character.name(),
                    character.label(),
                    character.kind().name().toLowerCase(Locale.ROOT),
                    found.of(Tag.STATED, character.name(), widened),
                    states));
        }
        return new Overview(
                found.of(Tag.LISTED, "", null),
                found.all(Tag.FLAG),
                found.all(Tag.REVIEW),
                counts,
                found.withSpores(),
                found.spores());
    }
}
