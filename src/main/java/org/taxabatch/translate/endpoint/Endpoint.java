package org.taxabatch.translate.endpoint;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/**
 * An OpenAI-compatible inference server, as the settings {@code TAXABATCH_ENDPOINT_<NAME>_…} describe it.
 *
 * @param url up to and including {@code /v1}
 * @param concurrency the most requests at once, over all jobs
 * @param context the most tokens of a prompt and its answer
 * @param timeout for one request
 */
record Endpoint(
        String name, URI url, String model, @Nullable String key, int concurrency, int context, Duration timeout) {
    static Endpoint named(String name, Function<String, Optional<String>> settings) {
        if (!name.matches("[A-Za-z][A-Za-z0-9_-]{0,39}")) {
            throw new BadInputException(
                    "bad-setting", "Bad translator. Give local, cluster or the name of an endpoint.");
        }
        String prefix = prefix(name);
        Function<String, String> required = part -> settings.apply(prefix + part)
                .orElseThrow(() -> new BadInputException(
                        "bad-setting",
                        "translator=" + name + " needs the server's setting " + prefix + part
                                + ". Without an endpoint, give local or cluster."));
        BiFunction<String, Integer, Integer> number = (part, otherwise) -> {
            String value = settings.apply(prefix + part).orElse(otherwise.toString());
            if (!value.matches("[1-9]\\d{0,6}")) {
                throw new BadInputException("bad-setting", prefix + part + " must be a whole number, 1 or more.");
            }
            return Integer.valueOf(value);
        };
        String key = settings.apply(prefix + "KEY").map(String::strip).orElse(null);
        if (key != null && !key.matches("\\p{Graph}+")) {
            throw new BadInputException("bad-setting", prefix + "KEY holds a space, or a character that is not ASCII.");
        }
        return new Endpoint(
                name.toLowerCase(Locale.ROOT),
                url(required.apply("URL"), prefix),
                required.apply("MODEL"),
                key,
                number.apply("CONCURRENCY", 8),
                number.apply("CONTEXT", 4096),
                Duration.ofSeconds(number.apply("TIMEOUT", 300)));
    }

    private static String prefix(String name) {
        return "TAXABATCH_ENDPOINT_" + name.toUpperCase(Locale.ROOT).replace('-', '_') + "_";
    }

    private static URI url(String text, String prefix) {
        String fault = prefix + "URL must be like http://HOST:PORT/v1, with no login or query. A key goes in " + prefix
                + "KEY.";
        if (!text.matches("https?://[^@?#\\s]+")) {
            throw new BadInputException("bad-setting", fault);
        }
        try {
            URI url = new URI(text.replaceFirst("(/chat/completions)?/*$", "")).parseServerAuthority();
            return url.getPath().isEmpty() ? url.resolve("/v1") : url;
        } catch (URISyntaxException e) {
            throw new BadInputException("bad-setting", fault, e);
        }
    }

    String setting(String part) {
        return prefix(name) + part;
    }

    /** A server's own words, made safe to show. */
    String quote(String said) {
        String safe = (key == null ? said : said.replace(key, "…"))
                .replaceAll("[\\s\\p{Cc}]+", " ")
                .strip();
        return safe.length() > 200 ? safe.substring(0, 200) + "…" : safe;
    }

    @Override
    public String toString() {
        return "The endpoint " + name + " at " + url;
    }
}
