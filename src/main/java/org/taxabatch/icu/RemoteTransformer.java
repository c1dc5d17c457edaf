package org.taxabatch.icu;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/** Transforms texts in an ICU service. A text whose call fails is kept as it was, with the reason. */
public final class RemoteTransformer implements TextTransformer {
    private static final int PROTOCOL_BATCH_LIMIT = 1_000;
    // At six bytes for an escaped character this stays below a server's usual limit of 10 MB.
    private static final int BATCH_CHARACTERS = 1_500_000;

    private final TextOperation operation;
    private final IcuClient client;
    private final int batchSize;

    /**
     * Checks that the service is healthy and accepts the credentials and the operation.
     *
     * @param url the service, such as {@code http://user:password@host:8080/icu}
     * @throws BadInputException for a bad setting
     * @throws IOException if the service cannot be used
     */
    public RemoteTransformer(TextOperation operation, String url, int batchSize, Duration timeout) throws IOException {
        this(operation, new IcuClient(url, timeout, Duration.ofSeconds(1)), batchSize);
    }

    RemoteTransformer(TextOperation operation, IcuClient client, int batchSize) throws IOException {
        if (batchSize < 1) {
            throw new BadInputException(
                    "bad-setting", "ICU_BATCH_SIZE is " + batchSize + ". Set it between 1 and 1000.");
        }
        this.operation = operation;
        this.client = client;
        this.batchSize = Math.min(batchSize, PROTOCOL_BATCH_LIMIT);
        client.checkHealth();
        // Health needs no password, so without this a wrong one would fail every row instead of the job.
        try {
            applySteps(List.of("a"));
        } catch (IcuClient.Refusal e) {
            throw e;
        } catch (IOException e) {
            Logger.getLogger(RemoteTransformer.class.getName()).warning(e.getMessage());
        }
    }

    @Override
    public int batchSize() {
        return batchSize;
    }

    @Override
    public boolean isConcurrent() {
        return false;
    }

    @Override
    public List<Result> transform(List<? extends @Nullable String> texts) {
        List<Result> done = new ArrayList<>();
        List<String> batch = new ArrayList<>();
        long characters = 0;
        for (String text : texts) {
            if (text == null) {
                continue;
            }
            if (batch.size() == batchSize || characters + text.length() > BATCH_CHARACTERS) {
                send(batch, done);
                batch.clear();
                characters = 0;
            }
            batch.add(text);
            characters += text.length();
        }
        send(batch, done);
        Iterator<Result> next = done.iterator();
        return texts.stream()
                .map(text -> text == null ? Result.of(null) : next.next())
                .toList();
    }

    private void send(List<String> batch, List<Result> done) {
        if (batch.isEmpty()) {
            return;
        }
        try {
            applySteps(batch).forEach(text -> done.add(Result.of(text)));
        } catch (IOException e) {
            boolean textAtFault = e instanceof IcuClient.Refusal refusal && refusal.isAboutContent();
            if (textAtFault && batch.size() > 1) {
                // Halving finds the text that is refused, so that its neighbours are not given up with it.
                send(batch.subList(0, batch.size() / 2), done);
                send(batch.subList(batch.size() / 2, batch.size()), done);
                return;
            }
            Failure failure =
                    new Failure(textAtFault ? Failure.REFUSED : Failure.SERVICE_FAILED, String.valueOf(e.getMessage()));
            batch.forEach(text -> done.add(new Result(text, failure)));
        }
    }

    private List<String> applySteps(List<String> texts) throws IOException {
        List<String> results = texts;
        for (IcuStep step : operation.steps()) {
            results = client.apply(step, results);
        }
        return results;
    }
}
