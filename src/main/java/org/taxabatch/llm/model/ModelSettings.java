package org.taxabatch.llm.model;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What {@code genai_config.json} or else {@code config.json} says of a model. A size is 0 where neither gives it.
 *
 * @param graphName empty if not given
 * @param provider the execution provider that it was exported for, such as cpu, cuda or dml; empty if it suits any
 */
public record ModelSettings(
        String graphName,
        int contextLength,
        int cacheHeads,
        int headSize,
        int vocabularySize,
        Set<Integer> endTokens,
        boolean sharesBuffer,
        String provider) {
    static final String GENAI = "genai_config.json";
    static final String TRANSFORMERS = "config.json";

    static ModelSettings read(Path folder) {
        JsonObject genai = ModelJson.read(folder.resolve(GENAI));
        if (genai.isEmpty()) {
            JsonObject config = ModelJson.read(folder.resolve(TRANSFORMERS));
            int heads = config.getInt("num_attention_heads", 0);
            return new ModelSettings(
                    "",
                    config.getInt("max_position_embeddings", 0),
                    config.getInt("num_key_value_heads", heads),
                    config.getInt("head_dim", heads == 0 ? 0 : config.getInt("hidden_size", 0) / heads),
                    config.getInt("vocab_size", 0),
                    endTokens(config),
                    false,
                    "");
        }
        JsonObject model = ModelJson.object(genai, "model");
        JsonObject decoder = ModelJson.object(model, "decoder");
        boolean sharesBuffer = ModelJson.object(genai, "search").getBoolean("past_present_share_buffer", false);
        return new ModelSettings(
                decoder.getString("filename", ""),
                model.getInt("context_length", 0),
                decoder.getInt("num_key_value_heads", 0),
                decoder.getInt("head_size", 0),
                model.getInt("vocab_size", 0),
                endTokens(model),
                sharesBuffer,
                provider(ModelJson.object(decoder, "session_options"), sharesBuffer));
    }

    /** An export for the CPU names none. Its attention is in a form that no GPU runs if it shares its buffer. */
    private static String provider(JsonObject session, boolean sharesBuffer) {
        List<String> named = session.get("provider_options") instanceof JsonArray options
                ? options.stream()
                        .filter(JsonObject.class::isInstance)
                        .flatMap(option -> option.asJsonObject().keySet().stream())
                        .map(name -> name.toLowerCase(Locale.ROOT))
                        .toList()
                : List.of();
        if (named.isEmpty()) {
            return sharesBuffer ? "cpu" : "";
        }
        return named.contains("cuda") ? "cuda" : named.get(0);
    }

    private static Set<Integer> endTokens(JsonObject model) {
        if (model.get("eos_token_id") instanceof JsonArray ids) {
            return ids.getValuesAs(JsonNumber.class).stream()
                    .map(JsonNumber::intValue)
                    .collect(Collectors.toUnmodifiableSet());
        }
        return Set.of(model.getInt("eos_token_id", -1));
    }
}
