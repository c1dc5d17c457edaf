package org.taxabatch.batch;

import jakarta.json.JsonValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Problem;

/** What the reader, processor and writer of a running step share. A chunk that fails takes it along unsaved. */
public final class StepState {
    private final List<Problem> problems = new ArrayList<>();
    private Tally tally = new Tally(JsonValue.EMPTY_JSON_OBJECT);
    private @Nullable String key;
    private @Nullable String keyBefore;
    private long done;
    private boolean halted;
    private @Nullable TableOutput output;

    public void resume(Checkpoint checkpoint) {
        key = checkpoint.key();
        done = checkpoint.done();
        tally = new Tally(checkpoint.tally());
    }

    void advance(String next) {
        if (!halted) {
            keyBefore = key;
            key = next;
            done++;
        }
    }

    /** Takes back the item last read, which a stop has cut short, and holds the checkpoint there. */
    void halt() {
        if (!halted) {
            halted = true;
            key = keyBefore;
            done--;
        }
    }

    boolean isHalted() {
        return halted;
    }

    @Nullable
    public String key() {
        return key;
    }

    long done() {
        return done;
    }

    Tally tally() {
        return tally;
    }

    List<Problem> problems() {
        return problems;
    }

    void writeTo(TableOutput output) {
        this.output = output;
    }

    public Optional<TableOutput> output() {
        return Optional.ofNullable(output);
    }

    Checkpoint checkpoint() throws IOException {
        return new Checkpoint(key, done, tally.saved(), output == null ? null : output.checkpoint());
    }
}
