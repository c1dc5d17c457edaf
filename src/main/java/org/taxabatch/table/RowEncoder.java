package org.taxabatch.table;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The bytes that are staged for the rows of a table in one format. Safe on any thread. */
interface RowEncoder {
    default void writeHeader(DataOutputStream out) throws IOException {}

    void write(Row row, DataOutputStream out) throws IOException;

    /** A format that cannot be appended to, so that its file is made from the staged rows at the end. */
    interface Packed extends RowEncoder {
        /** Returns sentences about anything that the format could not hold. */
        List<String> pack(Path staged, long rows, Path file) throws IOException;
    }
}
