package org.taxabatch.batch.extract;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.classify.Classifier;
import org.taxabatch.error.BadInputException;
import org.taxabatch.installation.Locations;
import org.taxabatch.source.AnnotationTarget;
import org.taxabatch.source.ArticleFiles;
import org.taxabatch.source.ArticleLoader;
import org.taxabatch.source.FileChoice;
import org.taxabatch.source.LoadedArticle;
import org.taxabatch.source.SourceSurvey;
import org.taxabatch.text.TextDecoder;

/** A step's way through the articles of a source. One that cannot be read is a problem, not a failure of the step. */
public final class SourceArticles implements AutoCloseable {
    private final StepProgress progress;
    private final String location;
    private final FileChoice choice;
    private final ArticleFiles files;
    private final ArticleLoader loader;

    /**
     * Opens the source.
     *
     * @param classifierFile null for the bundled classifier
     * @param corrections where someone's annotation of a raw article is looked for, to be read in its place
     */
    public SourceArticles(
            StepProgress progress,
            Locations locations,
            String location,
            FileChoice choice,
            @Nullable String classifierFile,
            @Nullable String encoding,
            @Nullable AnnotationTarget corrections)
            throws IOException {
        this.progress = progress;
        this.location = location;
        this.choice = choice;
        Classifier own = classifierFile == null ? null : Classifier.load(Path.of(classifierFile));
        Charset charset = encoding == null ? null : TextDecoder.charset(encoding);
        files = new ArticleFiles(locations.source(location), choice);
        loader = new ArticleLoader(
                files,
                () -> own == null ? Classifier.bundled() : own,
                charset,
                document -> corrections == null ? Optional.empty() : corrections.others(document));
    }

    /** The annotations in {@code folder}, or without one those beside the source's articles. */
    public static AnnotationTarget annotations(Locations locations, String source, @Nullable String folder) {
        boolean oneFile = !Locations.isCouchDb(source) && Files.isRegularFile(Path.of(source));
        return locations.annotations(requireNonNullElse(
                folder, oneFile ? String.valueOf(Path.of(source).getParent()) : source));
    }

    /** Goes to the article after {@code position}, says what is passed over, and returns how many there are in all. */
    public long resumeAfter(@Nullable String position) {
        SourceSurvey survey = files.survey();
        survey.account().forEach(progress::log);
        if (position == null) {
            progress.tally().add("passedOver", survey.passedOver());
        }
        if (survey.chosen() == 0) {
            String nothing = "Nothing to read: " + location + " holds no "
                    + (Locations.isCouchDb(location) ? "attachment" : "file") + " named " + choice.describe()
                    + ". Check source= and attachments=.";
            // A new database may well be empty, while an empty folder is mostly the wrong one, or not mounted.
            if (!Locations.isCouchDb(location) || survey.passedOver() > 0) {
                throw new BadInputException("nothing-to-read", nothing);
            }
            progress.log(nothing);
        }
        files.resumeAfter(position);
        return survey.chosen();
    }

    /** Null at the end. */
    public @Nullable LoadedArticle next() {
        LoadedArticle article = loader.next();
        if (article != null) {
            progress.tally().add("documents", 1);
            article.problems().forEach(progress::problem);
            if (article.annotated() == null) {
                progress.countFailure();
            }
        }
        return article;
    }

    @Override
    public void close() {
        files.close();
    }
}
