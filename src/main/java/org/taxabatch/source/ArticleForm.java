package org.taxabatch.source;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.taxabatch.article.ArticleFormats;

/** The endings under which one article can stand in a source: {@code a.xml}, {@code a.pdf} and {@code a.txt.ann}. */
public final class ArticleForm {
    static final String TEXT = ".txt";

    /** The best first. */
    static final List<String> RAW = ArticleFormats.ALL.stream()
            .flatMap(format -> format.endings().stream())
            .toList();

    /** Text first, since that is the annotation that sources have had longest. */
    static final List<String> ANNOTATED =
            textFirst().stream().map(ending -> ending + AnnotationTarget.ENDING).toList();

    private ArticleForm() {}

    /** The keys that the other forms of a document's article would have. */
    public static List<String> others(String key) {
        Optional<String> own = ending(key);
        // Any file can be read as text, and its annotation is named after it.
        if (own.isEmpty()) {
            return List.of(
                    isAnnotation(key)
                            ? key.substring(0, key.length() - AnnotationTarget.ENDING.length())
                            : key + AnnotationTarget.ENDING);
        }
        String stem = key.substring(0, key.length() - own.get().length());
        String raw = isAnnotation(key) ? key.substring(0, key.length() - AnnotationTarget.ENDING.length()) : key;
        return Stream.concat(Stream.of(raw, raw + AnnotationTarget.ENDING), all().map(ending -> stem + ending))
                .filter(other -> !other.equals(key))
                .distinct()
                .toList();
    }

    static List<String> textFirst() {
        return Stream.concat(Stream.of(TEXT), RAW.stream()).distinct().toList();
    }

    /** In lower case. */
    static Optional<String> ending(String name) {
        return all().filter(ending -> endsWith(name, ending)).findFirst();
    }

    static boolean isAnnotation(String name) {
        return endsWith(name, AnnotationTarget.ENDING);
    }

    static boolean endsWith(String name, String ending) {
        return name.regionMatches(true, name.length() - ending.length(), ending, 0, ending.length());
    }

    private static Stream<String> all() {
        return Stream.concat(ANNOTATED.stream(), RAW.stream());
    }
}
