package org.taxabatch.translate;

import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.taxabatch.error.BadInputException;

/**
 * What a model folder says of itself in {@code taxabatch.json}, over the product's defaults.
 *
 * @param copying trained as the bundled model is: it takes no prompt, reads folded clauses and copies values in order
 * @param prompt the name of a built-in prompt, or an absolute path
 * @param batchSize 0 leaves it to the decoder
 * @param batchedInt4 see {@link org.taxabatch.llm.DecoderOptions}
 * @param timeLimit for one segment
 */
public record ModelDefaults(
        String name,
        boolean copying,
        boolean readsLatin,
        String prompt,
        String grounding,
        int maxLength,
        int maxNewTokens,
        int batchSize,
        boolean batchedInt4,
        Duration timeLimit) {
    static final String FILE = "taxabatch.json";
    private static final List<String> FIELDS = List.of(
            "name",
            "copying",
            "readsLatin",
            "prompt",
            "grounding",
            "maxLength",
            "maxNewTokens",
            "batchSize",
            "batchedInt4",
            "timeLimitSeconds");

    public static ModelDefaults usual(String name, Duration timeLimit) {
        return new ModelDefaults(name, false, true, Prompts.DEFAULT, "verbatim", 2048, 1024, 0, false, timeLimit);
    }

    static ModelDefaults read(Path folder) {
        ModelDefaults usual = usual(String.valueOf(folder.getFileName()), Duration.ofMinutes(10));
        Path file = folder.resolve(FILE);
        String what = "The file " + file;
        JsonObject json = Files.exists(file)
                ? SettingFiles.object(SettingFiles.text(file, what), what, FIELDS)
                : JsonValue.EMPTY_JSON_OBJECT;
        Fields fields = new Fields(json, what);
        boolean copying = fields.flag("copying", false);
        String prompt = fields.text("prompt", Prompts.DEFAULT);
        if (!Prompts.NAMES.contains(prompt)) {
            // A downloaded folder must not be able to put any file of this machine into a prompt.
            Path own = folder.resolve(prompt).normalize();
            if (!own.startsWith(folder)) {
                throw fields.wrong("prompt", "one of " + Prompts.NAMES + " or a file in the model's folder");
            }
            prompt = own.toString();
        }
        return new ModelDefaults(
                fields.text("name", usual.name()),
                copying,
                !copying && fields.flag("readsLatin", true),
                prompt,
                fields.text("grounding", usual.grounding()),
                fields.number("maxLength", usual.maxLength()),
                fields.number("maxNewTokens", usual.maxNewTokens()),
                fields.number("batchSize", usual.batchSize()),
                fields.flag("batchedInt4", usual.batchedInt4()),
                Duration.ofSeconds(fields.number(
                        "timeLimitSeconds", (int) usual.timeLimit().toSeconds())));
    }

    private record Fields(JsonObject json, String what) {
        String text(String field, String otherwise) {
            if (json.get(field) instanceof JsonString text && !text.getString().isBlank()) {
                return text.getString();
            }
            return absent(field, otherwise, "text");
        }

        int number(String field, int otherwise) {
            if (json.get(field) instanceof JsonNumber number
                    && number.intValue() > 0
                    && number.doubleValue() == number.intValue()) {
                return number.intValue();
            }
            return absent(field, otherwise, "a whole number above 0");
        }

        boolean flag(String field, boolean otherwise) {
            JsonValue value = json.get(field);
            return JsonValue.TRUE.equals(value)
                    || (!JsonValue.FALSE.equals(value) && absent(field, otherwise, "true or false"));
        }

        private <T> T absent(String field, T otherwise, String expected) {
            if (json.containsKey(field)) {
                throw wrong(field, expected);
            }
            return otherwise;
        }

        BadInputException wrong(String field, String expected) {
            return new BadInputException(
                    "bad-model", what + " has \"" + field + "\": " + json.get(field) + ". Give " + expected + ".");
        }
    }
}
