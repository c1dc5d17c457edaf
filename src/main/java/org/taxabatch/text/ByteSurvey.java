package org.taxabatch.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * What one pass over a file shows of its bytes above ASCII.
 *
 * @param sequences how many whole UTF-8 sequences they form
 * @param strays how many fit no such sequence
 * @param sample the first of them with the text around them, since they may be few and far into the file
 */
@SuppressWarnings("ArrayRecordComponent")
record ByteSurvey(long sequences, long strays, byte[] sample) {
    private static final int SAMPLE_BYTES = 1 << 15;
    private static final int CONTEXT = 24;

    static ByteSurvey of(InputStream in) throws IOException {
        long sequences = 0;
        long strays = 0;
        int awaited = 0;
        Sampler sampler = new Sampler();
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
                sampler.add(buffer[i]);
            }
        }
        return new ByteSurvey(sequences, strays + (awaited > 0 ? 1 : 0), sampler.kept.toByteArray());
    }

    private static final class Sampler {
        private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
        private final byte[] latest = new byte[CONTEXT];
        private long skipped;
        private int owed;

        void add(byte unit) {
            // The sample ends after ASCII where it can, so as not to cut a character of several bytes in two.
            if (unit < 0 && kept.size() < (owed > 0 ? 2 * SAMPLE_BYTES : SAMPLE_BYTES)) {
                if (skipped > CONTEXT) {
                    kept.write('\n');
                }
                for (long i = Math.max(0, skipped - CONTEXT); i < skipped; i++) {
                    kept.write(latest[(int) (i % CONTEXT)]);
                }
                skipped = 0;
                owed = CONTEXT + 1;
            }
            if (owed > 0) {
                owed--;
                kept.write(unit);
            } else {
                latest[(int) (skipped++ % CONTEXT)] = unit;
            }
        }
    }
}
