package org.taxabatch.extract;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

    private record Opening(String subject, String words) {}

    private final Map<Boolean, String> firstByLanguage = new HashMap<>();
    private final Set<String> subjects = new HashSet<>();

    /** Telling the language is slow, so it waits until a subject comes back. */
    private final List<Opening> unread = new ArrayList<>();

    void note(String text) {
        opening(text).ifPresent(opening -> {
            subjects.add(opening.subject());
            unread.add(opening);
        });
    }

    boolean repeatedBy(String text) {
        Optional<Opening> again = opening(text).filter(opening -> subjects.contains(opening.subject()));
        if (again.isEmpty()) {
            return false;
        }
        for (Opening earlier : unread) {
            isEnglish(earlier).ifPresent(english -> firstByLanguage.putIfAbsent(english, earlier.subject()));
        }
        unread.clear();
        return isEnglish(again.get()).map(firstByLanguage::get).equals(again.map(Opening::subject));
    }

    private static Optional<Opening> opening(String text) {
        Matcher subject = SUBJECT.matcher(text);
        if (!subject.lookingAt()) {
            return Optional.empty();
        }
        String start = text.substring(0, Math.min(text.length(), LENGTH));
        int end = start.indexOf("\n\n");
        return Optional.of(new Opening(subject.group(1), end < 0 ? start : start.substring(0, end)));
    }

    /** Empty if the words are as much Latin as English. */
    private static Optional<Boolean> isEnglish(Opening opening) {
        long lead = ENGLISH.matcher(opening.words()).results().count()
                - LATIN.matcher(opening.words()).results().count();
        return lead == 0 ? Optional.empty() : Optional.of(lead > 0);
    }
}
