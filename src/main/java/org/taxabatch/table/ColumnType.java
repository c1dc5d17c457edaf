package org.taxabatch.table;

import static org.apache.parquet.schema.LogicalTypeAnnotation.jsonType;
import static org.apache.parquet.schema.LogicalTypeAnnotation.stringType;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;

import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Type.Repetition;
import org.apache.parquet.schema.Types;

/** The types of the columns that are made here, as opposed to read from a Parquet file. */
public enum ColumnType {
    /** A {@code String}; also the type of JSON text such as {@code features_json}. */
    STRING,
    INT32,
    INT64,
    DOUBLE,
    BOOLEAN,
    /** A {@code List<String>}. */
    STRING_LIST,
    /** A {@code Map<String, @Nullable String>}. */
    STRING_MAP,
    /** A {@code String} of JSON that JSON Lines holds as the value itself, not as a string. */
    JSON_VALUE;

    Type named(String name, Repetition repetition) {
        return switch (this) {
            case STRING -> Types.primitive(BINARY, repetition).as(stringType()).named(name);
            case JSON_VALUE ->
                Types.primitive(BINARY, repetition).as(jsonType()).named(name);
            case INT32, INT64, DOUBLE, BOOLEAN ->
                Types.primitive(PrimitiveTypeName.valueOf(name()), repetition).named(name);
            case STRING_LIST ->
                Types.list(repetition)
                        .element(STRING.named("element", Repetition.OPTIONAL))
                        .named(name);
            case STRING_MAP ->
                Types.map(repetition)
                        .key(STRING.named("key", Repetition.REQUIRED))
                        .value(STRING.named("value", Repetition.OPTIONAL))
                        .named(name);
        };
    }
}
