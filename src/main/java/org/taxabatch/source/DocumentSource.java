package org.taxabatch.source;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/** Articles in the order of their keys. */
public interface DocumentSource extends AutoCloseable {
    /** The next documents above {@code after}; none only at the end. */
    List<SourceDocument> page(@Nullable String after);

    /**
     * Reads a document whole.
     *
     * @throws BadInputException if this one cannot be read, though the source is there
     */
    byte[] read(SourceDocument document);

    default long count() {
        long count = 0;
        for (List<SourceDocument> page = page(null);
                !page.isEmpty();
                page = page(page.get(page.size() - 1).key())) {
            count += page.size();
        }
        return count;
    }

    @Override
    void close();
}
