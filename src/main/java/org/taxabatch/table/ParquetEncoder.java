package org.taxabatch.table;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;

/** Stages a {@link ParquetSpool} and makes a Parquet file of it, holding one row group in memory at a time. */
final class ParquetEncoder implements RowEncoder.Packed {
    private static final long ROW_GROUP_BYTES = 16 << 20;
    private static final int TRUNCATED_STATISTICS = 64;

    private final Schema schema;
    private final MessageType type;

    ParquetEncoder(Schema schema) {
        this.schema = schema;
        this.type = schema.parquet();
    }

    @Override
    public void write(Row row, DataOutputStream out) throws IOException {
        ParquetSpool.write(type, row.values(), out);
    }

    @Override
    public List<String> pack(Path spool, long rows, Path output) throws IOException {
        Map<String, String> metadata = new TreeMap<>(schema.metadata());
        metadata.put("taxabatch.format", "1");
        ParquetProperties properties = ParquetProperties.builder()
                .withStatisticsTruncateLength(TRUNCATED_STATISTICS)
                .withMinRowCountForPageSizeCheck(1)
                .build();
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(spool)));
                ParquetFileWriter file = new ParquetFileWriter(
                        new LocalOutputFile(output),
                        type,
                        ParquetFileWriter.Mode.OVERWRITE,
                        ROW_GROUP_BYTES,
                        0,
                        null,
                        properties)) {
            file.start();
            for (long left = rows; left > 0; ) {
                left -= writeRowGroup(in, left, properties, file);
            }
            file.end(metadata);
        }
        return List.of();
    }

    private long writeRowGroup(DataInputStream in, long left, ParquetProperties properties, ParquetFileWriter file)
            throws IOException {
        try (ColumnChunkPageWriteStore pages = new ColumnChunkPageWriteStore(
                        new ParquetCodecs().getCompressor(CompressionCodecName.SNAPPY),
                        type,
                        properties.getAllocator(),
                        TRUNCATED_STATISTICS,
                        true);
                ColumnWriteStore columns = properties.newColumnWriteStore(type, pages)) {
            RecordConsumer consumer = new ColumnIOFactory().getColumnIO(type).getRecordWriter(columns);
            long count = 0;
            for (; count < left && columns.getBufferedSize() < ROW_GROUP_BYTES; count++) {
                consumer.startMessage();
                ParquetSpool.replay(type, in, consumer);
                consumer.endMessage();
            }
            consumer.flush();
            file.startBlock(count);
            columns.flush();
            pages.flushToFileWriter(file);
            file.endBlock();
            return count;
        }
    }
}
