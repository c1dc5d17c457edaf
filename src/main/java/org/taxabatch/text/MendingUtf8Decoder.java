package org.taxabatch.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** UTF-8 in which a stray byte is read as Windows-1252, as when a line was pasted in with an older editor. */
final class MendingUtf8Decoder extends CharsetDecoder {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private final CharsetDecoder strict = UTF_8.newDecoder();

    MendingUtf8Decoder() {
        super(UTF_8, 1, 1);
    }

    @Override
    protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
        while (true) {
            CoderResult result = strict.decode(in, out, false);
            if (!result.isError()) {
                return result;
            }
            if (!out.hasRemaining()) {
                return CoderResult.OVERFLOW;
            }
            out.put(new String(new byte[] {in.get()}, WINDOWS_1252));
        }
    }
}
