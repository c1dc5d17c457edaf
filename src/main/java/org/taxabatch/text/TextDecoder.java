package org.taxabatch.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/**
 * Decodes text. Unicode shows itself, by a byte-order mark or by its bytes; other text is read in the encoding that the
 * user states, or else in a guessed one, with a warning. The mark is dropped; line ends and composition are left alone.
 */
public final class TextDecoder {
    /** The cause under which a warning is recorded. */
    public static final String GUESSED = "guessed-encoding";

    private static final Pattern NOT_ASCII = Pattern.compile("[!-~]{0,15}[^\\p{ASCII}]\\S{0,15}");
    private static final int HEAD_BYTES = 8192;

    private record Encoding(Charset charset, String mark) {}

    // UTF-32LE's mark begins with UTF-16LE's, so it comes first.
    private static final List<Encoding> MARKED = List.of(
            new Encoding(UTF_8, "\u00ef\u00bb\u00bf"),
            new Encoding(Charset.forName("UTF-32LE"), "\u00ff\u00fe\0\0"),
            new Encoding(Charset.forName("UTF-32BE"), "\0\0\u00fe\u00ff"),
            new Encoding(UTF_16LE, "\u00ff\u00fe"),
            new Encoding(UTF_16BE, "\u00fe\u00ff"));

    private TextDecoder() {}

    /**
     * The encoding that a user names.
     *
     * @throws BadInputException if there is none of that name
     */
    public static Charset charset(String name) {
        String plain = name.strip().replaceAll("(?i)^(mac|latin)[ _-]", "$1");
        try {
            return Charset.forName(plain.equalsIgnoreCase("macintosh") ? "x-MacRoman" : plain);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "bad-parameter",
                    "The encoding \"" + name + "\" is not known. Give a name such as UTF-8, windows-1252, MacRoman,"
                            + " ISO-8859-2 or GBK.",
                    e);
        }
    }

    /** Decodes a whole file, and keeps any guess to itself. */
    public static String decode(byte[] bytes) {
        return decode(bytes, null, warning -> {});
    }

    /**
     * Decodes a whole file.
     *
     * @param stated null to detect the encoding
     * @param warn is told once if the encoding was guessed, or if the stated one does not fit
     * @throws BadInputException if it is a PDF or another binary
     */
    public static String decode(byte[] bytes, @Nullable Charset stated, Consumer<String> warn) {
        try {
            byte[] head = Arrays.copyOf(bytes, Math.min(bytes.length, HEAD_BYTES));
            Encoding encoding = encoding(head, new ByteArrayInputStream(bytes), stated, warn);
            int start = encoding.mark().length();
            return decoder(encoding.charset())
                    .decode(ByteBuffer.wrap(bytes, start, bytes.length - start))
                    .toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Streams a file, and keeps any guess to itself. */
    public static Reader open(Path file) throws IOException {
        return open(file, null, warning -> {});
    }

    /**
     * Streams a file in constant memory, as {@link #decode} would read it. One without a mark is read twice, since the
     * first byte that is not UTF-8 may be its last.
     */
    public static Reader open(Path file, @Nullable Charset stated, Consumer<String> warn) throws IOException {
        Encoding encoding;
        try (InputStream head = Files.newInputStream(file);
                InputStream whole = Files.newInputStream(file)) {
            encoding = encoding(head.readNBytes(HEAD_BYTES), whole, stated, warn);
        }
        InputStream in = Files.newInputStream(file);
        try {
            in.skipNBytes(encoding.mark().length());
        } catch (IOException e) {
            in.close();
            throw e;
        }
        return new BufferedReader(new InputStreamReader(in, decoder(encoding.charset())));
    }

    private static CharsetDecoder decoder(Charset charset) {
        return (charset.equals(UTF_8) ? new MendingUtf8Decoder() : charset.newDecoder())
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE);
    }

    private static Encoding encoding(byte[] head, InputStream whole, @Nullable Charset stated, Consumer<String> warn)
            throws IOException {
        Optional<Encoding> evident = evident(head);
        return evident.isPresent() ? evident.get() : new Encoding(unmarked(ByteSurvey.of(whole), stated, warn), "");
    }

    private static Charset unmarked(ByteSurvey survey, @Nullable Charset stated, Consumer<String> warn) {
        // One encoding is stated for a whole folder, whose newer files may well be UTF-8.
        if (survey.strays() == 0 && (stated == null || survey.sequences() > 0 || stated.contains(UTF_16LE))) {
            return UTF_8;
        }
        if (stated != null && !stated.equals(UTF_8)) {
            if (new String(survey.sample(), stated).contains("\ufffd")) {
                warn.accept("Some of its bytes are no characters in " + stated + ". Check the encoding that is given.");
            }
            return stated;
        }
        if (stated != null || isMostlyUtf8(survey)) {
            warn.accept("It is read as UTF-8, but " + survey.strays() + " of its bytes are not, and are read as"
                    + " windows-1252. Save it as UTF-8, or give encoding=.");
            return UTF_8;
        }
        Charset guess = LegacyEncodings.likeliest(survey.sample());
        String examples = NOT_ASCII
                .matcher(new String(survey.sample(), guess))
                .results()
                .map(MatchResult::group)
                .distinct()
                .limit(3)
                .collect(joining("\", \"", "\"", "\""));
        warn.accept("It is not UTF-8. It is read as " + guess.name().replace("x-", "") + ", which gives " + examples
                + ". If that is wrong, give encoding=.");
        return guess;
    }

    private static boolean isMostlyUtf8(ByteSurvey survey) {
        String asUtf8 = new String(survey.sample(), UTF_8).replace("\ufffd", "");
        return survey.sequences() > survey.strays() && !LegacyEncodings.isChineseRatherThan(asUtf8, survey.sample());
    }

    private static Optional<Encoding> evident(byte[] head) {
        String start = new String(head, ISO_8859_1);
        Optional<Encoding> marked = MARKED.stream()
                .filter(encoding -> start.startsWith(encoding.mark()))
                .findFirst();
        if (marked.isPresent()) {
            return marked;
        }
        BinaryFormats.refuseKnown(start);
        Optional<Encoding> wide = unmarkedUtf16(head);
        BinaryFormats.refuseControls(
                wide.map(encoding -> new String(head, encoding.charset())).orElse(start));
        return wide;
    }

    /** In any script, spaces, digits and line ends put UTF-16's zero bytes on one side of the pair. */
    private static Optional<Encoding> unmarkedUtf16(byte[] head) {
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            if (head[i] == 0) {
                zeros[i % 2]++;
            }
        }
        int most = Math.max(zeros[0], zeros[1]);
        if (most * 40 <= head.length || most < 4 * Math.min(zeros[0], zeros[1])) {
            return Optional.empty();
        }
        return Optional.of(new Encoding(zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE, ""));
    }
}
