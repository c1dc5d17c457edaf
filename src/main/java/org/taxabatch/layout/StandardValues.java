package org.taxabatch.layout;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.taxabatch.character.Cell;
import org.taxabatch.character.Characters;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.Taxon;
import org.taxabatch.term.StandardTrait;

/** One taxon's values in standard terms, and the cells that they fill. */
record StandardValues(List<StandardTrait> traits, List<Cell> cells) {
    private static final Set<String> ATTRIBUTES_WITH_STATES = Set.of("color", "shape", "surface", "attachment");
    private static final int LONGEST_LABEL = 60;

    /** Also counts the words that no term stands for, and the notes on measurements. */
    static StandardValues of(Characters characters, Taxon taxon, Optional<JudgedTranslation> judged, Counts counts) {
        Features features = judged.map(known -> known.translation().features()).orElse(Features.NONE);
        List<StandardTrait> traits = characters.terms().standardize(taxon.description(), features);
        for (StandardTrait trait : traits) {
            String unknown = trait.subject().unknown();
            if (unknown != null) {
                counts.count("unmapped structures", label(unknown));
            }
            if (trait.states().isEmpty() && ATTRIBUTES_WITH_STATES.contains(trait.attribute())) {
                counts.count(
                        "unmapped states",
                        label(trait.attribute() + ": " + trait.trait().value()));
            }
            trait.numbers().notes().forEach(note -> counts.count("measurement notes", note.code()));
        }
        return new StandardValues(traits, characters.cells(traits));
    }

    private static String label(String words) {
        int end = words.offsetByCodePoints(0, Math.min(LONGEST_LABEL, words.codePointCount(0, words.length())));
        return words.substring(0, end).toLowerCase(Locale.ROOT);
    }
}
