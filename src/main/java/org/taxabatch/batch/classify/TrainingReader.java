package org.taxabatch.batch.classify;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.Checkpoint;
import org.taxabatch.batch.Run;
import org.taxabatch.batch.extract.Article;
import org.taxabatch.batch.extract.ArticleReader;
import org.taxabatch.source.SourceDocument;
import org.taxabatch.taxon.Source;

/** Reads annotated articles, then one last item that stands for the fitting. */
@Named
@Dependent
public class TrainingReader extends ArticleReader {
    static final Article FIT = new Article(new SourceDocument("", new Source(null, null, null), null, 0), null);

    private boolean ended;

    @Inject
    TrainingReader(Run run) {
        super(run);
    }

    @Override
    public boolean readsRawText() {
        return false;
    }

    @Override
    public long start(Checkpoint checkpoint) {
        // What has been read is in memory only, so a restart reads it again.
        run.state().resume(Checkpoint.START);
        return super.start(checkpoint) + 1;
    }

    @Override
    @Nullable
    public Article next() {
        if (ended) {
            return null;
        }
        Article article = super.next();
        ended = article == null;
        return ended ? FIT : article;
    }
}
