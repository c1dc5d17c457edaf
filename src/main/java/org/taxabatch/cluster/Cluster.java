package org.taxabatch.cluster;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.translate.Translator;

/** A process's part in a cluster, by its settings. With none, nothing of Artemis is loaded. */
public final class Cluster implements AutoCloseable {
    static final String WAIT = "TAXABATCH_WORKER_WAIT";

    private static final Duration UNANSWERED = Duration.ofSeconds(15);

    private final Function<String, Optional<String>> settings;
    private volatile @Nullable EmbeddedBroker embedded;

    public Cluster(Function<String, Optional<String>> settings) {
        this.settings = settings;
    }

    /** Starts the embedded broker, if the settings ask for one. */
    public void startBroker(Path scratch) {
        if (settings.apply(Broker.LISTEN).isPresent()) {
            embedded = new EmbeddedBroker(Broker.of(settings, Broker.LISTEN).orElseThrow(), scratch);
        }
    }

    /** Throws BadInputException if the settings name no broker, or are faulty. */
    public void check() {
        broker();
        jobPatience();
    }

    /** How long a job waits for a worker. */
    public Duration jobPatience() {
        String seconds = settings.apply(WAIT).orElse("600");
        if (!seconds.matches("[1-9]\\d{0,8}")) {
            throw new BadInputException("bad-setting", WAIT + " must be a whole number of seconds, 1 or more.");
        }
        return Duration.ofSeconds(Long.parseLong(seconds));
    }

    /** A translator whose work is done by the workers that have this recipe. It tells {@code log} about them. */
    public Translator open(Recipe recipe, Duration patience, Consumer<String> log) {
        return new ClusterTranslator(broker(), recipe, new ClusterTranslator.Patience(patience, UNANSWERED), log);
    }

    /** Starts a worker, which owns {@code translator} from now on. */
    public Worker join(Translator translator, String name) {
        return new Worker(broker(), translator, name);
    }

    private Broker broker() {
        EmbeddedBroker own = embedded;
        if (own != null) {
            return own.inside();
        }
        // A worker on the coordinator's machine can share its settings.
        return Broker.of(settings, Broker.URL)
                .or(() -> Broker.of(settings, Broker.LISTEN)
                        .map(near -> near.at(near.url().replaceFirst("//(0\\.0\\.0\\.0|\\[::]):", "//127.0.0.1:"))))
                .orElseThrow(() -> new BadInputException(
                        "bad-setting",
                        "No broker is set up. Set " + Broker.LISTEN + " to run one in the coordinator, or " + Broker.URL
                                + " to use one that runs elsewhere."));
    }

    @Override
    public void close() {
        EmbeddedBroker own = embedded;
        if (own != null) {
            own.close();
        }
    }
}
