package org.taxabatch.translate.endpoint;

import jakarta.json.spi.JsonProvider;
import jakarta.json.stream.JsonParser;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.taxabatch.llm.Generation;
import org.taxabatch.llm.grammar.Grammar;

/** Reads the values out of what a chat model wrote, as far as it got. */
final class ChatAnswer {
    private static final JsonProvider JSON = JsonProvider.provider();
    private static final Pattern THINKING = Pattern.compile("(?s)^\\s*<think>.*?(</think>|$)");

    /** The model finished, but not with features. */
    static final class Unusable extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unusable(String message) {
            super(message);
        }
    }

    private ChatAnswer() {}

    /** {@code cut} is whether the server says that it stopped at the token cap; not all of them do. */
    static Generation read(String content, boolean cut, Endpoint endpoint) {
        String text = THINKING.matcher(content).replaceFirst("");
        int start = text.indexOf('{');
        List<Generation.Value> values = new ArrayList<>();
        boolean whole = start >= 0 && collect(text.substring(start), values);
        if (!whole && !cut && isBalanced(text)) {
            throw new Unusable("The model's answer is not a JSON object: " + endpoint.quote(text));
        }
        boolean misshapen =
                values.removeIf(value -> value.path().size() < 2 || value.path().size() > Grammar.MAX_DEPTH);
        if (whole && misshapen) {
            throw new Unusable("The model's answer is not of the form {structure: {attribute: [values]}}: "
                    + endpoint.quote(text));
        }
        return new Generation(
                content, values, whole ? Generation.Ending.COMPLETE : Generation.Ending.TOKEN_LIMIT, 0, List.of());
    }

    private static boolean isBalanced(String text) {
        return text.chars().filter(c -> c == '{').count()
                == text.chars().filter(c -> c == '}').count();
    }

    /** Returns whether the object was closed. Whatever follows it is left unread. */
    private static boolean collect(String json, List<Generation.Value> values) {
        List<String> path = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(new StringReader(json))) {
            do {
                switch (parser.next()) {
                    case START_OBJECT -> path.add("");
                    case END_OBJECT -> path.remove(path.size() - 1);
                    case KEY_NAME -> path.set(path.size() - 1, tidy(parser.getString()));
                    case VALUE_STRING, VALUE_NUMBER -> {
                        String value = tidy(parser.getString());
                        if (!value.isEmpty() && !path.contains("")) {
                            values.add(new Generation.Value(List.copyOf(path), value, -1, -1));
                        }
                    }
                    default -> {}
                }
            } while (!path.isEmpty());
            return true;
        } catch (RuntimeException cutOrMalformed) {
            return false;
        }
    }

    private static String tidy(String text) {
        return text.replaceAll("[\\s\\p{Cc}\\p{Cs}]+", " ").strip();
    }
}
