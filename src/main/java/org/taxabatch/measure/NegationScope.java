package org.taxabatch.measure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.taxabatch.measure.Token.Kind;

/** Marks the tokens that one denying word governs. */
final class NegationScope {
    private static final Set<String> CONTRASTS = Words.of("but except although though however while whilst whereas yet"
            + " which where because so thus then otherwise unless instead rather apart sed");
    /** These begin a circumstance, which is not denied: {@code not constricted at the dark septa}. */
    private static final Set<String> CIRCUMSTANCES =
            Words.of("at on near towards toward when if after before under upon during even as than due throughout");
    /** After or, these begin an alternative to the denial: {@code not striate or only faintly so}. */
    private static final Set<String> ALTERNATIVES = Words.of("only slightly weakly faintly rarely sometimes seldom"
            + " occasionally very with hardly scarcely barely somewhat indistinctly sparsely sparingly finely minutely"
            + " at just more less poorly obscurely inconspicuously partly often usually mostly nearly almost having"
            + " few up else little");

    private static final Set<String> FOUND =
            Words.of("present seen observed found detected noted visible formed produced evident");
    private static final Set<String> VERBS = Words.of("is are was were be been has have");
    private static final Set<String> PREPOSITIONS = Words.of("of in at on with by from to");
    private static final int LONGEST_ITEM = 4;
    private static final int MOST_ITEMS = 8;

    private final Tokens tokens;
    private final BitSet denied;
    private final int start;
    private final Negator negator;
    private final Set<String> deniedWords = new HashSet<>();
    /** Commas before this index are those of a denied list. */
    private int listEnd;

    private NegationScope(Tokens tokens, BitSet denied, int start, Negator negator) {
        this.tokens = tokens;
        this.denied = denied;
        this.start = start;
        this.negator = negator;
    }

    static void mark(Tokens tokens, int start, Negator negator, BitSet denied) {
        denied.set(start);
        NegationScope scope = new NegationScope(tokens, denied, start, negator);
        switch (negator) {
            case PREFIX -> denied.set(start, start + (tokens.at(start + 1).is(Kind.DASH) ? 3 : 2));
            case OF_SUBJECT -> scope.backwards(start);
            case OF_STATES -> {
                scope.forwards();
                if (tokens.at(start + 1).in(FOUND)) {
                    scope.backwards(start);
                }
            }
            case OF_THINGS, OF_CLAUSE -> scope.forwards();
        }
    }

    private void forwards() {
        boolean paused = false;
        boolean afterNoun = false;
        for (int at = start + 1; at < start + Tokens.REACH; at++) {
            Token token = tokens.at(at);
            Token before = tokens.at(at - 1);
            boolean first = at == start + 1 || before.is("or") || before.is("nor");
            if (token.is(Kind.OPEN) && tokens.closing(at) > 0 && !first) {
                at = tokens.closing(at);
                continue;
            } else if (ends(at, first)) {
                return;
            } else if (token.is("or") || token.is("nor") || token.is(",") || token.is("and")) {
                paused = false;
                afterNoun = false;
            } else if (!first) {
                boolean size = token.isNumber() && before.isWord() && !before.in(VERBS) && !before.is("to");
                boolean circumstance = token.in(CIRCUMSTANCES) && negator != Negator.OF_CLAUSE;
                boolean predicate =
                        negator == Negator.OF_THINGS && afterNoun && !StateWords.isNoun(token) && !token.is("of");
                paused = (paused || size || circumstance || predicate)
                        && !(token.in(FOUND) && negator != Negator.OF_STATES);
            }
            afterNoun = StateWords.isNoun(token) || (afterNoun && !token.is("of"));
            if (!paused) {
                denied.set(at);
                deniedWords.add(token.text());
            }
        }
    }

    private boolean ends(int at, boolean first) {
        Token token = tokens.at(at);
        Token before = tokens.at(at - 1);
        if (token.is(",")) {
            return at >= listEnd && !startsDeniedList(at) && !tokens.at(at + 1).is("nor");
        } else if (token.is(".")) {
            return tokens.startsSentence(at + 1) || !before.isShortWord();
        } else if (token.is(Kind.DASH)) {
            return !token.glued() && !tokens.at(at + 1).isNumber();
        } else if (!token.isWord()) {
            return token.is(Kind.PUNCTUATION) || token.is(Kind.CLOSE) || token.is(Kind.EDGE) || token.is("•");
        } else if (token.is("or")) {
            return at >= listEnd && !continuesAfterOr(at + 1);
        } else if (token.is("and")) {
            return at >= listEnd && (negator == Negator.OF_STATES || !isThing(at + 1, itemEnd(at + 1)));
        } else if ((token.is("with") || token.is("to")) && !first && negator != Negator.OF_CLAUSE) {
            // Not covered with scales, not changing to blue; but not viscid with a striate margin.
            boolean completesVerb = before.text().endsWith("ing")
                    || (token.is("with") && before.text().endsWith("red"));
            return !(completesVerb || before.isNumber()) || tokens.at(at + 1).in(ALTERNATIVES);
        }
        // Where lines stand for sentences, a capital begins the next.
        boolean heading = token.isCapitalized()
                && token.cased().length() > 3
                && Character.isLowerCase(token.cased().charAt(1))
                && !first
                && !before.in(PREPOSITIONS);
        boolean anotherDenial = !token.is("nor") && Negator.at(tokens, at) != null;
        return heading || anotherDenial || (token.in(CONTRASTS) && !first && !before.is("of"));
    }

