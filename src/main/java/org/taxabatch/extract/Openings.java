package org.taxabatch.extract;

import java.util.ArrayList;
import java.util.EnumMap;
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

    private record Opening(String subject, String text) {}

    private final Map<Language, String> firstByLanguage = new EnumMap<>(Language.class);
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
        unread.forEach(earlier -> firstByLanguage.putIfAbsent(Language.of(earlier.text()), earlier.subject()));
        unread.clear();
        Language language = Language.of(text);
        return language != Language.UNKNOWN && again.get().subject().equals(firstByLanguage.get(language));
    }

    private static Optional<Opening> opening(String text) {
        Matcher subject = SUBJECT.matcher(text);
        return subject.lookingAt() ? Optional.of(new Opening(subject.group(1), text)) : Optional.empty();
    }
}
