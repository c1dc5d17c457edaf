package org.taxabatch.classify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.extract.AnnotationParser;
import org.taxabatch.extract.Documents;
import org.taxabatch.extract.Extraction;
import org.taxabatch.taxon.Taxon;

class ClassifierTest {
    static final Classifier CLASSIFIER = trainedOnTheSamples();

    @TempDir
    Path folder;

    @Test
    void findsTheTaxaOfTheRawSampleWithTheirWholeDescriptions() throws IOException {
        Extraction found = Documents.extract(CLASSIFIER.annotate(raw()));
        assertThat(found.problems()).isEmpty();
        assertThat(found.taxa())
                .extracting(taxon -> taxon.name().epithet())
                .containsExactly("harenaria", "ventosa", "litoralis");
        assertThat(found.taxa()).flatExtracting(Taxon::flags).isEmpty();
        assertThat(found.taxa())
                .extracting(taxon -> taxon.description().lines().count())
                .containsExactly(4L, 4L, 3L);
        assertThat(found.taxa().get(1).description()).contains("Ascospores\n16–19");
    }

    @Test
    void aFileOfTheFirstVersionLabelsAsItDid() throws IOException {
        Path resources = Path.of("src/test/resources/org/taxabatch/classify");
        assertThat(resources.resolve("version-1-dune-fungi.txt.ann"))
                .usingCharset(UTF_8)
                .hasContent(Classifier.load(resources.resolve("version-1.classifier"))
                        .annotate(raw()));
    }

    @Test
    void theBundledClassifierFindsTheTaxaOfTheRawSample() throws IOException {
        String annotated = Classifier.bundled().annotate(raw());
        assertThat(Documents.extract(annotated).taxa())
                .extracting(taxon -> taxon.description().lines().count())
                .containsExactly(4L, 4L, 3L);
    }

    @Test
    void aPageMarkerIsLeftAsItIs() throws IOException {
        String marker = "\n--- PDF Page 2 Label 42 ---\n";
        assertThat(CLASSIFIER.annotate(raw().replace("white,\npruinose", "white," + marker + "pruinose")))
                .contains("white,#Description*]" + marker + "[@pruinose");
    }

    @Test
    void anOddLineDoesNotCutADescriptionInTwo() throws IOException {
        String odd = "at least when the weather has been dry, as it was that year\n";
        String text = raw().replace("white,\npruinose", "white,\n" + odd + "pruinose");
        assertThat(Documents.extract(CLASSIFIER.annotate(text)).taxa().get(0).description())
                .contains("white,\n" + odd + "pruinose");
    }

    @Test
    void lineEndsAndCompositionDoNotChangeTheLabels() throws IOException {
        String text = raw().replace("pruinose", "pruinosé");
        for (String lineEnd : List.of("\r\n", "\r")) {
            String saved = Normalizer.normalize(text.replace("\n", lineEnd), Normalizer.Form.NFD);
            assertThat(Documents.extract(CLASSIFIER.annotate(saved)))
                    .isEqualTo(Documents.extract(CLASSIFIER.annotate(text)));
        }
    }

    @Test
    void refusesATextPastTheLimits() {
        for (String text :
                List.of("\n".repeat(AnnotationParser.MAX_BLOCKS + 1), "x".repeat(AnnotationParser.MAX_LINE_LENGTH))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> CLASSIFIER.annotate(text))
                    .withMessageContaining("more than");
        }
    }

    @Test
    void isTheSameAfterSavingAndLoading() throws IOException {
        Path file = folder.resolve("new/classifier");
        CLASSIFIER.save(file);
        CLASSIFIER.save(file);
        Classifier loaded = Classifier.load(file);
        assertThat(saved(loaded)).isEqualTo(Files.readAllBytes(file));
        assertThat(loaded.annotate(raw())).isEqualTo(CLASSIFIER.annotate(raw()));
        assertThat(folder.resolve("new").toFile().list()).containsExactly("classifier");
    }

    @Test
    void saysWhatIsWrongWithAFile() throws IOException {
        Path file = folder.resolve("classifier");
        assertRefused(file, "no classifier file");
        CLASSIFIER.save(file);
        byte[] saved = Files.readAllBytes(file);
        assertRefused(Files.write(file, Arrays.copyOf(saved, saved.length - 3)), "damaged");
        assertRefused(
                Files.writeString(
                        file, new String(saved, ISO_8859_1).replace("classifier 2", "classifier 9"), ISO_8859_1),
                "another version");
        saved[saved.length / 2] ^= 1;
        assertRefused(Files.write(file, saved), "damaged");
        assertRefused(Files.writeString(file, "notes"), "not a classifier");
    }

    @Test
    void neverReplacesAnotherKindOfFile() throws IOException {
        Path article = Files.writeString(folder.resolve("article.txt"), "notes");
        assertThatIllegalArgumentException().isThrownBy(() -> CLASSIFIER.save(article));
        assertThat(article).hasContent("notes");
    }

    private static void assertRefused(Path file, String reason) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Classifier.load(file))
                .withMessageContainingAll(file.toString(), reason);
    }

    private static String raw() throws IOException {
        return Files.readString(Path.of("samples/raw/dune-fungi.txt"));
    }

    private static Classifier trainedOnTheSamples() {
        Trainer trainer = new Trainer();
        try {
            Documents.samples().forEach(trainer::add);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return trainer.fit();
    }

    static byte[] saved(Classifier classifier) {
        try {
            Path file = Files.createTempFile("classifier", null);
            try {
                classifier.save(file);
                return Files.readAllBytes(file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
