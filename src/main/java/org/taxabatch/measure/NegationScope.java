package org.taxabatch.measure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.taxabatch.measure.Lexeme.Kind;

/** Marks the lexemes that one denying word governs. */
final class NegationScope {
    private static final Set<String> CONTRASTS =
            GrammarWords.of("but except although though however while whilst whereas yet"
                    + " which where because so thus then otherwise unless instead rather apart sed");
    /** These begin a circumstance, which is not denied: {@code not constricted at the dark septa}. */
    private static final Set<String> CIRCUMSTANCES = GrammarWords.of(
            "at on near towards toward when if after before under upon during even as than due throughout");
    /** After or, these begin an alternative to the denial: {@code not striate or only faintly so}. */
    private static final Set<String> ALTERNATIVES =
            GrammarWords.of("only slightly weakly faintly rarely sometimes seldom"
                    + " occasionally very with hardly scarcely barely somewhat indistinctly sparsely sparingly finely minutely"
                    + " at just more less poorly obscurely inconspicuously partly often usually mostly nearly almost having"
                    + " few up else little");

    private static final Set<String> FOUND =
            GrammarWords.of("present seen observed found detected noted visible formed produced evident");
    private static final Set<String> VERBS = GrammarWords.of("is are was were be been has have");
    private static final Set<String> PREPOSITIONS = GrammarWords.of("of in at on with by from to");
    private static final int LONGEST_ITEM = 4;
    private static final int MOST_ITEMS = 8;

    private final Lexemes lexemes;
    private final BitSet denied;
    private final int start;
    private final Negator negator;
    private final Set<String> deniedWords = new HashSet<>();
    /** Commas before this index are those of a denied list. */
    private int listEnd;

    private NegationScope(Lexemes lexemes, BitSet denied, int start, Negator negator) {
        this.lexemes = lexemes;
        this.denied = denied;
        this.start = start;
        this.negator = negator;
    }

    static void mark(Lexemes lexemes, int start, Negator negator, BitSet denied) {
        denied.set(start);
        NegationScope scope = new NegationScope(lexemes, denied, start, negator);
        switch (negator) {
            case PREFIX -> denied.set(start, start + (lexemes.at(start + 1).is(Kind.DASH) ? 3 : 2));
            case OF_SUBJECT -> scope.backwards(start);
            case OF_STATES -> {
                scope.forwards();
                if (lexemes.at(start + 1).in(FOUND)) {
                    scope.backwards(start);
                }
            }
            case OF_THINGS, OF_CLAUSE -> scope.forwards();
        }
    }

    private void forwards() {
        boolean paused = false;
        boolean afterNoun = false;
        for (int at = start + 1; at < start + Lexemes.REACH; at++) {
            Lexeme lexeme = lexemes.at(at);
            Lexeme before = lexemes.at(at - 1);
            boolean first = at == start + 1 || before.is("or") || before.is("nor");
            if (lexeme.is(Kind.OPEN) && lexemes.closing(at) > 0 && !first) {
                at = lexemes.closing(at);
                continue;
            } else if (ends(at, first)) {
                return;
            } else if (lexeme.is("or") || lexeme.is("nor") || lexeme.is(",") || lexeme.is("and")) {
                paused = false;
                afterNoun = false;
            } else if (!first) {
                boolean size = lexeme.isNumber() && before.isWord() && !before.in(VERBS) && !before.is("to");
                boolean circumstance = lexeme.in(CIRCUMSTANCES) && negator != Negator.OF_CLAUSE;
                boolean predicate =
                        negator == Negator.OF_THINGS && afterNoun && !StateWords.isNoun(lexeme) && !lexeme.is("of");
                paused = (paused || size || circumstance || predicate)
                        && !(lexeme.in(FOUND) && negator != Negator.OF_STATES);
            }
            afterNoun = StateWords.isNoun(lexeme) || (afterNoun && !lexeme.is("of"));
            if (!paused) {
                denied.set(at);
                deniedWords.add(lexeme.text());
            }
        }
    }

    private boolean ends(int at, boolean first) {
        Lexeme lexeme = lexemes.at(at);
        Lexeme before = lexemes.at(at - 1);
        if (lexeme.is(",")) {
            return at >= listEnd && !startsDeniedList(at) && !lexemes.at(at + 1).is("nor");
        } else if (lexeme.is(".")) {
            return lexemes.startsSentence(at + 1) || !before.isShortWord();
        } else if (lexeme.is(Kind.DASH)) {
            return !lexeme.glued() && !lexemes.at(at + 1).isNumber();
        } else if (!lexeme.isWord()) {
            return lexeme.is(Kind.PUNCTUATION) || lexeme.is(Kind.CLOSE) || lexeme.is(Kind.EDGE) || lexeme.is("•");
        } else if (lexeme.is("or")) {
            return at >= listEnd && !continuesAfterOr(at + 1);
        } else if (lexeme.is("and")) {
            return at >= listEnd && (negator == Negator.OF_STATES || !isThing(at + 1, itemEnd(at + 1)));
        } else if ((lexeme.is("with") || lexeme.is("to")) && !first && negator != Negator.OF_CLAUSE) {
            // Not covered with scales, not changing to blue; but not viscid with a striate margin.
            boolean completesVerb = before.text().endsWith("ing")
                    || (lexeme.is("with") && before.text().endsWith("red"));
            return !(completesVerb || before.isNumber()) || lexemes.at(at + 1).in(ALTERNATIVES);
        }
        // Where lines stand for sentences, a capital begins the next.
        boolean heading = lexeme.isCapitalized()
                && lexeme.cased().length() > 3
                && Character.isLowerCase(lexeme.cased().charAt(1))
                && !first
                && !before.in(PREPOSITIONS);
        boolean anotherDenial = !lexeme.is("nor") && Negator.at(lexemes, at) != null;
        return heading || anotherDenial || (lexeme.in(CONTRASTS) && !first && !before.is("of"));
    }

