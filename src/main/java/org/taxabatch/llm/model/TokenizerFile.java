package org.taxabatch.llm.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.taxabatch.error.BadInputException;
import org.taxabatch.llm.grammar.TokenChooser;

/**
 * A {@code tokenizer.json} whose control tokens have been given secret names. Only the chat template is rewritten to
 * those names, so no other text can produce a control token, and a prompt is still encoded in one piece, as in training.
 */
public final class TokenizerFile {
    /** Not every control token is marked as special. */
    private static final Pattern CONTROL = Pattern.compile("[<\\[][|｜/]*[A-Za-z][\\w|｜▁/ -]*[>\\]]");

    private static final Pattern BYTE = Pattern.compile("<0x([0-9A-Fa-f]{2})>");
    private static final String BYTE_LEVEL_ALPHABET = byteLevelAlphabet();

    private final Path file;
    private final JsonObject root;
    private final JsonObject model;
    private final List<JsonObject> added;
    private final Map<String, String> secretNames = new HashMap<>();

    public TokenizerFile(Path file) {
        this.file = file;
        root = ModelJson.read(file);
        model = ModelJson.object(root, "model");
        if (!(model.get("vocab") instanceof JsonObject) || !(model.get("merges") instanceof JsonArray)) {
            throw new BadInputException(
                    "bad-model",
                    file + " is not a BPE tokenizer. Use a model of the Mistral, Llama or a similar family.");
        }
        added = root.get("added_tokens") instanceof JsonArray tokens ? tokens.getValuesAs(JsonObject.class) : List.of();
        String secret = UUID.randomUUID().toString();
        for (JsonObject token : added) {
            String content = token.getString("content");
            boolean control = token.getBoolean("special", false)
                    || CONTROL.matcher(content).matches();
            if (control && !BYTE.matcher(content).matches()) {
                secretNames.put(content, "\u0001" + secret + token.getInt("id") + "\u0002");
            }
        }
    }

    /** The template's own text, with its control tokens under their secret names. */
    String rename(String template) {
        if (secretNames.isEmpty()) {
            return template;
        }
        String names = secretNames.keySet().stream()
                .sorted(Comparator.comparing(String::length).reversed())
                .map(Pattern::quote)
                .collect(Collectors.joining("|"));
        return Pattern.compile(names).matcher(template).replaceAll(name -> secretName(name.group()));
    }

    private String secretName(String token) {
        return secretNames.getOrDefault(token, token);
    }

    /** The whole file with the secret names, and without truncation or padding. */
    String renamed() {
        JsonObjectBuilder vocabulary = ModelJson.PROVIDER.createObjectBuilder();
        model.getJsonObject("vocab").forEach((token, id) -> vocabulary.add(secretName(token), id));
        JsonArrayBuilder merges = ModelJson.PROVIDER.createArrayBuilder();
        model.getJsonArray("merges").stream().filter(this::isPlain).forEach(merges::add);
        JsonObjectBuilder renamedModel = ModelJson.PROVIDER
                .createObjectBuilder(model)
                .add("vocab", vocabulary)
                .add("merges", merges)
                .addNull("dropout");
        if (model.get("unk_token") instanceof JsonString unknown) {
            renamedModel.add("unk_token", secretName(unknown.getString()));
        }
        JsonArrayBuilder tokens = ModelJson.PROVIDER.createArrayBuilder();
        for (JsonObject token : added) {
            tokens.add(ModelJson.PROVIDER
                    .createObjectBuilder(token)
                    .add("content", secretName(token.getString("content"))));
        }
        return ModelJson.PROVIDER
                .createObjectBuilder(root)
                .add("model", renamedModel)
                .add("added_tokens", tokens)
                .addNull("truncation")
                .addNull("padding")
                .build()
                .toString();
    }

    private boolean isPlain(JsonValue merge) {
        List<String> halves = merge instanceof JsonString pair
                ? List.of(pair.getString().split(" ", -1))
                : merge.asJsonArray().getValuesAs(JsonString::getString);
        return !secretNames.containsKey(String.join("", halves))
                && halves.stream().noneMatch(secretNames::containsKey);
    }

    public TokenChooser vocabulary() {
        boolean byteLevel = (root.get("decoder") + " " + root.get("pre_tokenizer")).contains("\"ByteLevel\"");
        Map<Integer, byte[]> spelled = new HashMap<>();
        model.getJsonObject("vocab")
                .forEach((token, id) -> spelled.put(((JsonNumber) id).intValue(), bytes(token, byteLevel)));
        added.forEach(token -> spelled.put(token.getInt("id"), bytes(token.getString("content"), false)));
        byte[][] bytes = new byte[spelled.keySet().stream().reduce(0, Math::max) + 1][];
        Arrays.setAll(bytes, token -> spelled.getOrDefault(token, new byte[0]));
        requireEveryByte(bytes);
        return new TokenChooser(bytes);
    }

    private byte[] bytes(String token, boolean byteLevel) {
        if (secretNames.containsKey(token)) {
            return new byte[0];
        }
        if (!byteLevel) {
            Matcher single = BYTE.matcher(token);
            return single.matches()
                    ? new byte[] {(byte) Integer.parseInt(single.group(1), 16)}
                    : token.replace('▁', ' ').getBytes(UTF_8);
        }
        byte[] bytes = new byte[token.length()];
        for (int index = 0; index < bytes.length; index++) {
            int unit = BYTE_LEVEL_ALPHABET.indexOf(token.charAt(index));
            if (unit < 0) {
                return token.getBytes(UTF_8);
            }
            bytes[index] = (byte) unit;
        }
        return bytes;
    }

    /** The grammar has no dead end only if each byte that it may ask for is a token. */
    private void requireEveryByte(byte[][] tokens) {
        BitSet missing = new BitSet();
        missing.set(' ', '~' + 1);
        missing.set(0x80, 0xC0);
        missing.set(0xC2, 0xF1);
        Arrays.stream(tokens).filter(token -> token.length == 1).forEach(token -> missing.clear(token[0] & 0xFF));
        if (!missing.isEmpty()) {
            throw new BadInputException(
                    "bad-model",
                    file + " has no token for the byte " + missing.nextSetBit(0)
                            + ", so it cannot write every text. Use a byte-level tokenizer, or one with byte fallback.");
        }
    }

    /** By byte: printable bytes stand for themselves, and the others are numbered from U+0100 on. */
    private static String byteLevelAlphabet() {
        StringBuilder alphabet = new StringBuilder();
        char spare = 0x100;
        for (int unit = 0; unit < 256; unit++) {
            boolean printable = (unit > ' ' && unit <= '~') || (unit > 0xA0 && unit != 0xAD);
            alphabet.append(printable ? (char) unit : spare++);
        }
        return alphabet.toString();
    }
}
