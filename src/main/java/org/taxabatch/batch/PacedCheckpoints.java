package org.taxabatch.batch;

import jakarta.batch.api.chunk.AbstractCheckpointAlgorithm;
import jakarta.batch.runtime.context.StepContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.time.Duration;
import java.util.Properties;
import org.taxabatch.installation.Settings;

/** Ends a chunk after a second, so that progress shows and a kill costs little, or when it is full. */
@Named
@Dependent
public class PacedCheckpoints extends AbstractCheckpointAlgorithm {
    private static final long PACE = Duration.ofSeconds(1).toNanos();

    private final int mostItems;
    private final int timeout;
    private int items;
    private long begun;

    @Inject
    PacedCheckpoints(StepContext step, Settings settings) {
        Properties properties = step.getProperties();
        mostItems = settings.number("TAXABATCH_CHUNK_ITEMS", Integer.parseInt(properties.getProperty("chunkItems")));
        timeout = Integer.parseInt(properties.getProperty("jakarta.transaction.global.timeout"));
    }

    @Override
    public int checkpointTimeout() {
        return timeout;
    }

    @Override
    public void beginCheckpoint() {
        items = 0;
        begun = System.nanoTime();
    }

    @Override
    public boolean isReadyToCheckpoint() {
        return ++items >= mostItems || System.nanoTime() - begun >= PACE;
    }
}
