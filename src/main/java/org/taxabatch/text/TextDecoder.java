package org.taxabatch.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.taxabatch.error.BadInputException;

/**
 * Reads text in UTF-8 or UTF-16, with or without a byte-order mark, or in Windows-1252. The mark is dropped; line ends
 * and composition are left alone.
 */
public final class TextDecoder {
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
     * Decodes a whole file.
     *
     * @throws BadInputException if it is a PDF or another binary
     */
    public static String decode(byte[] bytes) {
        Optional<Encoding> evident = evident(Arrays.copyOf(bytes, Math.min(bytes.length, HEAD_BYTES)));
        int start = evident.map(encoding -> encoding.mark().length()).orElse(0);
        try {
            return decoder(evident, new ByteArrayInputStream(bytes))
                    .decode(ByteBuffer.wrap(bytes, start, bytes.length - start))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new IllegalStateException("The decoder replaces what it cannot read", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Streams a file in constant memory. One without a mark is read twice, since the first byte that tells UTF-8 from
     * Windows-1252 may be its last.
     *
     * @throws BadInputException if it is a PDF or another binary
     */
    public static Reader open(Path file) throws IOException {
        Optional<Encoding> evident;
        CharsetDecoder decoder;
        try (InputStream head = Files.newInputStream(file);
                InputStream whole = Files.newInputStream(file)) {
            evident = evident(head.readNBytes(HEAD_BYTES));
            decoder = decoder(evident, whole);
        }
        InputStream in = Files.newInputStream(file);
        try {
            in.skipNBytes(evident.map(encoding -> encoding.mark().length()).orElse(0));
        } catch (IOException e) {
            in.close();
            throw e;
        }
        return new BufferedReader(new InputStreamReader(in, decoder));
    }

    private static CharsetDecoder decoder(Optional<Encoding> evident, InputStream whole) throws IOException {
        Charset charset = evident.isPresent() ? evident.get().charset() : MendingUtf8Decoder.likelierCharset(whole);
        return (charset.equals(UTF_8) ? new MendingUtf8Decoder() : charset.newDecoder())
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE);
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
