package org.taxabatch.classify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.taxabatch.error.BadInputException;
import org.taxabatch.extract.AnnotatedDocument;
import org.taxabatch.extract.AnnotationParser;
import org.taxabatch.extract.LabelledLine;

/**
 * Learns a classifier from annotated documents, fed one at a time. The same documents give the same classifier in any
 * order. Not thread-safe.
 */
public final class Trainer {
    /** Past this many lines with text, passages are kept by their hash: a fair sample of all the documents. */
    public static final int MAX_LINES = 250_000;

    private static final int PASSAGE_LINES = 2_000;
    private static final int SET_ASIDE_ONE_IN = 5;

    public record Trained(Classifier classifier, TrainingReport report) {}

    private record Place(UUID hash, String document) {}

    private final int maxLines;
    private final TreeMap<Place, Passage> kept = new TreeMap<>(Comparator.comparing(Place::hash));
    private int keptLines;
    private int documents;
    private long lines;

    /** The lowest hash that was dropped. Nothing above it is kept, or the sample would depend on the order. */
    private UUID ceiling = new UUID(Long.MAX_VALUE, Long.MAX_VALUE);

    public Trainer() {
        this(MAX_LINES);
    }

    Trainer(int maxLines) {
        this.maxLines = maxLines;
    }

    /**
     * Takes in one document. Nothing changes if it is refused, or if it is still held from an earlier call.
     *
     * @throws BadInputException if it has no markers or is past a limit
     */
    public void add(AnnotatedDocument document) {
        List<LabelledLine> all = AnnotationParser.lines(document);
        if (!document.text().contains("*]")) {
            throw new BadInputException(
                    "unreadable", "The text has no [@…#Label*] blocks. A classifier learns from annotated documents.");
        }
        if (kept.containsKey(place(document, 0))) {
            return;
        }
        documents++;
        lines += all.stream().filter(line -> !line.text().isBlank()).count();
        for (int start = 0; start < all.size(); start += PASSAGE_LINES) {
            Place place = place(document, start);
            if (place.hash().compareTo(ceiling) < 0 && !kept.containsKey(place)) {
                keep(place, Passage.of(all.subList(start, Math.min(all.size(), start + PASSAGE_LINES))));
            }
        }
    }

    /**
     * Scores a classifier that is fitted without a fifth of the documents, then fits the one returned on all of them.
     *
     * @throws BadInputException if the documents have no names or no descriptions
     */
    public Trained train() {
        Classifier classifier = fit();
        List<String> names = kept.keySet().stream()
                .map(Place::document)
                .distinct()
                .sorted(Comparator.comparing(Trainer::hash))
                .toList();
        List<String> setAside = names.subList(0, names.size() < 2 ? 0 : Math.max(1, names.size() / SET_ASIDE_ONE_IN));
        List<Score> scores = setAside.isEmpty() ? List.of() : score(Set.copyOf(setAside));
        return new Trained(
                classifier,
                new TrainingReport(
                        documents, lines, keptLines, setAside.stream().sorted().toList(), scores));
    }

    Classifier fit() {
        for (Label label : List.of(Label.NOMENCLATURE, Label.DESCRIPTION)) {
            if (kept.values().stream().noneMatch(passage -> passage.labels().contains(label))) {
                throw new BadInputException(
                        "unreadable",
                        "No paragraph of the " + documents + " document(s) is labelled " + label.written()
                                + ". Train on articles whose names and descriptions are annotated.");
            }
        }
        return new Classifier(TwoPasses.fit(List.copyOf(kept.values())));
    }

    private List<Score> score(Set<String> setAside) {
        List<Passage> seen = new ArrayList<>();
        List<Passage> unseen = new ArrayList<>();
        kept.forEach((place, passage) -> (setAside.contains(place.document()) ? unseen : seen).add(passage));
        TwoPasses twin = TwoPasses.fit(seen);
        List<Label> truth = new ArrayList<>();
        List<Label> given = new ArrayList<>();
        for (Passage passage : unseen) {
            truth.addAll(passage.labels());
            given.addAll(twin.label(passage.lines(), passage.wording()));
        }
        return Score.of(truth, given);
    }

    private void keep(Place place, Passage passage) {
        if (passage.size() == 0) {
            return;
        }
        kept.put(place, passage);
        keptLines += passage.size();
        while (keptLines > maxLines) {
            Map.Entry<Place, Passage> dropped = kept.pollLastEntry();
            keptLines -= dropped.getValue().size();
            ceiling = dropped.getKey().hash();
        }
    }

    private static Place place(AnnotatedDocument document, int start) {
        return new Place(hash(document.name() + ":" + start), document.name());
    }

    private static UUID hash(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(UTF_8));
    }
}