    private boolean continuesAfterOr(int item) {
        int end = itemEnd(item);
        boolean repeats = false;
        for (int at = item; at < end; at++) {
            Token word = tokens.at(at);
            repeats |= word.text().length() > 5
                    && deniedWords.contains(word.text())
                    && !StateWords.isNoun(word)
                    && (at == end - 1
                            || (at == item
                                    && word.text().endsWith("ing")
                                    && tokens.at(at + 1).in(ALTERNATIVES)));
        }
        // Not seen or sparse.
        if (tokens.at(item - 2).in(FOUND) || tokens.at(item - 2).is("differentiated")) {
            return tokens.at(item).in(FOUND);
        }
        if (tokens.at(item).in(ALTERNATIVES) || repeats || tokens.at(end - 1).is("so")) {
            return false;
        }
        return negator != Negator.OF_THINGS || isThing(item, end) || !StateWords.isNoun(tokens.at(item - 2));
    }

    /**
     * Whether the comma at this index continues the denial. Only a list that ends in {@code or}, or for things in
     * {@code and}, can; and most of those are affirmed all the same: {@code not amyloid, smooth or warted}.
     */
    private boolean startsDeniedList(int comma) {
        List<Token> heads = new ArrayList<>();
        boolean things = true;
        for (int at = comma; heads.size() < MOST_ITEMS; ) {
            at = tokens.at(at).is(",") ? at + 1 : at;
            boolean last = tokens.at(at).is("or")
                    || tokens.at(at).is("nor")
                    || tokens.at(at).is("and");
            boolean and = tokens.at(at).is("and");
            int item = last ? at + 1 : at;
            int end = itemEnd(item);
            if (end == item || tokens.at(item).in(ALTERNATIVES) || Negator.at(tokens, item) != null) {
                return false;
            }
            things &= isThing(item, end);
            heads.add(tokens.at(end - 1));
            if (last) {
                boolean ofThings =
                        things && (negator != Negator.OF_STATES || (!and && StateWords.isNoun(tokens.at(comma - 1))));
                boolean denies = ofThings
                        || (negator != Negator.OF_THINGS && !and && areDeniedStates(tokens.at(comma - 1), heads));
                listEnd = denies ? end : listEnd;
                return denies;
            }
            at = end;
            if (!tokens.at(at).is(",")
                    && !tokens.at(at).is("or")
                    && !tokens.at(at).is("and")
                    && !tokens.at(at).is("nor")) {
                return false;
            }
        }
        return false;
    }

    private boolean areDeniedStates(Token first, List<Token> others) {
        if (others.stream().anyMatch(StateWords::isPlain)
                || StateWords.isNoun(first)
                || tokens.at(start + 1).in(FOUND)) {
            return false;
        }
        List<String> characters = others.stream()
                .map(StateWords::character)
                .filter(Objects::nonNull)
                .toList();
        if (characters.size() < others.size()) {
            return tokens.at(start).is("never")
                    && tokens.at(start + 1).equals(first)
                    && characters.stream().allMatch(each -> each.equals(StateWords.character(first)));
        }
        // Two states of one character are a choice of their own, unless the first is of that character too.
        String last = characters.get(characters.size() - 1);
        boolean choice = characters.size() > 1 && last.equals(characters.get(characters.size() - 2));
        return !choice || characters.stream().allMatch(each -> each.equals(StateWords.character(first)));
    }

    /** The index after the few words that begin here and make one item of a list. */
    private int itemEnd(int item) {
        int at = item;
        while (at < item + LONGEST_ITEM
                && (tokens.at(at).isWord() || (tokens.at(at).is(Kind.DASH) && at > item))) {
            Token word = tokens.at(at);
            boolean joins = word.is("or") || word.is("and") || word.is("nor") || (word.in(CONTRASTS) && !word.is("so"));
            if (joins || word.in(PREPOSITIONS) || word.in(CIRCUMSTANCES) || word.in(VERBS) || word.in(FOUND)) {
                break;
            }
            at++;
        }
        return at;
    }

    /** A noun with something said of it begins a clause of its own, except where the denial began the clause. */
    private boolean isThing(int item, int end) {
        Token after = tokens.at(end);
        boolean predicate = after.in(VERBS) || after.in(FOUND) || after.isNumber();
        return end > item && StateWords.isNoun(tokens.at(end - 1)) && (negator == Negator.OF_CLAUSE || !predicate);
    }

    // Yellow crystals and oil drops absent.
    private void backwards(int predicate) {
        int at = tokens.at(predicate - 1).in(VERBS) ? predicate - 2 : predicate - 1;
        Token after = tokens.at(predicate + 1);
        if (!StateWords.isNoun(tokens.at(at)) || after.is("or") || after.is("to") || after.in(CIRCUMSTANCES)) {
            return;
        }
        for (; at > predicate - 2 * LONGEST_ITEM; at--) {
            Token token = tokens.at(at);
            boolean joins = token.is("and") || token.is("or");
            if (joins ? !StateWords.isNoun(tokens.at(at - 1)) : !isModifier(at)) {
                return;
            }
            denied.set(at);
            if (token.isCapitalized()) {
                return;
            }
        }
    }

    // In "Pileus white veil absent" white follows a subject of its own.
    private boolean isModifier(int at) {
        Token token = tokens.at(at);
        boolean word = token.isWord() && !token.in(PREPOSITIONS) && !token.in(CONTRASTS) && !token.in(CIRCUMSTANCES);
        boolean ownSubject = !StateWords.isNoun(token)
                && (StateWords.isNoun(tokens.at(at - 1)) || tokens.at(at - 1).in(PREPOSITIONS));
        return (word && !ownSubject) || (token.is(Kind.DASH) && token.glued());
    }
}
