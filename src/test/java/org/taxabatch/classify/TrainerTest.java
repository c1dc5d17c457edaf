package org.taxabatch.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.taxabatch.classify.Trainer.Trained;
import org.taxabatch.extract.AnnotatedDocument;
import org.taxabatch.extract.Documents;

class TrainerTest {
    @Test
    void reportsOnADocumentSetAsideAndStillLearnsFromIt() throws IOException {
        Trained trained = train(new Trainer(), Documents.samples());
        assertThat(trained.report().setAside()).hasSize(1);
        assertThat(trained.report().scores()).extracting(Score::label).isEqualTo(Label.ALL);
        assertThat(trained.report().scores().get(0).lines()).isEqualTo(4);
        assertThat(trained.report().scores().get(1).f1()).isGreaterThan(0.8);
        assertThat(trained.report().text()).contains("3 document(s)", "precision", "Nomenclature");
        assertThat(ClassifierTest.saved(trained.classifier()))
                .isEqualTo(ClassifierTest.saved(ClassifierTest.CLASSIFIER));
    }

    @Test
    void pastItsLimitItKeepsTheSameSampleInAnyOrder() throws IOException {
        List<AnnotatedDocument> documents = new ArrayList<>();
        List<AnnotatedDocument> samples = Documents.samples();
        for (int i = 0; i < 30; i++) {
            documents.add(
                    Documents.named("copy " + i, samples.get(i % samples.size()).text()));
        }
        Trained forwards = train(new Trainer(200), documents);
        Collections.reverse(documents);
        Trained backwards = train(new Trainer(200), documents);
        assertThat(forwards.report()).isEqualTo(backwards.report());
        assertThat(forwards.report().linesUsed()).isBetween(150, 200);
        assertThat(ClassifierTest.saved(forwards.classifier()))
                .isEqualTo(ClassifierTest.saved(backwards.classifier()))
                .isNotEqualTo(ClassifierTest.saved(ClassifierTest.CLASSIFIER));
    }

    @Test
    void oneDocumentGivesAClassifierWithoutScores() {
        AnnotatedDocument document = Documents.of("[@Mycena ficta#Nomenclature*]\n[@Cap red.#Description*]\n");
        TrainingReport report =
                train(new Trainer(), List.of(document, document)).report();
        assertThat(report).isEqualTo(new TrainingReport(1, 2, 2, List.of(), List.of()));
        assertThat(report.text()).contains("No scores");
    }

    @Test
    void refusesDocumentsThatTeachNothing() {
        Trainer trainer = new Trainer();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> trainer.add(Documents.of("raw")))
                .withMessageContaining("no [@");
        trainer.add(Documents.of("[@Mycena ficta#Nomenclature*]\n"));
        assertThatIllegalArgumentException().isThrownBy(trainer::train).withMessageContaining("labelled Description");
    }

    @Test
    void scoresCountLinesByLabel() {
        Label name = Label.NOMENCLATURE;
        Score score = Score.of(
                        List.of(name, name, name, name, Label.OTHER),
                        List.of(name, Label.OTHER, Label.OTHER, Label.OTHER, name))
                .get(0);
        assertThat(List.of(score.precision(), score.recall(), score.f1())).containsExactly(0.5, 0.25, 1 / 3.0);
    }

    private static Trained train(Trainer trainer, List<AnnotatedDocument> documents) {
        documents.forEach(trainer::add);
        return trainer.train();
    }
}
