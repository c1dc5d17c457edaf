package org.taxabatch.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.taxabatch.text.Phrases;

/** Finds the structures and parts of a model's answer among the words of a text. */
final class NamedKeys {
    private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L}\\p{M}]*|\\p{N}+");
    private static final Set<String> SMALL_WORDS = Set.of("a", "an", "the", "of", "on", "in", "at", "and", "with");
    /** The endings of English and Latin nouns, in the singular and the plural, and of adjectives made from them. */
    private static final Pattern ENDING = Pattern.compile("(?<=\\p{L}{3})(?:ata|ally|al|ies|ae|es|us|um|on|[aeisy])$");
    /** Words for one thing that differ by more than such an ending. */
    private static final List<List<String>> SAME_THING = Stream.of(
                    "stipe stem stalk",
                    "context flesh",
                    "margin edge",
                    "apex apices apical tip",
                    "center centre central disc disk",
                    "leaf leaves",
                    "cortex cortices cortical",
                    "basidioma basidiome basidiocarp",
                    "ascoma ascome ascocarp")
            .map(words -> List.of(words.split(" ")))
            .toList();
    /** "spores" may stand for "basidiospores", but "ring" not for "spring". */
    private static final int SHORTEST_HEAD_WORD = 5;

    private final Vocabulary vocabulary;
    private final List<Word> words;

    private record Word(String text, String stem, int at) {}

    /**
     * A key that the text names.
     *
     * @param key as the model wrote it, or the text's own word where the model chose another
     * @param places where its rarest word stands
     */
    record Named(String key, List<Integer> places) {}

    NamedKeys(String text, Vocabulary vocabulary) {
        this.vocabulary = vocabulary;
        words = WORD.matcher(Phrases.fold(text))
                .results()
                .map(word -> new Word(word.group(), stem(word.group()), word.start()))
                .toList();
    }

    /** In lower case and with spaces, where the model wrote {@code spore_print} or {@code sporePrint}. */
    static String plain(String key) {
        return key.replaceAll("(?<=\\p{Ll}{3})(?=\\p{Lu}\\p{Ll})|_", " ")
                .replaceAll(" +", " ")
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    static String stem(String word) {
        return ENDING.matcher(word).replaceFirst("");
    }

    /** The key is plain. It is named if each of its words is there, or each of a synonym's. */
    Optional<Named> find(String key) {
        return Stream.concat(Stream.of(key), vocabulary.synonyms(key).stream())
                .map(this::places)
                .filter(places -> !places.isEmpty())
                .findFirst()
                .map(places -> new Named(key, places))
                .or(() -> otherWord(key));
    }

    private List<Integer> places(String key) {
        List<String> stems = WORD.matcher(Phrases.fold(key))
                .results()
                .map(MatchResult::group)
                .filter(word -> !SMALL_WORDS.contains(word))
                .map(NamedKeys::stem)
                .toList();
        if (stems.isEmpty() || !words.stream().map(Word::stem).toList().containsAll(stems)) {
            return List.of();
        }
        // The rarest word tells "colonies on mea" from "colonies on oa".
        List<Integer> rarest = List.of();
        for (String stem : stems) {
            List<Integer> places = words.stream()
                    .filter(word -> word.stem().equals(stem))
                    .map(Word::at)
                    .toList();
            rarest = rarest.isEmpty() || places.size() < rarest.size() ? places : rarest;
        }
        return rarest;
    }

    /** The one word of the text that means the same, if there is exactly one. */
    private Optional<Named> otherWord(String key) {
        String stem = stem(key);
        List<String> same = new ArrayList<>();
        for (List<String> group : SAME_THING) {
            List<String> stems = group.stream().map(NamedKeys::stem).toList();
            if (stems.contains(stem)) {
                same.addAll(stems);
            }
        }
        List<Word> found = words.stream()
                .filter(word -> same.contains(word.stem())
                        || (key.length() >= SHORTEST_HEAD_WORD && isCompound(word.stem(), stem)))
                .toList();
        if (found.stream().map(Word::stem).distinct().count() != 1) {
            return Optional.empty();
        }
        String word = found.get(0).text();
        boolean adjective = word.endsWith("al") || word.endsWith("ally");
        return Optional.of(
                new Named(adjective ? key : word, found.stream().map(Word::at).toList()));
    }

    /** Greek and Latin compounds join their parts with an o or an i. */
    private static boolean isCompound(String stem, String head) {
        return stem.length() >= head.length() + 4 && (stem.endsWith("o" + head) || stem.endsWith("i" + head));
    }
}
