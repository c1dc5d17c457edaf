package org.taxabatch.llm.onnx;

import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.platform.Fp16Conversions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;

/** A model's scores as it wrote them, one row for each position. */
final class Logits {
    private final OnnxJavaType type;
    private final ByteBuffer bytes;
    private final FloatBuffer floats;

    Logits(OnnxJavaType type, ByteBuffer bytes) {
        this.type = type;
        this.bytes = bytes.order(ByteOrder.nativeOrder());
        floats = this.bytes.asFloatBuffer();
    }

    /** Fills an array that is as long as a row. */
    void read(int row, float[] scores) {
        int first = row * scores.length;
        if (type == OnnxJavaType.FLOAT) {
            floats.get(first, scores);
            return;
        }
        float[] values = type == OnnxJavaType.FLOAT16 ? Halves.FLOAT16 : Halves.BFLOAT16;
        for (int token = 0; token < scores.length; token++) {
            scores[token] = values[bytes.getChar(2 * (first + token))];
        }
    }

    /** Every 16-bit number as a float: Java 17 has no instruction for the conversion. */
    private static final class Halves {
        static final float[] FLOAT16 = new float[1 << 16];
        static final float[] BFLOAT16 = new float[1 << 16];

        static {
            for (int bits = 0; bits < FLOAT16.length; bits++) {
                FLOAT16[bits] = Fp16Conversions.fp16ToFloat((short) bits);
                BFLOAT16[bits] = Fp16Conversions.bf16ToFloat((short) bits);
            }
        }

        private Halves() {}
    }
}
