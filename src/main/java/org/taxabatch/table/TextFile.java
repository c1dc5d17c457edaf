package org.taxabatch.table;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.taxabatch.text.TextDecoder;

/**
 * A file of an input table, with what it takes to read it as text.
 *
 * @param encoding null to detect it
 */
record TextFile(Path path, @Nullable Charset encoding) {
    Reader open() throws IOException {
        return open(warning -> {});
    }

    /** {@code warn} is told if the encoding had to be guessed, or does not fit. */
    Reader open(Consumer<String> warn) throws IOException {
        return TextDecoder.open(path, encoding, warn);
    }
}
