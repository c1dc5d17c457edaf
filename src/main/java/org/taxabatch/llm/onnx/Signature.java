package org.taxabatch.llm.onnx;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.TensorInfo;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.taxabatch.error.BadInputException;
import org.taxabatch.llm.model.ModelFolder;
import org.taxabatch.llm.model.ModelSettings;

/**
 * The inputs and outputs of a decoder graph.
 *
 * @param plainInputs the inputs other than the cache
 * @param prefixInputs those of the shared prefix, in the order of the cache and then its bias; mostly none
 * @param sharesBuffer whether one tensor may be both a past input and its present output
 * @param lastLogitsOnly whether a run on several tokens scores only the last
 */
public record Signature(
        List<String> plainInputs,
        List<String> past,
        List<String> present,
        List<String> prefixInputs,
        OnnxJavaType cacheType,
        int heads,
        int headSize,
        boolean sharesBuffer,
        OnnxJavaType logitType,
        int vocabularySize,
        boolean lastLogitsOnly) {
    static final String IDS = "input_ids";
    static final String MASK = "attention_mask";
    static final String POSITIONS = "position_ids";
    static final String LOGITS_TO_KEEP = "num_logits_to_keep";
    static final String CACHE_BRANCH = "use_cache_branch";
    static final String LOGITS = "logits";

    private static final String PREFIX_BIAS = "prefix_bias";
    private static final String PAST = "past_key_values.";
    private static final Set<String> KNOWN = Set.of(IDS, MASK, POSITIONS, LOGITS_TO_KEEP, CACHE_BRANCH);
    private static final Set<OnnxJavaType> FLOATS =
            Set.of(OnnxJavaType.FLOAT, OnnxJavaType.FLOAT16, OnnxJavaType.BFLOAT16);

    static Signature of(ModelFolder folder, Map<String, NodeInfo> inputs, Map<String, NodeInfo> outputs) {
        List<String> past =
                inputs.keySet().stream().filter(name -> name.startsWith(PAST)).toList();
        List<String> present =
                past.stream().map(name -> name.replace(PAST, "present.")).toList();
        List<String> prefix = inputs.containsKey(PREFIX_BIAS)
                ? Stream.concat(past.stream().map(name -> name.replace(PAST, "prefix.")), Stream.of(PREFIX_BIAS))
                        .toList()
                : List.of();
        List<String> plain = inputs.keySet().stream()
                .filter(name -> !past.contains(name) && !prefix.contains(name))
                .toList();
        TensorInfo logits = tensor(folder, outputs, LOGITS);
        if (tensor(folder, inputs, IDS).type != OnnxJavaType.INT64) {
            throw unusable(folder, "its input_ids are not 64-bit integers");
        }
        if (past.isEmpty()) {
            throw unusable(folder, "it has no past_key_values inputs");
        }
        present.forEach(name -> tensor(folder, outputs, name));
        for (String name : plain) {
            if (!KNOWN.contains(name)) {
                throw unusable(folder, "it needs the input " + name);
            }
        }
        TensorInfo cache = tensor(folder, inputs, past.get(0));
        long[] cacheShape = cache.getShape();
        long[] logitShape = logits.getShape();
        if (!FLOATS.contains(cache.type) || !FLOATS.contains(logits.type)) {
            throw unusable(folder, "its cache or its logits are not floating-point numbers");
        }
        if (cacheShape.length != 4 || logitShape.length != 3) {
            throw unusable(folder, "its cache or its logits have an unknown layout");
        }
        ModelSettings settings = folder.settings();
        return new Signature(
                plain,
                past,
                present,
                prefix,
                cache.type,
                dimension(folder, cacheShape[1], settings.cacheHeads()),
                dimension(folder, cacheShape[3], settings.headSize()),
                settings.sharesBuffer() && !plain.contains(CACHE_BRANCH),
                logits.type,
                dimension(folder, logitShape[2], settings.vocabularySize()),
                logitShape[1] == 1 || plain.contains(LOGITS_TO_KEEP));
    }

    private static TensorInfo tensor(ModelFolder folder, Map<String, NodeInfo> nodes, String name) {
        NodeInfo node = nodes.get(name);
        if (node != null && node.getInfo() instanceof TensorInfo tensor) {
            return tensor;
        }
        throw unusable(folder, "it has no " + name);
    }

    private static int dimension(ModelFolder folder, long declared, int configured) {
        if (declared <= 0 && configured <= 0) {
            throw unusable(folder, "neither it nor config.json gives the sizes of its heads and vocabulary");
        }
        return declared > 0 ? (int) declared : configured;
    }

    private static BadInputException unusable(ModelFolder folder, String cause) {
        return new BadInputException(
                "bad-model",
                folder.graph() + " is not a decoder that can be run: " + cause
                        + ". Export it with taxabatch-export, or with Optimum's task text-generation-with-past.");
    }

    public long cacheBytesPerToken() {
        return (long) past.size() * heads * headSize * cacheType.size;
    }
}
