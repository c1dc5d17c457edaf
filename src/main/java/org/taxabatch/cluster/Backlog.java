package org.taxabatch.cluster;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.taxon.Translation;

/** A job's descriptions that have no result yet: those that wait, and those that are out with the workers. */
final class Backlog {
    private static final int MOST_LOSSES = 3;

    /** A description and its result to come. */
    static final class Item {
        final String id = UUID.randomUUID().toString();
        final CompletableFuture<Translation> result = new CompletableFuture<>();
        final String description;
        private int losses;

        Item(String description) {
            this.description = description;
        }
    }

    private final Deque<Item> waiting = new ArrayDeque<>();
    private final Map<String, Item> out = new LinkedHashMap<>();
    private final Recipe recipe;

    Backlog(Recipe recipe) {
        this.recipe = recipe;
    }

    void add(Item item) {
        waiting.add(item);
    }

    /** The next to send, unless {@code limit} are out. */
    @Nullable
    Item take(int limit) {
        while (out.size() < limit && !waiting.isEmpty()) {
            Item item = waiting.remove();
            if (!item.result.isDone()) {
                out.put(item.id, item);
                return item;
            }
        }
        return null;
    }

    /** Ignores a second answer, and one to another text or under another recipe. */
    void answer(String id, Translation translation) {
        Item item = out.get(id);
        if (item != null
                && translation.recipe().givesSameResults(recipe)
                && translation.descriptionHash().equals(Sha256.hex(item.description))) {
            out.remove(id);
            // Under the job's name for the model, whatever the worker's folder is called.
            item.result.complete(new Translation(
                    translation.features(),
                    translation.status(),
                    translation.reason(),
                    translation.notes(),
                    recipe,
                    translation.descriptionHash()));
        }
    }

    /** Puts all that is out back at the front. */
    void recall() {
        List<Item> items = new ArrayList<>(out.values());
        Collections.reverse(items);
        items.forEach(waiting::addFirst);
        out.clear();
    }

    /** As {@link #recall}, for messages that have vanished; one that keeps doing so is given up. */
    void recallLost() {
        for (Item item : out.values()) {
            if (++item.losses == MOST_LOSSES) {
                item.result.complete(Poison.of(
                        item.description,
                        recipe,
                        "It was sent " + MOST_LOSSES + " times, and no worker gave a readable answer."));
            }
        }
        recall();
    }

    int countOut() {
        return out.size();
    }

    boolean isEmpty() {
        return waiting.isEmpty() && out.isEmpty();
    }

    void fail(Throwable failure) {
        recall();
        waiting.forEach(item -> item.result.completeExceptionally(failure));
        waiting.clear();
    }
}
