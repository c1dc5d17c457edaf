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

    /** This column under another name. */
    public Column named(String name) {
        return copy(name, type.getRepetition());
    }

    /** This column, allowed to hold nulls. */
    public Column orNull() {
        return isNullable() ? this : copy(name(), Repetition.OPTIONAL);
    }

    private Column copy(String name, Repetition repetition) {
        return new Column(
                type.isPrimitive()
                        ? Types.primitive(type.asPrimitiveType().getPrimitiveTypeName(), repetition)
                                .length(type.asPrimitiveType().getTypeLength())
                                .as(type.getLogicalTypeAnnotation())
                                .named(name)
                        : Types.buildGroup(repetition)
                                .as(type.getLogicalTypeAnnotation())
                                .addFields(type.asGroupType().getFields().toArray(Type[]::new))
                                .named(name));
    }
}
