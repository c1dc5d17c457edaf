package org.taxabatch.measure;

import java.util.BitSet;
import java.util.Set;
import org.taxabatch.measure.Lexeme.Kind;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Trait;
import org.taxabatch.text.CleanText;

/** What one description denies. It is worked out from the text, so a model that drops a "not" cannot reverse a trait. */
public final class Negation {
    /** Words that may stand before the state that a value names, as may any adverb in -ly. */
    private static final Set<String> LEADING = GrammarWords.of(
            "often sometimes always seldom also but and or then later at"
                    + " first with is are was were does do did has have having almost otherwise the a an can could may will would");

    private final Lexemes lexemes;
    private final BitSet denied = new BitSet();

    Negation(Lexemes lexemes) {
        this.lexemes = lexemes;
        for (int at = 0; at < lexemes.size(); at++) {
            Negator negator = lexemes.at(at).isWord() ? Negator.at(lexemes, at) : null;
            int cancelled = negator == Negator.OF_STATES ? secondDenial(at) : -1;
            if (cancelled >= 0) {
                at = cancelled;
            } else if (negator != null && !(lexemes.at(at).is("nor") && denied.get(at))) {
                NegationScope.mark(lexemes, at, negator, denied);
            }
        }
    }

    public static Negation in(String description) {
        return new Negation(new Lexemes(description, CleanText.of(description)));
    }

    /**
     * Whether the text denies the first state that the value names, by the value's own words or by those around it. So
     * both {@code not amyloid} and the {@code dextrinoid} of {@code not amyloid or dextrinoid} are negated.
     */
    public boolean negates(Trait trait) {
        Span span = trait.span();
        return span == null ? in(trait.value()).negates(new Span(0, Integer.MAX_VALUE)) : negates(span);
    }

    /** Whether the word at this code point of the description is denied, or is itself the denial. */
    public boolean negatesWordAt(int codePoint) {
        return denied.get(lexemes.indexAt(codePoint));
    }

    private boolean negates(Span value) {
        int at = lexemes.indexAt(value.start());
        while (!denied.get(at) && at + 1 < lexemes.size() && lexemes.at(at + 1).start() < value.end() && leads(at)) {
            at++;
        }
        return denied.get(at);
    }

    private boolean leads(int at) {
        Lexeme lexeme = lexemes.at(at);
        // The wall of "wall not staining".
        boolean subject = StateWords.isNoun(lexeme) && Negator.at(lexemes, at + 1) == Negator.OF_STATES;
        boolean adverb =
                lexeme.text().endsWith("ly") && !lexeme.is("scaly") && !lexeme.is("woolly") && !lexeme.is("mealy");
        return subject || adverb || lexeme.in(LEADING) || lexeme.is(Kind.OPEN);
    }

    /** The index of a denial that the one at this index cancels, as in {@code never entirely absent}; or -1. */
    private int secondDenial(int first) {
        int at = lexemes.at(first + 1).text().endsWith("ly") ? first + 2 : first + 1;
        Negator second = Negator.at(lexemes, at);
        return second == Negator.OF_SUBJECT || second == Negator.OF_THINGS || second == Negator.PREFIX ? at : -1;
    }
}
