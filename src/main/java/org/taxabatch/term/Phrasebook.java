package org.taxabatch.term;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Cuts a text into the longest phrases that the terms file knows. */
final class Phrasebook {
    /** The phrases that begin with the words that lead here. */
    private static final class Node {
        final Map<String, Node> next = new HashMap<>();
        final String text;

        @Nullable
        Meanings meanings;

        Node(String text) {
            this.text = text;
        }
    }

    private static final int LONGEST_KEPT_KEY = 100;

    private final Cache<String, List<Phrase>> keys =
            Caffeine.newBuilder().maximumSize(5_000).executor(Runnable::run).build();
    private final Node root = new Node("");
    private final Spelling spelling;

    /** Knows the words of these phrases. Their meanings are filled in through {@link #meanings}. */
    Phrasebook(List<String> phrases) {
        Set<String> words = new HashSet<>(Phrase.PREPOSITIONS);
        words.addAll(Phrase.CONJUNCTIONS);
        words.addAll(Phrase.NEGATIONS);
        phrases.forEach(phrase -> Word.in(phrase).forEach(word -> words.add(word.text())));
        // A word that only stands inside phrases must not hide its base: "pileal covering" is read as "pileus
        // covering".
        Spelling literal = new Spelling(Set.copyOf(words));
        Set<String> wholePhrases = new HashSet<>(phrases);
        words.removeIf(word ->
                !wholePhrases.contains(word) && !Phrase.PREPOSITIONS.contains(word) && literal.base(word) != null);
        spelling = new Spelling(words);
    }

    Meanings meanings(String phrase) {
        Node node = root;
        for (Word word : words(phrase)) {
            String text = (node.text + " " + word.text()).strip();
            node = node.next.computeIfAbsent(word.text(), unused -> new Node(text));
        }
        if (node.meanings == null) {
            node.meanings = new Meanings();
        }
        return node.meanings;
    }

    /** The same as {@link #read} for a key of the features, of which the same few come again and again. */
    List<Phrase> readKey(String key) {
        return key.length() > LONGEST_KEPT_KEY ? read(key) : keys.get(key, printed -> read(unsplit(printed)));
    }

    /** Mends a key such as "basidio spores", where a line's end has lost its hyphen. */
    private String unsplit(String key) {
        String[] halves = key.toLowerCase(Locale.ROOT).split(" ", -1);
        boolean split = halves.length == 2
                && spelling.of(halves[0]).isEmpty()
                && spelling.of(halves[0] + halves[1]).size() == 1;
        return split ? halves[0] + halves[1] : key;
    }

    List<Phrase> read(String text) {
        List<Word> words = words(text);
        List<Phrase> phrases = new ArrayList<>(words.size());
        for (int at = 0, last; at < words.size(); at = last + 1) {
            Word first = words.get(at);
            String known = first.text();
            Meanings meanings = Meanings.NONE;
            last = at;
            Node node = root;
            for (int next = at; next < words.size() && words.get(next).clause() == first.clause(); next++) {
                node = node.next.get(words.get(next).text());
                if (node == null) {
                    break;
                }
                if (node.meanings != null) {
                    meanings = node.meanings;
                    known = node.text;
                    last = next;
                }
            }
            phrases.add(new Phrase(
                    known, meanings, first.start(), words.get(last).end(), first.clause(), first.sentence()));
        }
        return phrases;
    }

    /** The words in their known spellings, with those that a hyphen or a line's end has split joined again. */
    private List<Word> words(String text) {
        List<Word> printed = Word.in(text);
        List<Word> words = new ArrayList<>(printed.size() + 8);
        for (int at = 0; at < printed.size(); at++) {
            Word word = printed.get(at);
            if (at + 1 < printed.size()
                    && isHyphen(text.substring(word.end(), printed.get(at + 1).start()))) {
                Word joined = word.joinedTo(printed.get(at + 1));
                if (spelling.of(joined.text()).size() == 1) {
                    word = joined;
                    at++;
                }
            }
            List<String> known = spelling.knows(word.text()) ? List.of() : spelling.of(word.text());
            if (known.isEmpty()) {
                words.add(word);
            }
            for (String each : known) {
                words.add(new Word(each, word.start(), word.end(), word.clause(), word.sentence()));
            }
        }
        return words;
    }

    private static boolean isHyphen(String gap) {
        return !gap.isEmpty()
                && "-‐\u00AD".indexOf(gap.charAt(0)) >= 0
                && gap.substring(1).isBlank();
    }
}
