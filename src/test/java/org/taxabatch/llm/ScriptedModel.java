package org.taxabatch.llm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.taxabatch.llm.model.ModelFolder;
import org.taxabatch.llm.model.Tokenizer;
import org.taxabatch.translate.Generator;

/**
 * A model that prefers a given answer, token by token, behind the decoder's own choice of tokens. Where its favourite
 * is refused it takes the earliest later token of the answer that is allowed, and goes on from there.
 */
public final class ScriptedModel implements Generator {
    public static final Path MISTRAL_TOKENIZER = Path.of("../shared/mistral-tokenizer/tokenizer.json");

    private static final int END = 2;
    private static final int LOOK_AHEAD = 40;

    private final Tokenizer tokenizer;
    private final float[] logits;
    private volatile String answer = "{}";
    private volatile int overruled;

    /** Its files are put together in the folder. */
    public ScriptedModel(Path tokenizerFile, Path folder) throws IOException {
        Path model = Fixtures.copy("fp32", folder);
        Files.copy(tokenizerFile, model.resolve("tokenizer.json"), StandardCopyOption.REPLACE_EXISTING);
        tokenizer = ModelFolder.open(model, null).loadTokenizer();
        logits = new float[tokenizer.vocabulary().size()];
    }

    public void prefer(String text) {
        answer = text;
    }

    /** How often the grammar refused its favourite token in the last answer. */
    public int overruled() {
        return overruled;
    }

    @Override
    public CompletableFuture<Generation> submit(Request request) {
        int[] tokens = tokenizer.encode(answer);
        int[] script = Arrays.copyOf(tokens, tokens.length + 1);
        script[tokens.length] = END;
        Sequence sequence = new Sequence(request, new int[] {1}, new int[0], contextLength());
        sequence.start();
        int refusals = 0;
        for (int next = 0; !sequence.isOver(); ) {
            Arrays.fill(logits, -20);
            int last = Math.min(script.length - 1, next + LOOK_AHEAD);
            for (int later = last; later >= next; later--) {
                logits[script[later]] = later == next ? 10 : (next - later) / 10f;
            }
            sequence.advance(logits, tokenizer.vocabulary(), Set.of(END));
            int chosen = sequence.tokens()[sequence.length() - 1];
            refusals += chosen == script[next] ? 0 : 1;
            for (int later = next; later <= last; later++) {
                if (script[later] == chosen) {
                    next = Math.min(later + 1, tokens.length);
                    break;
                }
            }
        }
        overruled = refusals;
        return CompletableFuture.completedFuture(
                sequence.result(sequence.ending().join()));
    }

    @Override
    public int countTokens(String text) {
        return tokenizer.encode(text).length;
    }

    @Override
    public int promptOverhead(String instruction) {
        return countTokens(instruction);
    }

    @Override
    public int contextLength() {
        return 32_768;
    }

    @Override
    public int slots() {
        return 1;
    }

    @Override
    public String place() {
        return "a script";
    }

    @Override
    public void close() {
        tokenizer.close();
    }
}
