package org.taxabatch.translate;

import java.util.ArrayList;
import java.util.List;
import org.taxabatch.taxon.Span;
import org.taxabatch.text.Phrases;
import org.taxabatch.text.WordEdges;

/**
 * Finds a phrase that a model has retyped: in another case, with other dashes, {@code x} for {@code ×}, {@code um} for
 * {@code µm}, or other spaces around numbers and marks. Every word and number must be the same.
 */
final class LooseText {
    private final String text;
    private final Squeezed squeezed;

    /** Folded text without the spaces that separate nothing, and the place of each character in the original. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Squeezed(String text, int[] places) {
        static Squeezed of(String original) {
            String folded = Phrases.fold(original).replace('µ', 'u');
            StringBuilder kept = new StringBuilder();
            int[] places = new int[folded.length()];
            for (int at = 0; at < folded.length(); at++) {
                if (folded.charAt(at) != ' ' || isNeeded(folded, at)) {
                    places[kept.length()] = at;
                    kept.append(folded.charAt(at));
                }
            }
            return new Squeezed(kept.toString(), places);
        }

        /** Whether two words or numbers would run together without this space, as would those of "1, 5". */
        private static boolean isNeeded(String text, int space) {
            int from = Math.max(0, space - 2);
            String joined = text.substring(from, space) + text.substring(space + 1, Math.min(text.length(), space + 3));
            return !WordEdges.isEdge(joined, space - from);
        }
    }

    LooseText(String text) {
        this.text = text;
        squeezed = Squeezed.of(text);
    }

    /** Every place of the phrase, without a stop or comma that the model put after it unless the text has it too. */
    List<Span> places(String phrase) {
        List<Span> found = exactPlaces(phrase);
        return found.isEmpty() ? exactPlaces(phrase.replaceFirst("[.,;]$", "")) : found;
    }

    private List<Span> exactPlaces(String phrase) {
        List<Span> found = new ArrayList<>();
        if (phrase.codePoints().noneMatch(WordEdges::isWordCharacter)) {
            return found;
        }
        String sought = Squeezed.of(phrase).text();
        for (int at = squeezed.text().indexOf(sought);
                at >= 0;
                at = squeezed.text().indexOf(sought, at + 1)) {
            int end = at + sought.length();
            Span span = new Span(squeezed.places()[at], squeezed.places()[end - 1] + 1);
            if (WordEdges.isEdge(text, span.start())
                    && WordEdges.isEdge(text, span.end())
                    && !isRangeDash(at - 1)
                    && !isRangeDash(end)) {
                found.add(span);
            }
        }
        return found;
    }

    /** "6 cm" is no phrase of "3-6 cm": it would pass for the whole range. */
    private boolean isRangeDash(int at) {
        String all = squeezed.text();
        return at > 0
                && at + 1 < all.length()
                && all.charAt(at) == '-'
                && Character.isDigit(all.charAt(at - 1))
                && Character.isDigit(all.charAt(at + 1));
    }
}
