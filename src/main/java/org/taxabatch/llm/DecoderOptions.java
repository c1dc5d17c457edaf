package org.taxabatch.llm;

import java.util.Set;
import org.taxabatch.error.BadInputException;

/**
 * How a model is loaded. A number that is 0 leaves the choice to the decoder.
 *
 * @param device {@code auto}, {@code cuda} or {@code cpu}
 * @param slots the most requests under way at once, over all replicas; lowered to what memory holds
 * @param contextLength the most tokens of a prompt and its answer; lowered to the model's own
 * @param replicas copies of the model, which take their work from one queue
 * @param batchedInt4 whether a GPU multiplies more than 16 rows by int4 weights as they are, instead of expanding the
 *     weights at every step. That kernel fails on narrow matrices.
 */
public record DecoderOptions(String device, int slots, int contextLength, int replicas, boolean batchedInt4) {

    public DecoderOptions {
        if (!Set.of("auto", "cuda", "cpu").contains(device)) {
            throw new BadInputException("bad-parameter", "device=" + device + " is unknown. Use auto, cuda or cpu.");
        }
        if (slots < 0 || contextLength < 0 || replicas < 0) {
            throw new BadInputException(
                    "bad-parameter", "Slots, context length and replicas cannot be negative. Give 0 for the default.");
        }
    }

    public DecoderOptions(String device, int slots, int contextLength) {
        this(device, slots, contextLength, 0);
    }

    public DecoderOptions(String device, int slots, int contextLength, int replicas) {
        this(device, slots, contextLength, replicas, false);
    }

    public DecoderOptions withContextLength(int tokens) {
        return new DecoderOptions(device, slots, tokens, replicas, batchedInt4);
    }
}
