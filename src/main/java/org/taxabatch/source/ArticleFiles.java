package org.taxabatch.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.source.FileChoice.Kind;
import org.taxabatch.source.SourceSurvey.Omission;

/** The files of a source that a job reads, one form of each article. Memory does not grow with their number. */
public final class ArticleFiles implements AutoCloseable {
    private final DocumentSource source;
    private final FileChoice choice;
    private final Kind askedFor;
    private UnpackedFiles files;

    /** Takes over the source, and looks through it if the choice depends on what it holds. */
    public ArticleFiles(DocumentSource source, FileChoice choice) {
        this.source = source;
        this.askedFor = choice.kind();
        this.files = new UnpackedFiles(source, null);
        try {
            this.choice = choice.kind() == Kind.EITHER && choice.names() == null
                    ? choice.as(hasAnnotated(source) ? Kind.ANNOTATED : Kind.RAW)
                    : choice;
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    public SourceSurvey survey() {
        SourceSurvey survey = new SourceSurvey();
        try (UnpackedFiles all = new UnpackedFiles(source, null)) {
            for (ListedFile file = all.next(); file != null; file = all.next()) {
                Optional<Omission> why = omission(file, all);
                if (why.isPresent()) {
                    survey.omit(why.get(), file);
                } else {
                    survey.choose();
                }
            }
        }
        return survey;
    }

    /** Goes on after a {@link ListedFile#position}. */
    public void resumeAfter(@Nullable String position) {
        files.close();
        files = new UnpackedFiles(source, position);
    }

    /** Null at the end. */
    public @Nullable ListedFile next() {
        ListedFile file = files.next();
        while (file != null && omission(file, files).isPresent()) {
            file = files.next();
        }
        return file;
    }

    /** Whether the document with this key and name would be read, if it were there. */
    public boolean wouldRead(String key, String fileName) {
        // One annotated file would make it a source of annotated files.
        FileChoice then = ArticleForm.isAnnotation(fileName) ? choice.as(askedFor) : choice;
        int inside = key.indexOf(ListedFile.INSIDE);
        return inside < 0
                ? then.takes(fileName, null)
                : then.takes(lastPart(fileName), lastPart(key.substring(0, inside)));
    }

    /** The latest file, then the other raw forms of its article, which stand in if it cannot be read. */
    List<ListedFile> withStandIns(ListedFile file) {
        if (ArticleForm.isAnnotation(ListedFile.unzipped(file.name()))) {
            return List.of(file);
        }
        Stream<ListedFile> others = otherForms(file, choice.forms(), files).stream()
                .filter(other ->
                        !other.document().key().equalsIgnoreCase(file.document().key()));
        return Stream.concat(Stream.of(file), others).toList();
    }

    Kind askedFor() {
        return askedFor;
    }

    byte[] read(ListedFile file, int maxBytes) {
        return files.read(file, maxBytes);
    }

    @Override
    public void close() {
        files.close();
        source.close();
    }

    private static boolean hasAnnotated(DocumentSource source) {
        FileChoice annotated = FileChoice.forTraining(null);
        try (UnpackedFiles all = new UnpackedFiles(source, null)) {
            for (ListedFile file = all.next(); file != null; file = all.next()) {
                if (annotated.takes(file.name(), null) && !file.name().startsWith("._")) {
                    return true;
                }
            }
            return false;
        }
    }

    private Optional<Omission> omission(ListedFile file, UnpackedFiles listing) {
        // macOS puts a ._ file beside each file that it zips or copies to a foreign disk.
        if (file.name().startsWith("._")) {
            return Optional.of(Omission.HIDDEN);
        }
        if (file.isArchive() || (file.member() == null && source.isAlwaysRead(file.stored()))) {
            return Optional.empty();
        }
        boolean isHidden = file.path().startsWith(".") || file.path().contains("/.");
        if (!takes(file)) {
            return Optional.of(isHidden ? Omission.HIDDEN : whyNotTaken(file));
        }
        if (isHidden && choice.names() == null && choice.kind() == Kind.RAW) {
            return Optional.of(Omission.HIDDEN);
        }
        return hasBetterForm(file, listing) ? Optional.of(Omission.OTHER_FORM) : Optional.empty();
    }

    private boolean takes(ListedFile file) {
        return choice.takes(
                file.name(), file.member() == null ? null : file.stored().fileName());
    }

    private Omission whyNotTaken(ListedFile file) {
        if (choice.names() != null) {
            return Omission.NOT_NAMED;
        }
        if (ArticleForm.ending(ListedFile.unzipped(file.name())).isEmpty()) {
            return Omission.OTHER_KIND;
        }
        return choice.kind() == Kind.ANNOTATED ? Omission.NOT_ANNOTATED : Omission.NOT_RAW;
    }

    private boolean hasBetterForm(ListedFile file, UnpackedFiles listing) {
        if (listing.isAlsoUnpacked(file)
                || (file.isGzipped()
                        && listing.sibling(file, ListedFile.GZIP.length(), "")
                                .filter(this::takes)
                                .isPresent())) {
            return true;
        }
        String name = ListedFile.unzipped(file.name());
        // Annotations that are asked for by name are all read.
        if (choice.names() != null && ArticleForm.isAnnotation(name)) {
            return false;
        }
        List<String> forms = choice.forms();
        int rank = ArticleForm.ending(name).map(forms::indexOf).orElse(-1);
        return rank > 0 && !otherForms(file, forms.subList(0, rank), listing).isEmpty();
    }

    private List<ListedFile> otherForms(ListedFile file, List<String> endings, UnpackedFiles listing) {
        Optional<String> own = ArticleForm.ending(ListedFile.unzipped(file.name()));
        List<ListedFile> found = new ArrayList<>();
        if (own.isPresent()) {
            int length = own.get().length() + (file.isGzipped() ? ListedFile.GZIP.length() : 0);
            for (String ending : endings) {
                Stream.of(ending, ending.toUpperCase(Locale.ROOT), ending + ListedFile.GZIP)
                        .flatMap(end -> listing.sibling(file, length, end).stream())
                        .filter(this::takes)
                        .findFirst()
                        .ifPresent(found::add);
            }
        }
        return found;
    }

    private static String lastPart(String path) {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf(CouchSource.SEPARATOR)) + 1);
    }
}
