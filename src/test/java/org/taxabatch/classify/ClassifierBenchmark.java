package org.taxabatch.classify;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.taxabatch.extract.AnnotatedDocument;
import org.taxabatch.extract.AnnotationParser;
import org.taxabatch.extract.Documents;
import org.taxabatch.extract.LabelledLine;
import org.taxabatch.extract.TaxonExtractor;
import org.taxabatch.taxon.Taxon;

/** Arguments: the corpus, then for each round the comma-separated volumes to hold out. */
public final class ClassifierBenchmark {
    private final List<Label> truth = new ArrayList<>();
    private final List<Label> given = new ArrayList<>();
    private int taxa;
    private int found;
    private int sameId;
    private int extracted;

    private ClassifierBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        List<AnnotatedDocument> corpus = Documents.in(Path.of(arguments[0]));
        ClassifierBenchmark all = new ClassifierBenchmark();
        for (String round : List.of(arguments).subList(1, arguments.length)) {
            List<String> volumes = List.of(round.split(",", -1));
            Trainer trainer = new Trainer();
            long start = System.nanoTime();
            corpus.stream()
                    .filter(document -> volumes.stream().noneMatch(document.name()::startsWith))
                    .forEach(trainer::add);
            Classifier classifier = trainer.fit();
            System.out.printf(
                    Locale.ROOT, "%nHeld out: %s (fitted in %.0f s)%n", round, (System.nanoTime() - start) / 1e9);
            ClassifierBenchmark held = new ClassifierBenchmark();
            for (String volume : volumes) {
                ClassifierBenchmark one = new ClassifierBenchmark();
                corpus.stream()
                        .filter(document -> document.name().startsWith(volume))
                        .forEach(document -> one.measure(classifier, document));
                List<Score> scores = Score.of(one.truth, one.given);
                System.out.printf(
                        Locale.ROOT,
                        "  %-18s F1 %.3f Nomenclature, %.3f Description; %d of %d taxa%n",
                        volume,
                        scores.get(0).f1(),
                        scores.get(1).f1(),
                        one.found,
                        one.taxa);
                held.add(one);
            }
            held.print();
            all.add(held);
        }
        if (arguments.length > 2) {
            System.out.println("\nAll rounds");
            all.print();
        }
    }

    private void measure(Classifier classifier, AnnotatedDocument document) {
        List<LabelledLine> lines = AnnotationParser.lines(document);
        String raw = lines.stream().map(LabelledLine::text).collect(joining("\n", "", "\n"));
        Passage passage = Passage.of(lines);
        List<Label> labels = classifier.label(passage.lines());
        truth.addAll(passage.labels());
        given.addAll(labels);
        List<Taxon> fromRaw = described(Documents.named(
                document.name(), Markup.add(raw, passage.lines(), SectionLabels.written(passage.lines(), labels))));
        extracted += fromRaw.size();
        Set<String> ids = fromRaw.stream().map(Taxon::id).collect(Collectors.toSet());
        for (Taxon taxon : described(document)) {
            taxa++;
            sameId += ids.contains(taxon.id()) ? 1 : 0;
            found += fromRaw.stream()
                            .filter(other -> same(taxon, other))
                            .findFirst()
                            .map(fromRaw::remove)
                            .isPresent()
                    ? 1
                    : 0;
        }
    }

    private static List<Taxon> described(AnnotatedDocument document) {
        List<Taxon> taxa =
                new ArrayList<>(new TaxonExtractor().extract(document).taxa());
        taxa.removeIf(taxon -> taxon.description().isEmpty());
        return taxa;
    }

    /** Found means: with a line of its name, and at least half the lines of its description. */
    private static boolean same(Taxon truth, Taxon other) {
        return share(truth.nomenclature(), other.nomenclature()) > 0
                && share(truth.description(), other.description()) >= 0.5;
    }

    private static double share(String text, String in) {
        List<String> lines =
                text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
        Set<String> others = in.lines().map(String::strip).collect(Collectors.toSet());
        return (double) lines.stream().filter(others::contains).count() / lines.size();
    }

    private void add(ClassifierBenchmark part) {
        truth.addAll(part.truth);
        given.addAll(part.given);
        taxa += part.taxa;
        found += part.found;
        sameId += part.sameId;
        extracted += part.extracted;
    }

    private void print() {
        System.out.print(TrainingReport.table(Score.of(truth, given)));
        System.out.printf(
                Locale.ROOT,
                "Taxa: %d of %d found from raw text (%.1f%%), among %d extracted; %d with the same id%n",
                found,
                taxa,
                100.0 * found / taxa,
                extracted,
                sameId);
    }
}
