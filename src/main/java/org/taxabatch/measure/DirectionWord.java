package org.taxabatch.measure;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.measure.Lexeme.Kind;

/**
 * The words that say which way a size was measured.
 *
 * @param end the index of the lexeme after them
 */
record DirectionWord(Direction direction, int end) {
    private static final Map<String, Direction> NOUNS = table(Map.of(
            Direction.LENGTH, "length",
            Direction.HEIGHT, "height depth",
            Direction.WIDTH, "width breadth",
            Direction.DIAMETER, "diam diameter diametro dia ø ∅ ⌀",
            Direction.THICKNESS, "thickness"));
    private static final Map<String, Direction> ADJECTIVES = table(Map.of(
            Direction.LENGTH, "long longa longae longi longis longus longum",
            Direction.HEIGHT, "high tall deep alta altae alti altis altus altum",
            Direction.WIDTH, "wide broad lata latae lati latis latus latum",
            Direction.DIAMETER, "across",
            Direction.THICKNESS, "thick crassa crassae crassi crassis crassus crassum"));
    private static final Set<String> LINKS = GrammarWords.of("of is : =");

    /** As they follow a size: {@code long}, {@code in diam}. */
    static @Nullable DirectionWord at(Lexemes lexemes, int start) {
        Lexeme first = lexemes.at(start);
        int word = first.is("in") || first.is("total") || (first.is(Kind.DASH) && first.glued()) ? start + 1 : start;
        word = first.is("in") && lexemes.at(word).is("total") ? word + 1 : word;
        Direction direction = NOUNS.get(lexemes.at(word).text());
        if (direction == null && !first.is("in")) {
            direction = ADJECTIVES.get(lexemes.at(word).text());
        }
        // Not the long of long-stalked, nor the first word of the next sentence.
        boolean compound = lexemes.at(word + 1).is(Kind.DASH)
                && lexemes.at(word + 1).glued()
                && lexemes.at(word + 2).isWord()
                && !first.is(Kind.DASH);
        return direction == null || compound || lexemes.startsSentence(word)
                ? null
                : new DirectionWord(direction, word + 1);
    }

    /** As they stand before a size: {@code a diameter of}, {@code width:}. */
    static @Nullable Direction before(Lexemes lexemes, int size) {
        int word = lexemes.before(size);
        word = lexemes.at(word).in(LINKS) ? lexemes.before(word) : word;
        Lexeme earlier = lexemes.at(word - 1);
        boolean endsAnotherSize =
                earlier.is("in") || (earlier.isShortWord() && earlier.text().endsWith("m"));
        return endsAnotherSize ? null : NOUNS.get(lexemes.at(word).text());
    }

    static boolean isNoun(Lexeme lexeme) {
        return NOUNS.containsKey(lexeme.text());
    }

    private static Map<String, Direction> table(Map<Direction, String> words) {
        Map<String, Direction> table = new HashMap<>();
        words.forEach((direction, spaced) -> GrammarWords.of(spaced).forEach(word -> table.put(word, direction)));
        return Map.copyOf(table);
    }
}
