package org.taxabatch.store.couchdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/**
 * A CouchDB server as the operator set it up.
 *
 * @param url without credentials, and without a slash at its end
 * @param authorization the header's value
 * @param attempts how often a request is tried before the server counts as down
 */
public record CouchServer(String url, @Nullable String authorization, Duration timeout, int attempts) {
    /** Reads {@code COUCHDB_URL} and its companions, or {@code COUCHDB_<CONNECTION>_URL} for a named connection. */
    public static CouchServer of(@Nullable String connection, Function<String, Optional<String>> settings) {
        String prefix = connection == null ? "COUCHDB_" : "COUCHDB_" + connection.toUpperCase(Locale.ROOT) + "_";
        String setting = prefix + "URL";
        URI uri = parse(
                setting,
                settings.apply(setting)
                        .orElseThrow(() -> new BadInputException(
                                "bad-setting",
                                "The server has no setting " + setting
                                        + ". Set it to CouchDB's address, such as http://localhost:5984.")));
        String credentials = settings.apply(prefix + "USER")
                .map(user -> user + ":" + settings.apply(prefix + "PASSWORD").orElse(""))
                .orElse(uri.getUserInfo());
        return new CouchServer(
                uri.getScheme() + "://" + uri.getRawAuthority().replaceFirst(".*@", "")
                        + uri.getRawPath().replaceFirst("/+$", ""),
                credentials == null ? null : "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8)),
                Duration.ofSeconds(
                        settings.apply("COUCHDB_TIMEOUT").map(Integer::parseInt).orElse(60)),
                settings.apply("COUCHDB_ATTEMPTS").map(Integer::parseInt).orElse(7));
    }

    // The setting may hold a password, so no message repeats it.
    private static URI parse(String setting, String url) {
        String fault = setting + " is not an http or https address. Give one such as http://localhost:5984.";
        try {
            URI uri = new URI(url.strip());
            if (!url.strip().matches("https?://.+") || uri.getRawAuthority() == null) {
                throw new BadInputException("bad-setting", fault);
            }
            return uri;
        } catch (URISyntaxException e) {
            throw new BadInputException("bad-setting", fault);
        }
    }

    @Override
    public String toString() {
        return url;
    }
}
