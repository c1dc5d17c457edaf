package org.taxabatch.translate.endpoint;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxabatch.llm.Generation;
import org.taxabatch.llm.grammar.JsonState;

/** Reads the values out of what a chat model wrote, as far as it got, by the grammar that the decoder holds it to. */
final class ChatAnswer {
    private static final Pattern THINKING = Pattern.compile("(?s)^\\s*<think>.*?(</think>|$)");
    private static final Pattern START = Pattern.compile("(\\[\\s{0,200})?\\{|^\\s*\\[\\s*]");

    /** The model finished, but not with JSON. */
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
        Matcher start = START.matcher(text);
        String json = start.find() ? text.substring(start.start()) : "";
        JsonState answer = JsonState.reading(json);
        boolean whole = answer.isDone()
                || (!cut && answer.mayEnd() && json.indexOf('"', answer.text().length()) < 0);
        if (!whole && !cut && isBalanced(text)) {
            throw new Unusable("The model's answer is not a JSON object: " + endpoint.quote(text));
        }
        return new Generation(
                content,
                answer.values(null),
                whole ? Generation.Ending.COMPLETE : Generation.Ending.TOKEN_LIMIT,
                0,
                List.of());
    }

    private static boolean isBalanced(String text) {
        return text.chars().filter(c -> c == '{').count()
                == text.chars().filter(c -> c == '}').count();
    }
}
