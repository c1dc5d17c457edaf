package org.taxabatch.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.taxabatch.source.Archives.gzip;
import static org.taxabatch.source.Archives.zip;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxabatch.classify.Classifier;
import org.taxabatch.extract.AnnotatedDocument;
import org.taxabatch.taxon.Problem;

class ArticleLoaderTest {
    private static final String ANNOTATED = "[@Fictomyces albus#Nomenclature*]\n[@Pileus 8–15 mm.#Description*]\n";
    private static final String XML = "<article><body><p><italic>Fictomyces albus</italic> sp. nov.</p>"
            + "<p>Description: Pileus 8–15 mm.</p></body></article>";
    private static final FileChoice USUAL = FileChoice.forExtraction(null, false);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.txt.ann a.pdf b.pdf c.pdf.ann a.pdf.ann |             | false | a.txt.ann c.pdf.ann
            a.xml a.pdf a.txt b.pdf b.txt c.txt d.jpg |             | false | a.xml b.pdf c.txt
            a.XML a.pdf a.b.pdf v/a.pdf               |             | false | a.XML a.b.pdf v/a.pdf
            a.nxml a.pdf ._a.pdf .git/x.txt           |             | false | a.nxml
            a.pdf a.pdf.gz b.xml.gz b.pdf             |             | false | a.pdf b.xml
            a.pdf a.txt a.txt.ann b.pdf               |             | true  | a.txt b.pdf
            a.txt.ann a.pdf a.xml b.pdf               | *.pdf,*.xml | false | a.xml b.pdf
            a.xml a.pdf b.pdf.gz                      | *.pdf       | false | a.pdf b.pdf
            a.txt.ann a.pdf.ann a.pdf b.md            | *           | false | a.pdf.ann a.txt.ann b.md
            """)
    void readsOneFormOfEachArticleAndCountsTheRest(
            String files, @Nullable String names, boolean classifier, String read) throws IOException {
        List<String> all = List.of(files.split(" ", -1));
        for (String name : all) {
            write(name, new byte[0]);
        }
        try (ArticleFiles source = open(folder, FileChoice.forExtraction(names, classifier))) {
            List<String> chosen = new ArrayList<>();
            for (ListedFile file = source.next(); file != null; file = source.next()) {
                chosen.add(file.document().key());
            }
            assertThat(chosen).containsExactly(read.split(" ", -1));
            assertThat(source.survey().chosen()).isEqualTo(chosen.size());
            assertThat(source.survey().passedOver()).isEqualTo(all.size() - chosen.size());
        }
    }

    @Test
    void saysWhyFilesArePassedOver() throws IOException {
        for (String name : List.of("a.txt.ann", "b.pdf", "c.pdf", "d.docx")) {
            write(name, new byte[0]);
        }
        try (ArticleFiles source = open(folder, USUAL)) {
            assertThat(source.survey().account())
                    .satisfiesExactly(
                            first -> assertThat(first).startsWith("Passed over 2 files (such as b.pdf): not annotated"),
                            second -> assertThat(second).startsWith("Passed over 1 file (d.docx): of no kind"));
        }
    }

    @Test
    void readsArchivesInPlaceAndGoesOnAfterAnyOfTheirFiles() throws IOException {
        byte[] xml = XML.getBytes(UTF_8);
        Map<String, byte[]> members = new LinkedHashMap<>();
        for (String name : List.of("z.xml", "v/b.xml", "v/b.pdf", "../up.xml", "a.xml", "__MACOSX/._z.xml")) {
            members.put(name, xml);
        }
        members.put("g.xml.gz", gzip(xml));
        write("a.xml", xml);
        write("lib.zip", zip(members));
        write("lib.zip.xml.gz", gzip(xml));
        List<LoadedArticle> all = load(folder, USUAL, null, null);
        assertThat(all)
                .extracting(article -> requireNonNull(article.annotated()).name())
                .containsExactly(
                        "a.xml.ann",
                        "lib.zip!/__/up.xml.ann",
                        "lib.zip!/g.xml.ann",
                        "lib.zip!/v/b.xml.ann",
                        "lib.zip!/z.xml.ann",
                        "lib.zip.xml.ann");
        for (int i = 0; i < all.size(); i++) {
            assertThat(load(folder, USUAL, all.get(i).position(), null)).isEqualTo(all.subList(i + 1, all.size()));
        }
        assertThat(load(folder.resolve("lib.zip"), USUAL, null, null)).hasSize(5);
        assertThat(load(folder, FileChoice.forExtraction("*.zip", false), null, null))
                .hasSize(4);
    }

    @Test
    void whatCannotBeUnpackedIsAProblemAndTheRestIsRead() throws IOException {
        byte[] sound = zip(Map.of("a.txt.ann", ANNOTATED.getBytes(UTF_8)));
        byte[] bomb = gzip(new byte[AnnotatedDocument.MAX_BYTES + 1]);
        write("1.zip", Arrays.copyOf(sound, sound.length / 2));
        write("2.zip", zip(Map.of("inner.zip", sound)));
        write("3.txt.ann.gz", bomb);
        write("4.txt.ann.gz", Arrays.copyOf(bomb, 100));
        write("5.zip", sound);
        assertThat(load(folder, USUAL, null, null))
                .extracting(article -> article.problems().stream()
                        .map(Problem::cause)
                        .findAny()
                        .orElse("read"))
                .containsExactly("damaged-archive", "past-limit", "too-large", "damaged-archive", "read");
    }

    /** -Dtaxabatch.fuzz sets the rounds. */
    @Test
    void aDamagedArchiveGivesItsTrueTextOrAProblem() throws IOException {
        byte[] text = ANNOTATED.getBytes(UTF_8);
        List<byte[]> sound = List.of(zip(Map.of("a.txt.ann", text)), gzip(text));
        Random random = new Random(17);
        int problems = 0;
        for (int round = 0; round < Integer.getInteger("taxabatch.fuzz", 400); round++) {
            byte[] bytes = sound.get(round % 2).clone();
            for (int change = random.nextInt(3); change >= 0; change--) {
                bytes[2 + random.nextInt(bytes.length - 2)] = (byte) (random.nextBoolean() ? random.nextInt() : -1);
            }
            for (LoadedArticle article :
                    load(write(round % 2 == 0 ? "a.zip" : "a.txt.ann.gz", bytes), USUAL, null, null)) {
                if (article.annotated() == null) {
                    assertThat(article.problems()).isNotEmpty();
                    problems++;
                } else {
                    assertThat(article.annotated().text()).isEqualTo(ANNOTATED);
                }
            }
        }
        assertThat(problems).isGreaterThan(100);
    }

    @Test
    void anotherFormStandsInForOneThatCannotBeRead() throws IOException {
        write("a.xml", "<article><front/></article>".getBytes(UTF_8));
        write("a.pdf", "Not found".getBytes(UTF_8));
        write("a.txt", "Pileus white.".getBytes(UTF_8));
        assertThat(load(folder, USUAL, null, null)).singleElement().satisfies(article -> {
            assertThat(article.document().key()).isEqualTo("a.txt");
            assertThat(article.problems())
                    .extracting(Problem::cause)
                    .containsExactly("no-text", "unreadable", "other-form");
        });
    }

    @Test
    void annotatedTextKeepsItsNameWhateverItsEnding() throws IOException {
        write("a.txt", ANNOTATED.getBytes(UTF_8));
        AnnotatedDocument read =
                requireNonNull(load(folder, USUAL, null, null).get(0).annotated());
        assertThat(read.name()).isEqualTo("a.txt");
        assertThat(read.text()).isEqualTo(ANNOTATED);
    }

    @Test
    void aGuessedEncodingIsReportedAndAStatedOneIsNot() throws IOException {
        Charset mac = Charset.forName("MacRoman");
        write("a.txt.ann", ANNOTATED.getBytes(mac));
        LoadedArticle guessed = load(folder, USUAL, null, null).get(0);
        assertThat(requireNonNull(guessed.annotated()).text()).isEqualTo(ANNOTATED);
        assertThat(guessed.problems()).extracting(Problem::cause).containsExactly("guessed-encoding");
        assertThat(load(folder, USUAL, null, mac).get(0).problems()).isEmpty();
    }

    private Path write(String name, byte[] bytes) throws IOException {
        Files.createDirectories(requireNonNull(folder.resolve(name).getParent()));
        return Files.write(folder.resolve(name), bytes);
    }

    private static ArticleFiles open(Path start, FileChoice choice) {
        return new ArticleFiles(new FolderSource(start, path -> true), choice);
    }

    private static List<LoadedArticle> load(
            Path start, FileChoice choice, @Nullable String after, @Nullable Charset encoding) {
        try (ArticleFiles files = open(start, choice)) {
            files.resumeAfter(after);
            ArticleLoader loader =
                    new ArticleLoader(files, Classifier::bundled, encoding, document -> Optional.empty());
            List<LoadedArticle> all = new ArrayList<>();
            for (LoadedArticle article = loader.next(); article != null; article = loader.next()) {
                all.add(article);
            }
            return all;
        }
    }
}
