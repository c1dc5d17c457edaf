package org.taxabatch.execution;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The parameters of an execution as the job repository has them, with ours, whose names start with an underscore. */
public record Arguments(Map<String, String> values) {
    /** Names a job instance, through all its restarts. */
    public static final String RUN = "_run";
    /** Names the server process that an execution runs in. */
    public static final String NODE = "_node";
    /** Names the home that a job began in, which has its embedded store. */
    public static final String HOME = "_home";

    public static final String USER = "_user";
    public static final String IDEMPOTENCY = "_idempotency";
    /** Marks an execution that the server started by itself, and counts those in a row. */
    public static final String RECOVERIES = "_recoveries";

    /** Reads JBeret's column of {@code name = value} lines. */
    public static Arguments ofStored(@Nullable String stored) {
        return new Arguments(requireNonNullElse(stored, "")
                .lines()
                .map(line -> line.split(" = ", 2))
                .filter(pair -> pair.length == 2 && !pair[1].isEmpty())
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    /** The parameters as the user knows them. */
    public Map<String, String> declared() {
        Map<String, String> declared = new TreeMap<>(values);
        declared.keySet().removeIf(name -> name.startsWith("_") || name.startsWith("jberet."));
        return declared;
    }

    public String text(String name) {
        return requireNonNull(values.get(name), name);
    }

    public Optional<String> find(String name) {
        return Optional.ofNullable(values.get(name));
    }
}
