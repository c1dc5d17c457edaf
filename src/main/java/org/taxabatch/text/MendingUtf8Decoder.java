package org.taxabatch.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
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

    /** UTF-8, unless more of the bytes above ASCII are strays than open a whole UTF-8 sequence. */
    static Charset likelierCharset(InputStream in) throws IOException {
        long sequences = 0;
        long strays = 0;
        int awaited = 0;
        byte[] buffer = new byte[1 << 16];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            for (int i = 0; i < count; i++) {
                int unit = buffer[i] & 0xff;
                if (awaited > 0 && (unit & 0xc0) == 0x80) {
                    sequences += --awaited == 0 ? 1 : 0;
                } else if (awaited > 0 || unit >= 0x80) {
                    strays += awaited > 0 ? 1 : 0;
                    awaited = unit < 0xc2 || unit > 0xf4 ? 0 : unit < 0xe0 ? 1 : unit < 0xf0 ? 2 : 3;
                    strays += awaited == 0 && unit >= 0x80 ? 1 : 0;
                }
            }
        }
        strays += awaited > 0 ? 1 : 0;
        return strays == 0 || sequences > strays ? UTF_8 : WINDOWS_1252;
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
