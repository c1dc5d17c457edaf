package org.taxabatch.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Turns a Parquet record into the lists, maps and scalars of a {@link Row}. */
final class ParquetValues {
    private static final List<LogicalTypeAnnotation> TEXT = List.of(
            LogicalTypeAnnotation.stringType(), LogicalTypeAnnotation.enumType(), LogicalTypeAnnotation.jsonType());

    private ParquetValues() {}

    static Map<String, @Nullable Object> fields(Group group) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        GroupType type = group.getType();
        for (int i = 0; i < type.getFieldCount(); i++) {
            values.put(type.getFieldName(i), field(group, i));
        }
        return values;
    }

    private static @Nullable Object field(Group group, int field) {
        int count = group.getFieldRepetitionCount(field);
        if (!group.getType().getType(field).isRepetition(Type.Repetition.REPEATED)) {
            return count == 0 ? null : single(group, field, 0);
        }
        List<@Nullable Object> list = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            list.add(single(group, field, i));
        }
        return list;
    }

    private static @Nullable Object single(Group parent, int field, int index) {
        Type type = parent.getType().getType(field);
        if (type.isPrimitive()) {
            return primitive(type.asPrimitiveType(), parent, field, index);
        }
        Group group = parent.getGroup(field, index);
        return switch (Nesting.of(type.asGroupType())) {
            case STRUCT -> fields(group);
            case LEGACY_LIST -> field(group, 0);
            case LIST -> {
                List<@Nullable Object> list = new ArrayList<>();
                for (int i = 0; i < group.getFieldRepetitionCount(0); i++) {
                    list.add(field(group.getGroup(0, i), 0));
                }
                yield list;
            }
            case MAP -> {
                Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
                for (int i = 0; i < group.getFieldRepetitionCount(0); i++) {
                    map.put(field(group.getGroup(0, i), 0), field(group.getGroup(0, i), 1));
                }
                yield map;
            }
        };
    }

    private static Object primitive(PrimitiveType type, Group group, int field, int index) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        return switch (type.getPrimitiveTypeName()) {
            case BOOLEAN -> group.getBoolean(field, index);
            case INT32 -> group.getInteger(field, index);
            case INT64 -> group.getLong(field, index);
            case FLOAT -> group.getFloat(field, index);
            case DOUBLE -> group.getDouble(field, index);
            case INT96 -> group.getInt96(field, index).copy();
            case BINARY, FIXED_LEN_BYTE_ARRAY ->
                meaning != null && TEXT.contains(meaning)
                        ? group.getString(field, index)
                        : group.getBinary(field, index).copy();
        };
    }
}
