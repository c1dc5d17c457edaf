package org.taxabatch.table;

import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;

/** What a Parquet group stands for, by the format's rules for old and new writers. */
enum Nesting {
    /** A repeated group that wraps each element. */
    LIST,
    /** A repeated field that is itself the element. */
    LEGACY_LIST,
    MAP,
    STRUCT;

    static Nesting of(GroupType group) {
        LogicalTypeAnnotation annotation = group.getLogicalTypeAnnotation();
        if (annotation == null
                || group.getFieldCount() != 1
                || !group.getType(0).isRepetition(Type.Repetition.REPEATED)) {
            return STRUCT;
        }
        Type repeated = group.getType(0);
        int fields = repeated.isPrimitive() ? 0 : repeated.asGroupType().getFieldCount();
        if (!(annotation instanceof LogicalTypeAnnotation.ListLogicalTypeAnnotation)) {
            return fields == 2 ? MAP : LEGACY_LIST;
        }
        boolean legacyName =
                repeated.getName().equals("array") || repeated.getName().equals(group.getName() + "_tuple");
        return fields == 1 && !legacyName ? LIST : LEGACY_LIST;
    }

    /** A field of the repeated group: a list's element (0), or a map's key (0) or value (1). */
    static Type inner(GroupType group, int index) {
        return group.getType(0).asGroupType().getType(index);
    }
}
