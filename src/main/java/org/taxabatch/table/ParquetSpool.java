package org.taxabatch.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/**
 * Parquet records one after another, since a Parquet file cannot be appended to. Each field is its number of
 * occurrences and then each occurrence.
 */
final class ParquetSpool {
    private ParquetSpool() {}

    static void write(GroupType type, Map<?, ?> values, DataOutputStream out) throws IOException {
        for (Type field : type.getFields()) {
            writeField(field, values.get(field.getName()), out);
        }
    }

    /** Hands the next record's fields to Parquet. */
    static void replay(GroupType type, DataInputStream in, RecordConsumer consumer) throws IOException {
        for (int index = 0; index < type.getFieldCount(); index++) {
            Type field = type.getType(index);
            int count = field.isRepetition(Type.Repetition.REPEATED) ? in.readInt() : in.readByte();
            if (count == 0) {
                continue;
            }
            consumer.startField(field.getName(), index);
            for (int i = 0; i < count; i++) {
                if (field.isPrimitive()) {
                    replayPrimitive(field.asPrimitiveType(), in, consumer);
                } else {
                    consumer.startGroup();
                    replay(field.asGroupType(), in, consumer);
                    consumer.endGroup();
                }
            }
            consumer.endField(field.getName(), index);
        }
    }

    private static void writeField(Type type, @Nullable Object value, DataOutputStream out) throws IOException {
        if (type.isRepetition(Type.Repetition.REPEATED)) {
            List<?> list = value == null ? List.of() : (List<?>) value;
            out.writeInt(list.size());
            for (Object element : list) {
                writeSingle(type, element, out);
            }
        } else if (value == null) {
            if (type.isRepetition(Type.Repetition.REQUIRED)) {
                throw new BadInputException("bad-table", "\"" + type.getName() + "\" is required, but a row has none.");
            }
            out.writeByte(0);
        } else {
            out.writeByte(1);
            writeSingle(type, value, out);
        }
    }

    private static void writeSingle(Type type, Object value, DataOutputStream out) throws IOException {
        if (type.isPrimitive()) {
            writePrimitive(type.asPrimitiveType(), value, out);
            return;
        }
        GroupType group = type.asGroupType();
        switch (Nesting.of(group)) {
            case STRUCT -> write(group, (Map<?, ?>) value, out);
            case LEGACY_LIST -> writeField(group.getType(0), value, out);
            case LIST -> {
                out.writeInt(((List<?>) value).size());
                for (Object element : (List<?>) value) {
                    writeField(Nesting.inner(group, 0), element, out);
                }
            }
            case MAP -> {
                out.writeInt(((Map<?, ?>) value).size());
                for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
                    writeField(Nesting.inner(group, 0), entry.getKey(), out);
                    writeField(Nesting.inner(group, 1), entry.getValue(), out);
                }
            }
        }
    }

    private static void writePrimitive(PrimitiveType type, Object value, DataOutputStream out) throws IOException {
        switch (type.getPrimitiveTypeName()) {
            case BOOLEAN -> out.writeBoolean((Boolean) value);
            case INT32 -> out.writeInt(Math.toIntExact(((Number) value).longValue()));
            case INT64 -> out.writeLong(((Number) value).longValue());
            case FLOAT -> out.writeFloat(((Number) value).floatValue());
            case DOUBLE -> out.writeDouble(((Number) value).doubleValue());
            case BINARY, FIXED_LEN_BYTE_ARRAY, INT96 -> {
                byte[] bytes = value instanceof Binary binary ? binary.getBytes() : ((String) value).getBytes(UTF_8);
                out.writeInt(bytes.length);
                out.write(bytes);
            }
        }
    }

    private static void replayPrimitive(PrimitiveType type, DataInputStream in, RecordConsumer consumer)
            throws IOException {
        switch (type.getPrimitiveTypeName()) {
            case BOOLEAN -> consumer.addBoolean(in.readBoolean());
            case INT32 -> consumer.addInteger(in.readInt());
            case INT64 -> consumer.addLong(in.readLong());
            case FLOAT -> consumer.addFloat(in.readFloat());
            case DOUBLE -> consumer.addDouble(in.readDouble());
            case BINARY, FIXED_LEN_BYTE_ARRAY, INT96 ->
                consumer.addBinary(Binary.fromConstantByteArray(in.readNBytes(in.readInt())));
        }
    }
}
