package org.taxabatch.measure;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.measure.Token.Kind;

/**
 * The words that say which way a size was measured.
 *
 * @param end the index of the token after them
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
    private static final Set<String> LINKS = Words.of("of is : =");

    /** As they follow a size: {@code long}, {@code in diam}. */
    static @Nullable DirectionWord at(Tokens tokens, int start) {
        Token first = tokens.at(start);
        int word = first.is("in") || first.is("total") || (first.is(Kind.DASH) && first.glued()) ? start + 1 : start;
        word = first.is("in") && tokens.at(word).is("total") ? word + 1 : word;
        Direction direction = NOUNS.get(tokens.at(word).text());
        if (direction == null && !first.is("in")) {
            direction = ADJECTIVES.get(tokens.at(word).text());
        }
        // Not the long of long-stalked, nor the first word of the next sentence.
        boolean compound = tokens.at(word + 1).is(Kind.DASH)
                && tokens.at(word + 1).glued()
                && tokens.at(word + 2).isWord()
                && !first.is(Kind.DASH);
        return direction == null || compound || tokens.startsSentence(word)
                ? null
                : new DirectionWord(direction, word + 1);
    }

    /** As they stand before a size: {@code a diameter of}, {@code width:}. */
    static @Nullable Direction before(Tokens tokens, int size) {
        int word = tokens.before(size);
        word = tokens.at(word).in(LINKS) ? tokens.before(word) : word;
        Token earlier = tokens.at(word - 1);
        boolean endsAnotherSize =
                earlier.is("in") || (earlier.isShortWord() && earlier.text().endsWith("m"));
        return endsAnotherSize ? null : NOUNS.get(tokens.at(word).text());
    }

    static boolean isNoun(Token token) {
        return NOUNS.containsKey(token.text());
    }

    private static Map<String, Direction> table(Map<Direction, String> words) {
        Map<String, Direction> table = new HashMap<>();
        words.forEach((direction, spaced) -> Words.of(spaced).forEach(word -> table.put(word, direction)));
        return Map.copyOf(table);
    }
}
