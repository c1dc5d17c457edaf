package org.taxabatch.extract;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.taxabatch.taxon.Source;
import org.taxabatch.text.TextDecoder;

/** Documents for tests and benchmarks. */
public final class Documents {
    public static final Path SHARED = Path.of(System.getProperty("taxabatch.shared", "../shared"));

    private Documents() {}

    public static AnnotatedDocument of(String text) {
        return named("doc", text);
    }

    public static Extraction extract(String text) {
        return new TaxonExtractor().extract(of(text));
    }

    public static AnnotatedDocument named(String id, String text) {
        return new AnnotatedDocument(new Source(id, null, null), null, text);
    }

    public static List<AnnotatedDocument> samples() throws IOException {
        return in(Path.of("samples/annotated"));
    }

    /** Skips the test if the shared folder is absent. */
    public static List<AnnotatedDocument> corpus() throws IOException {
        assumeTrue(Files.isDirectory(SHARED.resolve("corpus")), "no corpus in " + SHARED);
        return in(SHARED.resolve("corpus"));
    }

    public static List<AnnotatedDocument> in(Path folder) throws IOException {
        List<AnnotatedDocument> documents = new ArrayList<>();
        for (Path file : files(folder)) {
            String id = folder.relativize(file).toString().replace('\\', '/');
            documents.add(named(id, TextDecoder.decode(Files.readAllBytes(file))));
        }
        return documents;
    }

    static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
