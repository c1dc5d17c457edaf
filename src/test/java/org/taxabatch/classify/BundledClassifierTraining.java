package org.taxabatch.classify;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.taxabatch.article.ArticleFormats;
import org.taxabatch.article.Deadline;
import org.taxabatch.article.ReadingOptions;
import org.taxabatch.extract.Documents;

/**
 * Makes the bundled classifier. Arguments: the file to write, a folder of annotated text, then folders of XML articles,
 * whose labels come from the XML reader. No PDF is used.
 */
public final class BundledClassifierTraining {
    /** Of the lines in a narrow column, a book's page and a wide one. */
    private static final int[] WIDTHS = {58, 80, 105};

    private BundledClassifierTraining() {}

    public static void main(String[] arguments) throws IOException {
        Trainer trainer = new Trainer();
        Documents.in(Path.of(arguments[1])).forEach(trainer::add);
        for (String folder : List.of(arguments).subList(2, arguments.length)) {
            try (Stream<Path> files = Files.walk(Path.of(folder))) {
                for (Path file :
                        files.filter(each -> each.toString().endsWith(".xml")).toList()) {
                    addXml(trainer, file);
                }
            }
        }
        trainer.fit().save(Path.of(arguments[0]));
    }

    private static void addXml(Trainer trainer, Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        ReadingOptions options = new ReadingOptions(Classifier::bundled, null, Deadline.forOneFile());
        String text = ArticleFormats.of(bytes).read(bytes, options).text();
        if (text.contains("#Description*]")) {
            for (int width : WIDTHS) {
                String printed =
                        text.lines().map(paragraph -> wrapped(paragraph, width)).collect(joining("\n"));
                trainer.add(Documents.named(file.getFileName() + " at " + width, printed));
            }
        }
    }

    /** The closing marker stays on the last line of the text. */
    private static String wrapped(String paragraph, int width) {
        int closer = paragraph.endsWith("*]") ? paragraph.lastIndexOf('#') : paragraph.length();
        return String.join("\n", Line.wrapped(paragraph.substring(0, closer), width)) + paragraph.substring(closer);
    }
}
