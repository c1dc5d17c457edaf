package org.taxabatch.icu;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Base64;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/** An ICU service's URL, parted into an address that may be shown and credentials that may not. */
final class ServiceUrl {
    private final String address;
    private final @Nullable String credentials;

    ServiceUrl(String url) {
        URI uri;
        try {
            uri = new URI(url.strip());
        } catch (URISyntaxException e) {
            // The exception quotes the URL, password and all.
            throw malformed();
        }
        boolean http = "http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme());
        if (!http
                || uri.getHost() == null
                || uri.getRawPath().contains("@")
                || uri.getRawQuery() != null
                || uri.getRawFragment() != null) {
            throw malformed();
        }
        address = uri.getScheme() + "://" + uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort())
                + uri.getRawPath().replaceFirst("/+$", "");
        String user = uri.getUserInfo();
        credentials = user == null || user.contains(":") ? user : user + ":";
    }

    URI route(String path) {
        return URI.create(address + path);
    }

    @Nullable
    String authorization() {
        return credentials == null ? null : "Basic " + encoded(credentials);
    }

    /** The text without the password, for an answer that echoes the request. */
    String redact(String text) {
        if (credentials == null) {
            return text;
        }
        String password = credentials.substring(credentials.indexOf(':') + 1);
        String redacted = text.replace(encoded(credentials), "***");
        return password.isEmpty() ? redacted : redacted.replace(password, "***");
    }

    @Override
    public String toString() {
        return address;
    }

    private static String encoded(String credentials) {
        return Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
    }

    private static BadInputException malformed() {
        return new BadInputException(
                "bad-setting",
                "ICU_SERVICE_URL is not of the form http://user:password@host:port/path."
                        + " Percent-encode punctuation and spaces in the password, and use no _ in the host's name.");
    }
}
