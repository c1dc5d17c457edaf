package org.taxabatch.llm.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import ai.djl.huggingface.tokenizers.jni.TokenizersLibrary;
import java.util.Arrays;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.taxabatch.error.BadInputException;
import org.taxabatch.llm.grammar.TokenChooser;

/** Turns a user's message into the token ids of a prompt. Safe across threads. */
public final class Tokenizer implements AutoCloseable {
    // HuggingFaceTokenizer reports its use over the network, and builds spans and strings for every token.
    private final TokenizersLibrary library = NativeLibraries.tokenizers();
    private final ReadWriteLock lock = new ReentrantReadWriteLock();
    private final TokenChooser vocabulary;
    private final String before;
    private final String after;
    private long handle;

    Tokenizer(TokenizerFile file, ChatTemplate template) {
        vocabulary = file.vocabulary();
        before = file.rename(template.before());
        after = file.rename(template.after());
        try {
            handle = library.createTokenizerFromString(file.renamed());
        } catch (RuntimeException e) {
            throw new BadInputException(
                    "bad-model",
                    "The model's tokenizer.json cannot be loaded (" + e.getMessage() + "). Export the model again.",
                    e);
        }
    }

    public TokenChooser vocabulary() {
        return vocabulary;
    }

    public int[] prompt(String instruction, String text) {
        return encode(before + (instruction.isEmpty() ? text : instruction + "\n\n" + text) + after);
    }

    /** The tokens before the text, less the last two: those may merge with its first characters. */
    public int[] prefix(String instruction) {
        int[] tokens = encode(before + instruction);
        return Arrays.copyOf(tokens, Math.max(0, tokens.length - 2));
    }

    public int[] encode(String text) {
        // Half a surrogate pair would make the library misread every other character outside the basic plane.
        String wellFormed = new String(text.getBytes(UTF_8), UTF_8);
        lock.readLock().lock();
        try {
            if (handle == 0) {
                throw new IllegalStateException("The model has been closed.");
            }
            long encoding = library.encode(handle, wellFormed, false);
            long[] ids = library.getTokenIds(encoding);
            library.deleteEncoding(encoding);
            int[] tokens = new int[ids.length];
            Arrays.setAll(tokens, index -> (int) ids[index]);
            return tokens;
        } finally {
            lock.readLock().unlock();
        }
    }

    @Override
    public void close() {
        lock.writeLock().lock();
        try {
            if (handle != 0) {
                library.deleteTokenizer(handle);
                handle = 0;
            }
        } finally {
            lock.writeLock().unlock();
        }
    }
}
