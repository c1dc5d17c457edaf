package org.taxabatch.api;

import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.taxabatch.character.Characters;
import org.taxabatch.error.BadInputException;
import org.taxabatch.review.ReviewState;
import org.taxabatch.search.TaxonSearch;
import org.taxabatch.search.TraitFilter;

/** The query parameters that choose taxa, the same for a list, its overview and its table. */
public class SearchParameters {
    private static final int LONGEST_NAME = 200;
    private static final int MOST_TRAITS = 20;

    @QueryParam("store")
    @DefaultValue(Stores.USUAL)
    private String store = "";

    @QueryParam("name")
    @DefaultValue("")
    @Parameter(description = "A part of the name as printed, whatever its case and accents")
    private String name = "";

    @QueryParam("status")
    @DefaultValue("")
    private String status = "";

    @QueryParam("flag")
    @DefaultValue("")
    private String flag = "";

    @QueryParam("review")
    @DefaultValue("")
    @Parameter(description = "Any of none, waiting, outdated, accepted and corrected, with commas between them")
    private String review = "";

    @QueryParam("trait")
    @Parameter(description = "Such as ascospore_length:20-30, ascospore_septa:3 or ascospore_color:brown,olive")
    private List<String> traits = List.of();

    @QueryParam("unstated")
    @DefaultValue("drop")
    @Parameter(description = "keep or drop the taxa that do not state a character that is asked for")
    private String unstated = "";

    private enum Unstated {
        DROP,
        KEEP
    }

    String store() {
        return store;
    }

    TaxonSearch search() {
        if (name.length() > LONGEST_NAME) {
            throw new BadInputException("bad-request", "name is over " + LONGEST_NAME + " characters.");
        }
        if (traits.size() > MOST_TRAITS) {
            throw new BadInputException("bad-request", "A search has at most " + MOST_TRAITS + " traits.");
        }
        return new TaxonSearch(
                name,
                status,
                flag,
                Stream.of(review.split(",", -1))
                        .filter(state -> !state.isEmpty())
                        .map(state -> choice("review", state, ReviewState.values()))
                        .distinct()
                        .toList(),
                traits.stream()
                        .map(trait -> TraitFilter.parse(trait, Characters.standard()))
                        .toList(),
                choice("unstated", unstated, Unstated.values()) == Unstated.KEEP);
    }

    static <T extends Enum<T>> T choice(String parameter, String given, T[] choices) {
        List<String> labels = Stream.of(choices)
                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!labels.contains(given)) {
            throw new BadInputException(
                    "bad-request", parameter + " must be one of: " + String.join(", ", labels) + ".");
        }
        return choices[labels.indexOf(given)];
    }
}
