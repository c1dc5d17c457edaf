package org.taxabatch.table;

import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Type.Repetition;
import org.apache.parquet.schema.Types;

/** A named, typed column. Parquet's types describe the columns of every format, so foreign ones pass through. */
public record Column(Type type) {
    public static Column required(String name, ColumnType type) {
        return new Column(type.named(name, Repetition.REQUIRED));
    }

    public static Column nullable(String name, ColumnType type) {
        return new Column(type.named(name, Repetition.OPTIONAL));
    }

    public String name() {
        return type.getName();
    }

    public boolean isNullable() {
        return !type.isRepetition(Repetition.REQUIRED);
    }

    /** This column, allowed to hold nulls. */
    public Column orNull() {
        if (isNullable()) {
            return this;
        }
        return new Column(
                type.isPrimitive()
                        ? Types.optional(type.asPrimitiveType().getPrimitiveTypeName())
                                .length(type.asPrimitiveType().getTypeLength())
                                .as(type.getLogicalTypeAnnotation())
                                .named(name())
                        : Types.optionalGroup()
                                .as(type.getLogicalTypeAnnotation())
                                .addFields(type.asGroupType().getFields().toArray(Type[]::new))
                                .named(name()));
    }
}
