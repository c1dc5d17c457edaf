package org.taxabatch.translate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.taxabatch.llm.Generation.Value;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Translation;
import org.taxabatch.text.CleanText;
import org.taxabatch.translate.NamedKeys.Named;

/**
 * Holds the answers of a model that writes freely to the text of one description. The decoder's answers and those of
 * inference servers both pass through here, so the same answer gives the same record.
 */
final class AnswerGrounding {
    /** What models write to fill an attribute of which the text says nothing. */
    private static final Set<String> PLACEHOLDERS =
            Set.of("n/a", "null", "not specified", "not mentioned", "unspecified");

    private final Plan plan;
    private final boolean latin;
    private int dropped;

    /** A value under its final keys, with all places that it could have in the text. */
    private record Found(Value value, List<String> path, List<Named> owners, List<Span> places) {}

    /** The English answer to a Latin text cannot be found in it. */
    AnswerGrounding(Plan plan, boolean latin) {
        this.plan = plan;
        this.latin = latin;
    }

    /**
     * The values of one answer, each once, with their offsets in the segment. Under {@code verbatim}, those whose words,
     * structure or part are not in it are dropped and counted; otherwise they have the offset -1.
     *
     * @param description the clean text
     * @param subject the structure that the text before the segment was about
     */
    List<Value> place(List<Value> values, String description, Segment place, String subject) {
        String segment = place.of(description);
        LooseText text = new LooseText(segment);
        GroundedPaths paths =
                new GroundedPaths(segment, sentenceBefore(description, place.start()), plan.vocabulary(), subject);
        Map<List<String>, Optional<GroundedPaths.Path>> read = new LinkedHashMap<>();
        Set<List<Object>> seen = new HashSet<>();
        List<Found> found = new ArrayList<>();
        for (Value value : values) {
            List<Span> places = text.places(CleanText.of(value.text()).text());
            Optional<GroundedPaths.Path> path = read.computeIfAbsent(value.path(), paths::read);
            Optional<List<String>> keys = keys(value, path, !places.isEmpty());
            if (!seen.add(List.of(keys.orElse(value.path()), places.isEmpty() ? value.text() : places))) {
                continue;
            }
            if (keys.isPresent()) {
                found.add(new Found(
                        value, keys.get(), path.map(GroundedPaths.Path::owners).orElse(List.of()), places));
            } else if (!places.isEmpty() || !PLACEHOLDERS.contains(NamedKeys.plain(value.text()))) {
                dropped++;
            }
        }
        return placed(found, segment);
    }

    /** What precedes a segment that begins in the middle of a sentence. */
    private static String sentenceBefore(String description, int start) {
        String before = description.substring(0, start);
        return before.stripTrailing().endsWith(".") ? "" : before.substring(before.lastIndexOf(". ") + 1);
    }

    private Optional<List<String>> keys(Value value, Optional<GroundedPaths.Path> grounded, boolean inText) {
        if (plan.verbatim() && !latin) {
            return grounded.filter(path -> inText)
                    .flatMap(path -> plan.vocabulary().canonical(path.keys()));
        }
        List<String> written = value.path();
        if (written.isEmpty() || written.contains("")) {
            return Optional.empty();
        }
        if (!plan.verbatim()) {
            return Optional.of(written);
        }
        List<String> keys =
                new ArrayList<>(written.stream().map(NamedKeys::plain).toList());
        if (keys.size() == 1) {
            boolean attribute = plan.vocabulary().isAttribute(keys.get(0));
            keys.add(attribute ? 0 : 1, attribute ? CopiedKeys.NO_SUBJECT : Vocabulary.CATCH_ALL);
        }
        return keys.contains("") ? Optional.empty() : plan.vocabulary().canonical(keys);
    }

    private static List<Value> placed(List<Found> found, String segment) {
        ValuePlaces places = new ValuePlaces(
                segment,
                found.stream().flatMap(each -> each.owners().stream().limit(1)).toList());
        Map<Found, Span> spans = new LinkedHashMap<>();
        found.stream()
                .filter(each -> !each.places().isEmpty())
                .sorted(Comparator.comparing(each -> -each.value().text().length()))
                .forEachOrdered(each -> spans.put(each, places.choose(each.places(), each.owners())));
        return found.stream()
                .map(each -> {
                    Span span = spans.getOrDefault(each, new Span(-1, -1));
                    Value value = each.value();
                    return new Value(each.path(), value.text(), span.start(), span.end(), value.confidence());
                })
                .toList();
    }

    /** The record's note of how many values were dropped so far, if any were. */
    Optional<String> note() {
        return dropped == 0 ? Optional.empty() : Optional.of(Translation.DROPPED + dropped);
    }
}
