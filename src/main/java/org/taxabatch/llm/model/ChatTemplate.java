package org.taxabatch.llm.model;

import com.hubspot.jinjava.Jinjava;
import com.hubspot.jinjava.JinjavaConfig;
import com.hubspot.jinjava.LegacyOverrides;
import com.hubspot.jinjava.interpret.RenderResult;
import com.hubspot.jinjava.interpret.TemplateError;
import com.hubspot.jinjava.lib.fn.ELFunctionDefinition;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.taxabatch.error.BadInputException;

/**
 * What a model's chat template puts around one user message. The template is rendered once, around a marker, so no
 * user's text ever reaches the template engine.
 */
record ChatTemplate(String before, String after) {
    private static final String MARKER = "TheMessageOfTheUser";

    /** The template's source, from its own file or from the tokenizer's settings. */
    static String source(Path folder) {
        Path file = folder.resolve("chat_template.jinja");
        if (Files.isRegularFile(file)) {
            return ModelJson.text(file);
        }
        JsonObject settings = ModelJson.read(folder.resolve("tokenizer_config.json"));
        if (settings.get("chat_template") instanceof JsonArray named) {
            for (JsonObject entry : named.getValuesAs(JsonObject.class)) {
                if (entry.getString("name", "").equals("default")) {
                    return entry.getString("template", "");
                }
            }
        }
        return settings.getString("chat_template", "");
    }

    static ChatTemplate read(Path folder) {
        Map<String, String> tokens = new HashMap<>();
        for (String name : List.of("special_tokens_map.json", "tokenizer_config.json")) {
            ModelJson.read(folder.resolve(name)).forEach((key, value) -> {
                if (key.endsWith("_token") && value instanceof JsonString token) {
                    tokens.put(key, token.getString());
                } else if (key.endsWith("_token") && value instanceof JsonObject token) {
                    tokens.put(key, token.getString("content", ""));
                }
            });
        }
        return render(source(folder), tokens, folder);
    }

    static ChatTemplate render(String source, Map<String, String> tokens, Path folder) {
        Map<String, Object> variables = new HashMap<>(tokens);
        variables.put("messages", List.of(Map.of("role", "user", "content", MARKER)));
        variables.put("add_generation_prompt", true);
        RenderResult result = engine().renderForResult(forJinjava(source), variables);
        String text = result.getOutput();
        int marker = text.indexOf(MARKER);
        String problem = result.getErrors().stream()
                .filter(error -> error.getSeverity() == TemplateError.ErrorType.FATAL)
                .map(TemplateError::getMessage)
                .findFirst()
                .orElse(marker < 0 || marker != text.lastIndexOf(MARKER) ? "it does not write the message once" : "");
        if (!problem.isEmpty()) {
            throw new BadInputException(
                    "bad-model",
                    "The chat template of " + folder + " cannot be used (" + problem
                            + "). Put a simpler one in chat_template.jinja, such as"
                            + " {{ bos_token }}[INST] {{ messages[0].content }}[/INST]");
        }
        return new ChatTemplate(text.substring(0, marker), text.substring(marker + MARKER.length()));
    }

    /** Spells differently what Jinja reads one way and Jinjava another. */
    private static String forJinjava(String source) {
        return source.replace("\r\n", "\n")
                .replaceFirst("\n\\z", "")
                .replaceAll("\\bnot ([\\w.]+) is (defined|none|string)\\b", "$1 is not $2")
                .replace("[::-1]", "|reverse|list");
    }

    private static Jinjava engine() {
        Jinjava engine = new Jinjava(JinjavaConfig.newBuilder()
                .withTrimBlocks(true)
                .withLstripBlocks(true)
                .withNestedInterpretationEnabled(false)
                .withMaxOutputSize(1 << 20)
                .withLegacyOverrides(LegacyOverrides.newBuilder()
                        .withParseWhitespaceControlStrictly(true)
                        .withUseNaturalOperatorPrecedence(true)
                        .withUseTrimmingForNotesAndExpressions(true)
                        .build())
                .build());
        engine.setResourceLocator((name, encoding, interpreter) -> {
            throw new IOException("a chat template cannot include " + name);
        });
        engine.registerFunction(
                new ELFunctionDefinition("", "raise_exception", Functions.class, "raise", String.class));
        return engine;
    }

    /** What {@code transformers} adds to Jinja. Public because the engine calls it by reflection. */
    public static final class Functions {
        private Functions() {}

        @SuppressWarnings("DoNotCallSuggester")
        public static String raise(String message) {
            throw new BadInputException("bad-model", message);
        }
    }
}
