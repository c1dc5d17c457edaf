package org.taxabatch.translate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.icu.TextOperation;
import org.taxabatch.llm.Generation;
import org.taxabatch.llm.Request;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.Reason;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Trait;
import org.taxabatch.taxon.Translation;
import org.taxabatch.text.CleanText;
import org.taxabatch.text.Phrases;

/** The translation of one description, a segment at a time: each is told what the one before it was about. */
final class Draft {
    private static final int MAX_RETRIES = 2;

    private final String description;
    private final Plan plan;
    private final RequestPlanner requests;
    private final CleanText clean;
    private final Segmenter segmenter;
    private final boolean latin;
    private final AnswerGrounding grounding;
    private final Deque<Segment> left = new ArrayDeque<>();
    private final List<Trait> traits = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private String subject = CopiedKeys.NO_SUBJECT;
    private @Nullable Reason shortfall;

    /** Throws BadInputException if the ICU operations refuse the text. */
    Draft(String description, Plan plan, RequestPlanner requests) {
        this.description = description;
        this.plan = plan;
        this.requests = requests;
        TextOperation transform = plan.transform();
        CleanText printed = CleanText.of(description);
        clean = transform == null ? printed : printed.transformed(transform::apply);
        if (!clean.text().equals(printed.text())) {
            notes.add(Translation.TRANSFORMED);
        }
        segmenter = new Segmenter(clean);
        List<Segment> sentences = segmenter.sentences();
        List<Segment> english = Latin.without(clean, sentences);
        // A heading or a figure reference is no English description.
        latin = english.size() < sentences.size() && length(english) < Math.min(40, length(sentences) / 8 + 1);
        grounding = new AnswerGrounding(plan, latin);
        if (english.size() < sentences.size() && (!latin || plan.readsLatin())) {
            notes.add(latin ? "latin-translated" : "latin-left-out");
        }
        if (!latin || plan.readsLatin()) {
            requests.segments(segmenter, latin ? sentences : english, clean.text()).stream()
                    .filter(segment -> segment.of(clean.text()).codePoints().anyMatch(Character::isLetterOrDigit))
                    .forEach(left::add);
        }
    }

    private static int length(List<Segment> segments) {
        return segments.stream().mapToInt(Segment::length).sum();
    }

    /** What to ask the model next; empty when the draft is finished. */
    Optional<Request> next() {
        return Optional.ofNullable(left.peek())
                .map(segment -> requests.request(segment.of(clean.text()), subject, latin));
    }

    void accept(Generation answer) {
        Segment segment = left.remove();
        if (answer.ending() != Generation.Ending.COMPLETE) {
            List<Segment> halves = segment.retries() < MAX_RETRIES ? segmenter.retried(segment) : List.of();
            if (!halves.isEmpty()) {
                left.addFirst(halves.get(1));
                left.addFirst(halves.get(0));
                return;
            }
            shortfall = shortfall == null ? shortfall(answer.ending(), segment) : shortfall;
        }
        Phrases phrases = new Phrases(segment.of(clean.text()));
        String before = subject;
        List<Generation.Value> values =
                plan.copying() ? answer.values() : grounding.place(answer.values(), clean.text(), segment, before);
        for (Generation.Value value : values) {
            List<String> path = plan.copying() ? CopiedKeys.grounded(value.path(), phrases, before) : value.path();
            add(path, value, segment);
        }
    }

    private Reason shortfall(Generation.Ending ending, Segment segment) {
        String place = " at character " + clean.printedStart(segment.start()) + ", also on a shorter segment.";
        return switch (ending) {
            case TIME_LIMIT ->
                new Reason(
                        "time-limit",
                        "The model took more than " + plan.timeLimit().toSeconds() + " s" + place);
            case CONTEXT_FULL ->
                new Reason("context-full", "The model's context was full" + place + " Raise maxLength.");
            default ->
                new Reason(
                        "token-cap",
                        "The answer hit the token cap" + place + " Raise maxNewTokens, or use another model.");
        };
    }

    private void add(List<String> path, Generation.Value value, Segment segment) {
        int start = value.start();
        int end = value.end();
        Span span = start < 0
                ? null
                : new Span(clean.printedStart(segment.start() + start), clean.printedEnd(segment.start() + end));
        String phrase = start < 0 ? value.text() : segment.of(clean.text()).substring(start, end);
        subject = path.get(0);
        (plan.verbatim() ? plan.vocabulary().canonical(path) : Optional.of(path))
                .ifPresent(keys -> traits.add(new Trait(keys, phrase, span)));
    }

    Translation finish(Recipe recipe) {
        grounding.note().ifPresent(notes::add);
        Status status = Status.OK;
        Reason reason = shortfall;
        if (reason != null) {
            status = traits.isEmpty() ? Status.FAILED : Status.PARTIAL;
        } else if (traits.isEmpty()) {
            status = Status.EMPTY;
            if (clean.text().isEmpty()) {
                reason = new Reason("empty-description", "There is no description.");
            } else if (latin && !plan.readsLatin()) {
                reason = new Reason(
                        "latin", "The description is in Latin, which this model cannot read. Use a larger model.");
            } else {
                reason = new Reason("no-features", "The model found no features in the description.");
            }
        }
        return new Translation(merged(), status, reason, List.copyOf(notes), recipe, Sha256.hex(description));
    }

    /** Where a key is both an attribute and a part, as {@code wall} can be, the attribute moves into the part. */
    private Features merged() {
        Set<List<String>> branches = new Features(traits).branches();
        List<Trait> merged = new ArrayList<>();
        for (Trait trait : traits) {
            List<String> path = new ArrayList<>(trait.path());
            while (branches.contains(path)) {
                path.add(path.get(path.size() - 1));
            }
            merged.add(new Trait(List.copyOf(path), trait.value(), trait.span()));
        }
        return new Features(merged.stream().distinct().toList());
    }
}
