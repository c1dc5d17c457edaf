package org.taxabatch.server;

import static org.taxabatch.store.JsonFields.JSON;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.installation.Settings;
import org.taxabatch.store.JsonFields;
import org.taxabatch.store.couchdb.CouchHttp;
import org.taxabatch.store.couchdb.CouchServer;

/** Asks a CouchDB server who we are. */
final class CouchGreeting {
    private static final Pattern ADDRESS_SETTING = Pattern.compile("COUCHDB_(\\w+)_URL");

    private CouchGreeting() {}

    /** The connections that have a name, as in {@code couchdb:name/DB}. */
    static List<String> namedConnections(Settings settings) {
        return settings.names().stream()
                .map(ADDRESS_SETTING::matcher)
                .filter(Matcher::matches)
                .map(setting -> setting.group(1).toLowerCase(Locale.ROOT))
                .distinct()
                .sorted()
                .toList();
    }

    /** Says how it answers, and throws if it lets us do nothing. {@code connection} is null for the usual one. */
    static String of(@Nullable String connection, Function<String, Optional<String>> settings) {
        CouchServer server = CouchServer.of(connection, settings);
        CouchHttp http = new CouchHttp(server, () -> true);
        try (JsonReader reader = JSON.createReader(http.get("/_session").getContent())) {
            JsonObject us = JsonFields.object(reader.readObject(), "userCtx");
            String user = JsonFields.text(us, "name");
            if (user == null
                    && !(us.get("roles") instanceof JsonArray roles && roles.contains(JSON.createValue("_admin")))) {
                String prefix =
                        connection == null ? "COUCHDB_" : "COUCHDB_" + connection.toUpperCase(Locale.ROOT) + "_";
                throw new BadInputException(
                        "bad-setting",
                        server + " answers, but we have no login, and without one CouchDB 3 opens"
                                + " only public databases. Set " + prefix + "USER and " + prefix + "PASSWORD.");
            }
            return server + " answers, " + (user == null ? "and needs no login" : "to " + user);
        } finally {
            http.shutdown();
        }
    }
}
