package org.taxabatch.extract.name;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxabatch.taxon.Name;

/** Reads the botanical name that a paragraph begins with. */
public final class NameParser {
    private static final Pattern NEXT_LINE = Pattern.compile("(?: " + NameText.PARAGRAPH_BREAK + ")?\\n");

    private static final Pattern TITLE_LINE =
            Pattern.compile("[\\d. ]{0,8}+\\p{Lu}[\\p{L} -]{3,60}+[.:]? ?" + NameText.PARAGRAPH_BREAK + "?\\n");

    private NameParser() {}

    public static Optional<ParsedName> parse(String paragraph) {
        return read(NameText.of(paragraph));
    }

    /** For a paragraph that is labelled as a name, in which the title of a section may stand first. */
    public static Optional<ParsedName> parseLabelled(String paragraph) {
        String text = NameText.of(paragraph);
        Optional<ParsedName> first = read(text);
        Matcher title = TITLE_LINE.matcher(text);
        if (!title.lookingAt()
                || first.filter(name -> name.name().authors() != null || name.novelty())
                        .isPresent()) {
            return first;
        }
        boolean binomialFirst = first.map(name -> name.name().epithet())
                .filter(Epithets::looksLatin)
                .isPresent();
        return read(text.substring(title.end()))
                .filter(next -> next.standsAlone()
                        && !next.mayBeSynonym()
                        && next.name().epithet() != null)
                .filter(next -> next.novelty() || (next.name().authors() != null && !binomialFirst))
                .or(() -> first);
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
