package org.taxabatch.term;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Notices where a sentence turns to another structure after a mere comma, and the keys have not followed. In "Asci
 * clavate, spores 9 × 4 µm, ellipsoid" a model may file all three values under the asci. It is asked about one
 * description's values in their order.
 */
final class MissedSubject {
    /** After a count, as in "Asci clavate, spores 8, 70 × 9 µm", the sentence may well return to its first subject. */
    private static final Set<String> DESCRIBING = Set.of("dimensions", "length", "width", "diameter", "shape", "color");

    private List<String> mistaken = List.of();
    private List<String> meant = List.of();
    private int start;
    private int end;

    /** The keys that the text gives the value. {@code isSubject} says whether the given ones name a structure. */
    List<String> keys(List<String> given, String attribute, ValueInText value, Predicate<Term> isSubject) {
        List<Phrase> before = value.before();
        Term opening = before.isEmpty() ? null : before.get(0).meanings().in(Section.STRUCTURES);
        if (opening != null && isSubject.test(opening)) {
            end = 0;
        } else if (opening != null
                && given.size() == 1
                && DESCRIBING.contains(attribute)
                && followsComma(value.text(), before.get(0).start())
                && before.stream().skip(1).allMatch(Phrase::qualifies)) {
            mistaken = given;
            meant = List.of(given.get(0), opening.name());
            start = value.start();
            end = endOfStatement(value, before.get(0).sentence());
        }
        return given.equals(mistaken) && start <= value.start() && value.start() < end ? meant : given;
    }

    private static boolean followsComma(String text, int index) {
        return text.substring(Math.max(0, index - 4), index).strip().endsWith(",");
    }

    private static int endOfStatement(ValueInText value, int sentence) {
        List<Phrase> phrases = value.phrases();
        int last = Math.min(phrases.size(), value.from() + 4 * ValueInText.REACH) - 1;
        while (last > value.from() && phrases.get(last).sentence() != sentence) {
            last--;
        }
        String rest = value.text()
                .substring(
                        value.start(), Math.max(value.end(), phrases.get(last).end()));
        return value.start() + (rest.contains(";") ? rest.indexOf(';') : rest.length());
    }
}
