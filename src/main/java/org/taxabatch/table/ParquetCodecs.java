package org.taxabatch.table;

import com.github.luben.zstd.ZstdInputStream;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.lz4.Lz4HadoopStreams;
import io.airlift.compress.lzo.LzoHadoopStreams;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.brotli.dec.BrotliInputStream;
import org.xerial.snappy.Snappy;

/** Reads every Parquet codec and writes Snappy, without the Hadoop classes that Parquet's own factory loads. */
final class ParquetCodecs implements CompressionCodecFactory {
    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        return new BytesInputCompressor() {
            @Override
            public BytesInput compress(BytesInput page) throws IOException {
                byte[] plain = bytes(page);
                byte[] packed = new byte[Snappy.maxCompressedLength(plain.length)];
                return BytesInput.from(packed, 0, Snappy.compress(plain, 0, plain.length, packed, 0));
            }

            @Override
            public CompressionCodecName getCodecName() {
                return CompressionCodecName.SNAPPY;
            }

            @Override
            public void release() {}
        };
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput page, int size) throws IOException {
                return BytesInput.from(unpack(codec, bytes(page), size));
            }

            @Override
            public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size) throws IOException {
                byte[] packed = new byte[packedSize];
                input.get(packed);
                output.put(unpack(codec, packed, size));
            }

            @Override
            public void release() {}
        };
    }

    @Override
    public void release() {}

    private static byte[] unpack(CompressionCodecName codec, byte[] packed, int size) throws IOException {
        if (size == 0) {
            return new byte[0];
        }
        InputStream in = new ByteArrayInputStream(packed);
        return switch (codec) {
            case UNCOMPRESSED -> packed;
            case SNAPPY -> snappy(packed, size);
            case GZIP -> stream(new GZIPInputStream(in), size);
            case ZSTD -> stream(new ZstdInputStream(in), size);
            case BROTLI -> stream(new BrotliInputStream(in), size);
            case LZO -> stream(new LzoHadoopStreams().createInputStream(in), size);
            case LZ4_RAW -> block(new Lz4Decompressor(), packed, size);
            // Under this name Spark writes Hadoop's frames, which start with a length, and others a bare block.
            case LZ4 ->
                packed.length > 8
                                && Integer.compareUnsigned(
                                                ByteBuffer.wrap(packed).getInt(), size)
                                        <= 0
                        ? stream(new Lz4HadoopStreams(size).createInputStream(in), size)
                        : block(new Lz4Decompressor(), packed, size);
        };
    }

    private static byte[] bytes(BytesInput page) throws IOException {
        byte[] bytes = new byte[Math.toIntExact(page.size())];
        new DataInputStream(page.toInputStream()).readFully(bytes);
        return bytes;
    }

    private static byte[] snappy(byte[] packed, int size) throws IOException {
        // The native code writes as many bytes as the page says.
        if (Snappy.uncompressedLength(packed) != size) {
            throw new IOException("a page has another size than its header gives");
        }
        return Snappy.uncompress(packed);
    }

    private static byte[] block(Decompressor decompressor, byte[] packed, int size) {
        byte[] plain = new byte[size];
        decompressor.decompress(packed, 0, packed.length, plain, 0, size);
        return plain;
    }

    private static byte[] stream(InputStream in, int size) throws IOException {
        try (in) {
            return in.readNBytes(size);
        }
    }
}
