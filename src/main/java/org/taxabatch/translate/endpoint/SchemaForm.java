package org.taxabatch.translate.endpoint;

import java.time.Duration;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The form in which one server takes the answer's schema. Some know only an older one, as llama-cpp-python does; others
 * would take that and ignore the schema in it. So the older form is used only after a plain refusal of the usual one,
 * is remembered only if it then works, and only for a while.
 */
final class SchemaForm {
    private static final Duration REMEMBERED = Duration.ofMinutes(5);
    /** llama-cpp-python answers a request that fails its validation with 500, in the words of Pydantic. */
    private static final Pattern FAILED_VALIDATION =
            Pattern.compile("validation error|['\"]loc\\\\?['\"]:|Input should be");

    private volatile long olderUntil = System.nanoTime();

    boolean isOlder() {
        return olderUntil - System.nanoTime() > 0;
    }

    void olderFormWorked() {
        olderUntil = System.nanoTime() + REMEMBERED.toNanos();
    }

    static boolean isRefusal(int status, String body) {
        return body.contains("response_format")
                && (status == 400
                        || status == 422
                        || (status == 500 && FAILED_VALIDATION.matcher(body).find()));
    }

    static Map<String, ?> responseFormat(boolean older) {
        return older
                ? Map.of("type", "json_object", "schema", AnswerSchema.FEATURES)
                : Map.of(
                        "type",
                        "json_schema",
                        "json_schema",
                        Map.of("name", "features", "schema", AnswerSchema.FEATURES));
    }
}
