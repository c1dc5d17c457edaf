package org.taxabatch.extract.name;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxabatch.taxon.Name;

/** Reads the botanical name that a paragraph begins with. */
public final class NameParser {
    private static final Pattern NEXT_LINE = Pattern.compile("(?: " + NameText.PARAGRAPH_BREAK + ")?\\n");

    private NameParser() {}

    public static Optional<ParsedName> parse(String paragraph) {
        return read(NameText.of(paragraph));
    }

    private static Optional<ParsedName> read(String text) {
        Lead.Found start = Lead.read(text);
        NameGrammar grammar = new NameGrammar(new Tokens(start.text()));
        Optional<ParsedName> first = grammar.read(start.lead());
        if (first.isEmpty() || !Level.of(first.get().name()).isAbove(Level.SPECIES)) {
            return first;
        }
        // A family or genus on a line of its own may only head the name on the next.
        String rest = grammar.rest();
        Matcher nextLine = NEXT_LINE.matcher(rest);
        if (!nextLine.lookingAt() || first.get().novelty()) {
            return first;
        }
        return read(rest.substring(nextLine.end()))
                .filter(lower -> heads(first.get().name(), lower))
                .or(() -> first);
    }

    private static boolean heads(Name higher, ParsedName lower) {
        Name name = lower.name();
        if (lower.mayBeSynonym() || !Level.of(higher).isAbove(Level.of(name))) {
            return false;
        }
        return higher.genus() == null
                ? name.authors() != null || lower.novelty()
                : higher.genus().equals(name.genus());
    }
}
