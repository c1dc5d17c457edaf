package org.taxabatch.translate.endpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.concurrent.CompletableFuture;
import org.taxabatch.llm.Generation;
import org.taxabatch.llm.Request;
import org.taxabatch.translate.Generator;

/** Asks an endpoint for a segment's JSON. Its tokenizer is unknown, so tokens are estimated. */
final class EndpointGenerator implements Generator {
    /** On the low side, as numbers and Latin terms make short tokens. */
    private static final int BYTES_PER_TOKEN = 3;

    private static final int TEMPLATE_TOKENS = 48;

    private final Endpoint endpoint;
    private final EndpointClient client;

    EndpointGenerator(Endpoint endpoint, EndpointClient client) {
        this.endpoint = endpoint;
        this.client = client;
    }

    @Override
    public CompletableFuture<Generation> submit(Request request) {
        // Some servers refuse a request whose answer could pass their context.
        int room = contextLength() - promptOverhead(request.instruction()) - countTokens(request.text());
        return client.ask(request.instruction() + "\n\n" + request.text(), Math.min(request.maxNewTokens(), room));
    }

    @Override
    public int countTokens(String text) {
        return text.getBytes(UTF_8).length / BYTES_PER_TOKEN + 1;
    }

    @Override
    public int promptOverhead(String instruction) {
        return countTokens(instruction) + TEMPLATE_TOKENS;
    }

    @Override
    public int contextLength() {
        return endpoint.context();
    }

    @Override
    public int slots() {
        return endpoint.concurrency();
    }

    @Override
    public String place() {
        return "the endpoint " + endpoint.name();
    }

    /** The client is shared with other jobs. */
    @Override
    public void close() {}
}
