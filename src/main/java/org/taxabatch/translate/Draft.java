package org.taxabatch.translate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    private final boolean relaid;
    private final BitSet remarks;
    private final AnswerGrounding grounding;
    private final CopiedAnswers copied;
    private final Deque<Segment> left = new ArrayDeque<>();
    private final List<Trait> traits = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private String subject = CopiedKeys.NO_SUBJECT;
    private @Nullable Reason shortfall;
    private boolean leftOutRemarks;

    /** Throws BadInputException if the ICU operations refuse the text. */
    Draft(String description, Plan plan, RequestPlanner requests) {
        this.description = description;
        this.plan = plan;
        this.requests = requests;
        TextOperation transform = plan.transform();
        String plain = plan.copying() ? PlainLayout.of(description) : description;
        relaid = !plain.equals(description);
        CleanText printed = CleanText.of(plain);
        clean = transform == null ? printed : printed.transformed(transform::apply);
        if (!clean.text().equals(printed.text())) {
            notes.add(Translation.TRANSFORMED);
        }
        segmenter = new Segmenter(plain, clean);
        List<Segment> sentences = segmenter.sentences();
        remarks = OtherTaxa.remarks(clean.text(), sentences);
        copied = new CopiedAnswers(plain, clean);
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
        if (plan.copying()) {
            String heading = Phrases.fold(segment.of(clean.text())).replaceFirst("[.:]$", "");
            if (answer.values().isEmpty() && StructureNames.isName(heading)) {
                subject = heading;
            }
            copied.corrected(answer.values(), segment, subject).forEach(this::add);
            return;
        }
        for (Generation.Value value : grounding.place(answer.values(), clean.text(), segment, subject)) {
            subject = value.path().get(0);
            if (value.start() < 0) {
                add(value.path(), value.text(), null, value.confidence());
            } else {
                place(value.path(), segment.start() + value.start(), segment.start() + value.end(), value.confidence());
            }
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

    private void add(Finding finding) {
        if (!remarks.get(finding.start())) {
            subject = finding.structure();
        }
        JointOwners.separated(finding).forEach(each -> place(each.path(), each.start(), each.end(), each.confidence()));
    }

    /** The offsets are those of the clean text. */
    private void place(List<String> path, int start, int end, @Nullable Double confidence) {
        if (remarks.get(start)) {
            leftOutRemarks = true;
            return;
        }
        Span span = new Span(clean.printedStart(start), clean.printedEnd(end));
        // A value keeps the markup inside it, so that it stays a phrase of the text as printed.
        String phrase = relaid && plan.transform() == null
                ? CleanText.of(printed(span)).text()
                : clean.text().substring(start, end);
        add(path, phrase, span, confidence);
    }

    private String printed(Span span) {
        int start = description.offsetByCodePoints(0, span.start());
        return description.substring(start, description.offsetByCodePoints(start, span.end() - span.start()));
    }

    private void add(List<String> path, String phrase, @Nullable Span span, @Nullable Double confidence) {
        (plan.verbatim() ? plan.vocabulary().canonical(path) : Optional.of(path))
                .ifPresent(keys -> traits.add(new Trait(keys, phrase, span, confidence)));
    }

    Translation finish(Recipe recipe) {
        grounding.note().ifPresent(notes::add);
        if (leftOutRemarks) {
            notes.add("other-taxa-left-out");
        }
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
        Map<Trait, Trait> merged = new LinkedHashMap<>();
        for (Trait trait : traits) {
            List<String> path = new ArrayList<>(trait.path());
            while (branches.contains(path)) {
                path.add(path.get(path.size() - 1));
            }
            List<String> keys = List.copyOf(path);
            merged.putIfAbsent(
                    new Trait(keys, trait.value(), trait.span()),
                    new Trait(keys, trait.value(), trait.span(), trait.confidence()));
        }
        return new Features(List.copyOf(merged.values()));
    }
}
