package org.taxabatch.term;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the keys of one description's values as standard terms. */
final class Subjects {
    /** One link of the chain from a structure to its innermost part. The term is null for unknown words. */
    private record Link(@Nullable Term term, boolean standsAlone, String words) {}

    private final Terms terms;
    private final List<Phrase> text;

    Subjects(Terms terms, List<Phrase> text) {
        this.terms = terms;
        this.text = text;
    }

    /** {@code at} is the index of the description's phrase at which the value begins. */
    Subject of(List<String> keys, int at) {
        List<Link> chain = new ArrayList<>();
        keys.forEach(key -> chain.addAll(links(key)));
        int head = 0;
        for (int link = 0; link < chain.size(); link++) {
            chain.set(link, resolved(chain, link, at));
            head = chain.get(link).standsAlone() ? link : head;
        }
        if (chain.isEmpty()) {
            return new Subject(null, "", null, null);
        }
        Link whole = chain.get(head);
        Link innermost = chain.get(chain.size() - 1);
        boolean hasPart = head < chain.size() - 1;
        return new Subject(
                whole.term(),
                whole.term() == null ? "" : whole.words(),
                hasPart ? innermost.term() : null,
                whole.term() == null ? whole.words() : hasPart && innermost.term() == null ? innermost.words() : null);
    }

    /** {@code hyphae of stipe base in KOH} gives stipe, base, hypha. */
    private List<Link> links(String key) {
        List<Link> links = new ArrayList<>();
        List<Phrase> group = new ArrayList<>();
        for (Phrase phrase : terms.phrasebook().readKey(key)) {
            if (phrase.text().equals("of")) {
                links.addAll(0, nouns(group));
                group.clear();
            } else if ((phrase.isPreposition() || phrase.isWith()) && !group.isEmpty()) {
                break;
            } else {
                group.add(phrase);
            }
        }
        links.addAll(0, nouns(group));
        return links;
    }

    private static List<Link> nouns(List<Phrase> group) {
        List<Link> links = new ArrayList<>();
        List<Phrase> pending = new ArrayList<>();
        for (Phrase phrase : group) {
            Term noun = phrase.meanings().noun();
            if (noun != null) {
                links.add(new Link(noun, phrase.meanings().in(Section.STRUCTURES) != null, words(pending)));
                pending.clear();
            } else if (!phrase.qualifies()
                    && !phrase.isPreposition()
                    && phrase.meanings().in(Section.MEDIA) == null) {
                pending.add(phrase);
            }
        }
        // After a noun, a state or a participle is the start of the value, and any other word is an unknown part.
        boolean unknown = pending.stream()
                .anyMatch(phrase ->
                        phrase.meanings().states().isEmpty() && !phrase.text().endsWith("ed"));
        if (unknown || (links.isEmpty() && !pending.isEmpty())) {
            links.add(new Link(null, false, words(pending)));
        }
        return links;
    }

    private static String words(List<Phrase> phrases) {
        return phrases.stream().map(Phrase::text).collect(Collectors.joining(" "));
    }

    /** Settles a term such as "spore" by the structure that holds it, or else by the rest of the description. */
    private Link resolved(List<Link> chain, int index, int at) {
        Link link = chain.get(index);
        Map<String, Set<String>> meanings = link.term() == null ? Map.of() : terms.evidence(link.term());
        if (meanings.isEmpty()) {
            return link;
        }
        String meaning = index == 0 ? null : shownBy(chain.get(index - 1).term(), meanings);
        if (meaning == null && (index == 0 || link.standsAlone())) {
            meaning = shownByDescription(meanings, at);
        }
        return meaning == null
                ? link
                : new Link(
                        terms.noun(meaning).orElseThrow(),
                        terms.find(Section.STRUCTURES, meaning).isPresent(),
                        link.words());
    }

    /** The meaning with the most evidence, if it has twice that of any other or also has the nearest. */
    private @Nullable String shownByDescription(Map<String, Set<String>> meanings, int at) {
        Set<String> named = text.stream()
                .map(phrase -> phrase.meanings().in(Section.STRUCTURES))
                .filter(term -> term != null)
                .map(Term::name)
                .collect(Collectors.toSet());
        List<Map.Entry<String, Long>> ranked = meanings.entrySet().stream()
                .map(meaning -> Map.entry(
                        meaning.getKey(),
                        meaning.getValue().stream().filter(named::contains).count()))
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .toList();
        String best = ranked.get(0).getKey();
        long most = ranked.get(0).getValue();
        long next = ranked.size() > 1 ? ranked.get(1).getValue() : 0;
        if (most == next) {
            return null;
        }
        String nearest = null;
        for (int before = Math.min(at, text.size()) - 1; before >= 0 && nearest == null && most < 2 * next; before--) {
            nearest = shownBy(text.get(before).meanings().in(Section.STRUCTURES), meanings);
        }
        return most >= 2 * next || best.equals(nearest) ? best : null;
    }

    static @Nullable String shownBy(@Nullable Term structure, Map<String, Set<String>> meanings) {
        for (Map.Entry<String, Set<String>> meaning : meanings.entrySet()) {
            if (structure != null && meaning.getValue().contains(structure.name())) {
                return meaning.getKey();
            }
        }
        return null;
    }
}
