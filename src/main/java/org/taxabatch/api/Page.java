package org.taxabatch.api;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A part of a list.
 *
 * @param next the cursor for the next part; absent at the end
 */
public record Page<T>(List<T> items, @Nullable String next) {
    /** {@code fetch} is asked for one item more than the page holds, to tell whether there are more. */
    static <T> Page<T> of(int limit, IntFunction<List<T>> fetch, Function<T, Object> cursor) {
        List<T> items = fetch.apply(Requests.limit(limit) + 1);
        return items.size() > limit
                ? new Page<>(
                        List.copyOf(items.subList(0, limit)),
                        cursor.apply(items.get(limit - 1)).toString())
                : new Page<>(items, null);
    }
}
