package org.taxabatch.cluster;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.taxabatch.taxon.Recipe;

/** The workers that a job has heard from lately. It tells the job's log who comes, goes and refuses. */
final class Roster {
    private static final long SILENCE = Duration.ofSeconds(10).toNanos();
    private static final int MOST_FOR_ONE = 4096;

    private record Heard(Presence presence, long at) {}

    private final Map<String, Heard> workers = new TreeMap<>();
    private final Recipe recipe;
    private final Consumer<String> log;
    private volatile int capacity;

    Roster(Recipe recipe, Consumer<String> log) {
        this.recipe = recipe;
        this.log = log;
    }

    /** How many descriptions the willing workers take at once. Any thread may ask. */
    int capacity() {
        return capacity;
    }

    void hear(Presence worker) {
        if (worker.capacity() <= 0) {
            remove(worker, "left");
        } else if (workers.put(worker.name(), new Heard(worker, System.nanoTime())) == null) {
            count();
            log.accept(
                    isWilling(worker)
                            ? "Worker " + worker.name() + " joined, and takes " + worker.capacity()
                                    + " descriptions at a time."
                            : refusal(worker));
        }
    }

    void forgetTheSilent() {
        for (Heard heard : List.copyOf(workers.values())) {
            if (System.nanoTime() - heard.at() > SILENCE) {
                remove(heard.presence(), "has gone silent");
            }
        }
    }

    boolean isAnyBusy() {
        return willing().anyMatch(worker -> worker.busy() > 0);
    }

    /** Why nobody takes the work, and the way out. */
    String absence() {
        return workers.values().stream()
                .findFirst()
                .map(heard -> "No worker takes this job. " + refusal(heard.presence()))
                .orElse("No worker is connected. Start one with `taxabatch worker` and the job's model parameters.");
    }

    private void remove(Presence worker, String how) {
        if (workers.remove(worker.name()) != null && isWilling(worker)) {
            count();
            log.accept("Worker " + worker.name() + " " + how + ". What it had begun goes to the others.");
        }
    }

    private void count() {
        capacity = willing()
                .mapToInt(worker -> Math.min(worker.capacity(), MOST_FOR_ONE))
                .sum();
    }

    private Stream<Presence> willing() {
        return workers.values().stream().map(Heard::presence).filter(this::isWilling);
    }

    private boolean isWilling(Presence worker) {
        return worker.recipe().givesSameResults(recipe);
    }

    private String refusal(Presence worker) {
        Recipe its = worker.recipe();
        String difference;
        if (!Objects.equals(its.adapterHash(), recipe.adapterHash())) {
            difference = "another adapter";
        } else if (!its.modelHash().equals(recipe.modelHash())) {
            difference = its.model().equals(recipe.model())
                    ? "other files for the model " + its.model()
                    : "the model " + its.model() + ", not " + recipe.model();
        } else {
            difference = "another prompt, vocabulary, grounding, transform, maxLength or maxNewTokens";
        }
        return "Worker " + worker.name() + " refuses the work: it has " + difference
                + ". Give it the same model parameters as the job.";
    }
}
