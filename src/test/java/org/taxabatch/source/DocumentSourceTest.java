package org.taxabatch.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.installation.Locations;
import org.taxabatch.taxon.Source;
import org.taxabatch.testing.Couch;

class DocumentSourceTest {
    @TempDir
    Path folder;

    private final Locations locations = new Locations(
            Path.of("unused"),
            name -> Optional.ofNullable(Couch.settings().get(name)),
            path -> !path.toString().contains("outside"),
            () -> false);

    @Test
    void attachmentsAreReadWhateverTheirIdsHold() {
        String database = Couch.newDatabase();
        List<String> ids = List.of("100%", "a b", "a+b", "doi/10.1?x#y", "🍄");
        ids.forEach(id -> Couch.putArticle(database, id, "text of " + id));
        Couch.put(database, "_design/views", Couch.attachments(Map.of("x.txt.ann", "no")));
        Couch.putArticle(database, "deleted", "no");
        Couch.put(database, "deleted", Map.of("_deleted", true));
        Couch.put(database, "bare", Map.of());
        try (DocumentSource source = locations.source("couchdb:" + database)) {
            assertThat(source.page(null))
                    .extracting(document -> new String(source.read(document), UTF_8))
                    .isEqualTo(ids.stream().map(id -> "text of " + id).toList());
        }
    }

    @Test
    void readingGoesOnBetweenTheAttachmentsOfOneDocument() {
        String database = Couch.newDatabase();
        Map<String, Object> fields =
                new HashMap<>(Couch.attachments(Map.of("a b.txt.ann", "1", "B.TXT.ANN", "2", "c.pdf", "3")));
        fields.put("human_url", "https://example.org/a");
        Couch.put(database, "doc", fields);
        try (DocumentSource source = locations.source("couchdb:" + database)) {
            SourceDocument first = source.page(null).get(0);
            assertThat(first.source()).isEqualTo(new Source("doc", "https://example.org/a", database));
            assertThat(source.page(first.key()))
                    .extracting(SourceDocument::name)
                    .containsExactly("doc/a b.txt.ann", "doc/c.pdf");
            assertThat(source.read(source.page(first.key()).get(0)))
                    .asString(UTF_8)
                    .isEqualTo("1");
        }
    }

    @Test
    void aFolderGivesRelativePathsInOrderAndReportsWhatItMayNotRead() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("b")).resolve("X.TXT.ANN"), "x");
        Files.writeString(folder.resolve("a.txt.ann"), "a");
        Files.createSymbolicLink(folder.resolve("broken.txt.ann"), folder.resolve("nowhere"));
        Files.createSymbolicLink(folder.resolve("loop"), folder);
        Files.createSymbolicLink(folder.resolve("outside"), folder.resolve("b"));
        try (DocumentSource source = locations.source(folder.toString())) {
            List<SourceDocument> page = source.page(null);
            assertThat(page)
                    .extracting(SourceDocument::name)
                    .containsExactly("a.txt.ann", "b/X.TXT.ANN", "broken.txt.ann", "outside");
            assertThatThrownBy(() -> source.read(page.get(2)))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("broken link");
            assertThatThrownBy(() -> source.read(page.get(3)))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("roots");
        }
    }

    @Test
    void anAnnotationFileIsReplacedOnlyWhileItIsOurs() throws IOException {
        SourceDocument article = new SourceDocument("v1/a.txt", new Source("v1/a.txt", null, null), null, 1);
        Path file = folder.resolve("v1/a.txt.ann");
        try (AnnotationTarget target = locations.annotations(folder.toString())) {
            assertThat(target.write(article, "first")).isTrue();
            assertThat(target.write(article, "second")).isTrue();
            Files.writeString(file, "corrected");
            assertThat(target.write(article, "third")).isFalse();
        }
        assertThat(file).hasContent("corrected");
    }

    @Test
    void anAnnotationAttachmentIsReplacedOnlyWhileItIsOurs() {
        String database = Couch.newDatabase();
        Couch.put(database, "new one", Couch.attachments(Map.of("a.txt", "raw")));
        Couch.put(database, "old one", Couch.attachments(Map.of("a.txt", "raw", "a.txt.ann", "theirs")));
        try (DocumentSource source = locations.source("couchdb:" + database);
                AnnotationTarget target = locations.annotations("couchdb:" + database)) {
            assertThat(source.page(null))
                    .filteredOn(article -> article.fileName().equals("a.txt"))
                    .extracting(article -> target.write(article, "first"))
                    .containsExactly(true, false);
            assertThat(source.page(null))
                    .filteredOn(article -> article.fileName().equals("a.txt"))
                    .extracting(article -> target.write(article, "second µ"))
                    .containsExactly(true, false);
        }
        assertThat(Couch.SERVER.get("/" + database + "/new%20one/a.txt.ann").text())
                .isEqualTo("second µ");
        assertThat(Couch.SERVER.get("/" + database + "/old%20one/a.txt.ann").text())
                .isEqualTo("theirs");
    }
}