    private boolean continuesAfterOr(int item) {
        int end = itemEnd(item);
        boolean repeats = false;
        for (int at = item; at < end; at++) {
            Lexeme word = lexemes.at(at);
            repeats |= word.text().length() > 5
                    && deniedWords.contains(word.text())
                    && !StateWords.isNoun(word)
                    && (at == end - 1
                            || (at == item
                                    && word.text().endsWith("ing")
                                    && lexemes.at(at + 1).in(ALTERNATIVES)));
        }
        // Not seen or sparse.
        if (lexemes.at(item - 2).in(FOUND) || lexemes.at(item - 2).is("differentiated")) {
            return lexemes.at(item).in(FOUND);
        }
        if (lexemes.at(item).in(ALTERNATIVES) || repeats || lexemes.at(end - 1).is("so")) {
            return false;
        }
        return negator != Negator.OF_THINGS || isThing(item, end) || !StateWords.isNoun(lexemes.at(item - 2));
    }

    /**
     * Whether the comma at this index continues the denial. Only a list that ends in {@code or}, or for things in
     * {@code and}, can; and most of those are affirmed all the same: {@code not amyloid, smooth or warted}.
     */
    private boolean startsDeniedList(int comma) {
        List<Lexeme> heads = new ArrayList<>();
        boolean things = true;
        for (int at = comma; heads.size() < MOST_ITEMS; ) {
            at = lexemes.at(at).is(",") ? at + 1 : at;
            boolean last = lexemes.at(at).is("or")
                    || lexemes.at(at).is("nor")
                    || lexemes.at(at).is("and");
            boolean and = lexemes.at(at).is("and");
            int item = last ? at + 1 : at;
            int end = itemEnd(item);
            if (end == item || lexemes.at(item).in(ALTERNATIVES) || Negator.at(lexemes, item) != null) {
                return false;
            }
            things &= isThing(item, end);
            heads.add(lexemes.at(end - 1));
            if (last) {
                boolean ofThings =
                        things && (negator != Negator.OF_STATES || (!and && StateWords.isNoun(lexemes.at(comma - 1))));
                boolean denies = ofThings
                        || (negator != Negator.OF_THINGS && !and && areDeniedStates(lexemes.at(comma - 1), heads));
                listEnd = denies ? end : listEnd;
                return denies;
            }
            at = end;
            if (!lexemes.at(at).is(",")
                    && !lexemes.at(at).is("or")
                    && !lexemes.at(at).is("and")
                    && !lexemes.at(at).is("nor")) {
                return false;
            }
        }
        return false;
    }

    private boolean areDeniedStates(Lexeme first, List<Lexeme> others) {
        if (others.stream().anyMatch(StateWords::isPlain)
                || StateWords.isNoun(first)
                || lexemes.at(start + 1).in(FOUND)) {
            return false;
        }
        List<String> characters = others.stream()
                .map(StateWords::character)
                .filter(Objects::nonNull)
                .toList();
        if (characters.size() < others.size()) {
            return lexemes.at(start).is("never")
                    && lexemes.at(start + 1).equals(first)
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
                && (lexemes.at(at).isWord() || (lexemes.at(at).is(Kind.DASH) && at > item))) {
            Lexeme word = lexemes.at(at);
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
        Lexeme after = lexemes.at(end);
        boolean predicate = after.in(VERBS) || after.in(FOUND) || after.isNumber();
        return end > item && StateWords.isNoun(lexemes.at(end - 1)) && (negator == Negator.OF_CLAUSE || !predicate);
    }

    // Yellow crystals and oil drops absent.
    private void backwards(int predicate) {
        int at = lexemes.at(predicate - 1).in(VERBS) ? predicate - 2 : predicate - 1;
        Lexeme after = lexemes.at(predicate + 1);
        if (!StateWords.isNoun(lexemes.at(at)) || after.is("or") || after.is("to") || after.in(CIRCUMSTANCES)) {
            return;
        }
        for (; at > predicate - 2 * LONGEST_ITEM; at--) {
            Lexeme lexeme = lexemes.at(at);
            boolean joins = lexeme.is("and") || lexeme.is("or");
            if (joins ? !StateWords.isNoun(lexemes.at(at - 1)) : !isModifier(at)) {
                return;
            }
            denied.set(at);
            if (lexeme.isCapitalized()) {
                return;
            }
        }
    }

    // In "Pileus white veil absent" white follows a subject of its own.
    private boolean isModifier(int at) {
        Lexeme lexeme = lexemes.at(at);
        boolean word =
                lexeme.isWord() && !lexeme.in(PREPOSITIONS) && !lexeme.in(CONTRASTS) && !lexeme.in(CIRCUMSTANCES);
        boolean ownSubject = !StateWords.isNoun(lexeme)
                && (StateWords.isNoun(lexemes.at(at - 1)) || lexemes.at(at - 1).in(PREPOSITIONS));
        return (word && !ownSubject) || (lexeme.is(Kind.DASH) && lexeme.glued());
    }
}
