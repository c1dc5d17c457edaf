package org.taxabatch.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/** A Parquet file, read one row group at a time. */
record ParquetFile(Path file, String name, Schema schema, long rowCount) implements TableFile {
    static ParquetFile inspect(Path file, String name) throws IOException {
        try (ParquetFileReader reader = open(file)) {
            List<Column> columns = reader.getFileMetaData().getSchema().getFields().stream()
                    .map(Column::new)
                    .toList();
            // Arrow's and Spark's keys list the columns, and would hide an added one or make readers fail.
            String pandas = reader.getFileMetaData().getKeyValueMetaData().get("pandas");
            Schema schema = new Schema(columns, pandas == null ? Map.of() : Map.of("pandas", pandas));
            return new ParquetFile(file, name, schema, reader.getRecordCount());
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(
                    "bad-table",
                    "\"" + file + "\" is not a whole Parquet file: it is cut short, damaged, encrypted or of another"
                            + " format. Copy or export it again.",
                    e);
        }
    }

    private static ParquetFileReader open(Path file) throws IOException {
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new ParquetCodecs())
                .usePageChecksumVerification(true)
                .build();
        return ParquetFileReader.open(new LocalInputFile(file), options);
    }

    @Override
    public Cursor rows(long firstNumber, long skipped) throws IOException {
        return new RowGroups(open(file), name, firstNumber, skipped);
    }

    private static final class RowGroups implements Cursor {
        private final ParquetFileReader reader;
        private final String name;
        private final long firstNumber;
        private final long skipped;
        private int nextGroup;
        private long groupEnd;
        private long count;
        private @Nullable RecordReader<Group> records;
        private String damage = "";

        RowGroups(ParquetFileReader reader, String name, long firstNumber, long skipped) {
            this.reader = reader;
            this.name = name;
            this.firstNumber = firstNumber;
            this.skipped = skipped;
        }

        @Override
        public @Nullable InputRow next() throws IOException {
            while (count < groupEnd || openGroup()) {
                InputRow row = read(firstNumber + count++);
                if (count > skipped) {
                    return row;
                }
            }
            return null;
        }

        private boolean openGroup() throws IOException {
            List<BlockMetaData> groups = reader.getRowGroups();
            while (groupEnd <= Math.max(count, skipped)) {
                if (nextGroup == groups.size()) {
                    count = groupEnd;
                    return false;
                }
                count = groupEnd;
                groupEnd += groups.get(nextGroup++).getRowCount();
            }
            MessageType type = reader.getFileMetaData().getSchema();
            try {
                records = new ColumnIOFactory(reader.getFileMetaData().getCreatedBy())
                        .getColumnIO(type)
                        .getRecordReader(reader.readRowGroup(nextGroup - 1), new GroupRecordConverter(type));
            } catch (RuntimeException e) {
                giveUpGroup(e);
            }
            return true;
        }

        private InputRow read(long number) {
            String place = name + "#" + count;
            if (records != null) {
                try {
                    Map<String, @Nullable Object> values = ParquetValues.fields(records.read());
                    long size = values.values().stream()
                            .mapToLong(value -> value instanceof String text ? text.length() : 0)
                            .sum();
                    return size > Limits.ROW_CHARACTERS
                            ? InputRow.Bad.tooLarge(number, place, Limits.TOO_LONG)
                            : new InputRow.Good(number, place, new Row(values));
                } catch (RuntimeException e) {
                    giveUpGroup(e);
                }
            }
            return InputRow.Bad.malformed(number, place, damage);
        }

        // After a bad page the columns are out of step, so the rest of the group cannot be trusted.
        private void giveUpGroup(RuntimeException cause) {
            records = null;
            damage = "Row group " + nextGroup + " is damaged (" + cause.getMessage() + "). Export the file again.";
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
