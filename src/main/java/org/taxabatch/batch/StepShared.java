package org.taxabatch.batch;

import jakarta.batch.runtime.context.JobContext;
import jakarta.batch.runtime.context.StepContext;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Produces;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.taxabatch.execution.CoordinatorLock;
import org.taxabatch.execution.Journal;
import org.taxabatch.execution.Metrics;
import org.taxabatch.installation.Installation;
import org.taxabatch.installation.Locations;

/** Holds what the artifacts of one running step share. */
@Dependent
public class StepShared {
    private record Objects(Map<Class<?>, Object> byType) {}

    /** The step's one object of this type. JBeret's own step scope works only on the step's thread. */
    public static <T> T of(StepContext step, Class<T> type, Supplier<T> maker) {
        if (step.getTransientUserData() == null) {
            step.setTransientUserData(new Objects(new HashMap<>()));
        }
        return type.cast(((Objects) step.getTransientUserData()).byType().computeIfAbsent(type, unused -> maker.get()));
    }

    @Produces
    static StepProgress progress(
            JobContext job, StepContext step, Journal journal, Metrics metrics, CoordinatorLock lock) {
        return of(step, StepProgress.class, () -> new StepProgress(job, step, journal, metrics, lock));
    }

    @Produces
    static InputTable input(StepContext step) {
        return of(step, InputTable.class, InputTable::new);
    }

    /** A step waits for a CouchDB that is down, until its job is stopped. */
    @Produces
    static Locations locations(Installation installation, StepProgress progress) {
        return installation.locations(progress::isStopping);
    }
}
