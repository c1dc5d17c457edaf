package org.taxabatch.catalog;

import java.util.List;
import java.util.stream.Stream;

/** The statuses of an execution, as Jakarta Batch names them. */
public final class Statuses {
    public static final List<String> UNFINISHED = List.of("STARTING", "STARTED", "STOPPING");
    public static final List<String> RESTARTABLE = List.of("STOPPED", "FAILED");
    public static final List<String> ALL = Stream.of(UNFINISHED, RESTARTABLE, List.of("COMPLETED", "ABANDONED"))
            .flatMap(List::stream)
            .toList();

    private Statuses() {}
}
