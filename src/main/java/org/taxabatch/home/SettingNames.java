package org.taxabatch.home;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The names of the settings, so that a misspelt one is not passed over in silence. */
public final class SettingNames {
    private static final String PREFIX = "TAXABATCH_";
    private static final List<String> KNOWN = List.of(
            "AUTO_RESTART",
            "BROKER_LISTEN",
            "BROKER_PASSWORD",
            "BROKER_URL",
            "BROKER_USER",
            "BUILD",
            "CHUNK_ITEMS",
            "DATABASE_PASSWORD",
            "DATABASE_URL",
            "DATABASE_USER",
            "HOME",
            "JAVA_OPTS",
            "JOB_THREADS",
            "MAX_JOBS",
            "PASSWORD",
            "PATIENCE",
            "ROOTS",
            "SERVER",
            "TLS_KEYSTORE",
            "TLS_PASSWORD",
            "TLS_PORT",
            "USER",
            "WORKER_WAIT");
    /** Those of inference servers, those that the launcher sets, and those that Kubernetes sets for a service of our name. */
    private static final Pattern FAMILIES = Pattern.compile(
            "ENDPOINT_\\w+_(URL|MODEL|KEY|CONCURRENCY|CONTEXT|TIMEOUT)"
                    + "|JDBC_(DRIVER|URL|USER|PASSWORD)|WORKER_PARAMETERS|(\\w+_)?(SERVICE_(HOST|PORT\\w*)|PORT_\\d+_\\w+)|(COUCHDB_|POSTGRES_)?PORT");

    private SettingNames() {}

    /** A sentence for each name that looks like one of ours, and is none. */
    public static List<String> complaints(Collection<String> names) {
        return names.stream()
                .filter(name -> name.startsWith(PREFIX))
                .map(name -> name.substring(PREFIX.length()))
                .filter(name -> !KNOWN.contains(name) && !FAMILIES.matcher(name).matches())
                .distinct()
                .sorted()
                .map(name -> PREFIX + name + " is not a setting, and has no effect. The nearest is " + PREFIX
                        + nearest(name) + ".")
                .toList();
    }

    /** The name that shares the most pairs of neighbouring letters with it. */
    private static String nearest(String name) {
        return Collections.max(
                KNOWN,
                Comparator.comparingDouble(known -> (double) IntStream.range(1, name.length())
                                .filter(end -> known.contains(name.substring(end - 1, end + 1)))
                                .count()
                        / (known.length() + name.length())));
    }
}
