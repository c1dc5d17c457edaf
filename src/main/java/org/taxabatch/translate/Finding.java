package org.taxabatch.translate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.llm.Generation.Value;

/**
 * A value that a model found, on its way to becoming a trait.
 *
 * @param owner the structure and any parts
 * @param start where it begins in the clean text of the whole description
 */
record Finding(
        List<String> owner,
        String attribute,
        int start,
        int end,
        @Nullable Double confidence) {
    /** The value's offsets count from the segment's start. */
    static Finding of(List<String> path, Value value, Segment segment) {
        int last = path.size() - 1;
        return new Finding(
                path.subList(0, last),
                path.get(last),
                segment.start() + value.start(),
                segment.start() + value.end(),
                value.confidence());
    }

    String structure() {
        return owner.get(0);
    }

    Finding under(List<String> otherOwner) {
        return new Finding(List.copyOf(otherOwner), attribute, start, end, confidence);
    }

    List<String> path() {
        List<String> path = new ArrayList<>(owner);
        path.add(attribute);
        return path;
    }
}
