package org.taxabatch.source;

import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/** All the files or attachments of a source, in the order of their keys. */
public interface DocumentSource extends AutoCloseable {
    /** The next documents above {@code after}; none only at the end. */
    List<SourceDocument> page(@Nullable String after);

    /**
     * Reads a document whole.
     *
     * @throws BadInputException if this one cannot be read, though the source is there
     */
    byte[] read(SourceDocument document);

    /** Opens an archive, to read parts of it. Throws as {@link #read} does. */
    SeekableByteChannel open(SourceDocument document);

    Optional<SourceDocument> find(String key);

    /** Whether it is read whatever its name: it is the source itself, or a folder that could not be listed. */
    boolean isAlwaysRead(SourceDocument document);

    @Override
    void close();
}
