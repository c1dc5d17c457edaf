package org.taxabatch.extract;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a description opens with, in Latin and in English. It starts from the whole organism or fruit body and does not
 * come back to it, so a paragraph that does is another description.
 */
final class Openings {
    static final int LENGTH = 300;

    private static final Pattern SUBJECT = Pattern.compile(
            "\\s*+(Pileus|Cap|Basidio(?:ma|mata|mes?|carps?)|Asco(?:ma|mata|carps?)|Apothecia|Perithecia|Stromata"
                    + "|Conidiomata|Thallus|Sori|Fructifications|Sporocarps|Fruit\\S*+|Mycelium|Leaf spots|Spots"
                    + "|Plants?|Herbs|Shrubs?|Trees?)\\s");
    private static final Pattern LATIN =
            Pattern.compile("\\b(?:vel|et|ad|usque|\\p{Ll}{3,}(?:a|ae|is|um|i|[^o]us))\\b");
    private static final Pattern ENGLISH =
            Pattern.compile("\\b(?:and|or|to|with|the|of|when|\\p{Ll}+(?:ed|y|ing|ish|ous|ate|al|ar|id|ose|wn|th))\\b");

    private record Opening(boolean english, String subject) {}

    private final Map<Boolean, String> first = new HashMap<>();

    void note(String text) {
        read(text).ifPresent(opening -> first.putIfAbsent(opening.english(), opening.subject()));
    }

    boolean repeatedBy(String text) {
        return read(text)
                .filter(opening -> opening.subject().equals(first.get(opening.english())))
                .isPresent();
    }

    private static Optional<Opening> read(String text) {
        Matcher subject = SUBJECT.matcher(text);
        if (!subject.lookingAt()) {
            return Optional.empty();
        }
        String start = text.substring(0, Math.min(text.length(), LENGTH));
        int end = start.indexOf("\n\n");
        String words = end < 0 ? start : start.substring(0, end);
        long lead = ENGLISH.matcher(words).results().count()
                - LATIN.matcher(words).results().count();
        return lead == 0 ? Optional.empty() : Optional.of(new Opening(lead > 0, subject.group(1)));
    }
}
