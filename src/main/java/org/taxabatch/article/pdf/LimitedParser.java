package org.taxabatch.article.pdf;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.filter.FilterFactory;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdfparser.PDFParser;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDStream;

/**
 * PDFBox's parser, held to the limits. PDFBox unpacks a stream whole into memory, so a stream that could be too large is
 * first unpacked into a counter. Images are never unpacked.
 */
final class LimitedParser extends PDFParser {
    /** Deflate packs no tighter than this. */
    private static final int BEST_DEFLATE_RATIO = 1032;

    private static final Set<COSName> IMAGE_FILTERS =
            Set.of(COSName.DCT_DECODE, COSName.JPX_DECODE, COSName.JBIG2_DECODE, COSName.CCITTFAX_DECODE);

    private final PdfLimits limits;
    private final Set<COSStream> measured = Collections.newSetFromMap(new IdentityHashMap<>());

    private LimitedParser(byte[] bytes, PdfLimits limits) throws IOException {
        super(new RandomAccessReadBuffer(bytes) {
            @Override
            public void seek(long position) throws IOException {
                limits.check();
                super.seek(position);
            }
        });
        this.limits = limits;
    }

    static PDDocument open(byte[] bytes, PdfLimits limits) throws IOException {
        StandInFonts.install();
        return new LimitedParser(bytes, limits).parse();
    }

    /** Every stream but a cross-reference table passes here, after it is decrypted. */
    @Override
    public COSBase dereferenceCOSObject(COSObject reference) throws IOException {
        COSBase object = super.dereferenceCOSObject(reference);
        if (object instanceof COSStream stream && !COSName.IMAGE.equals(stream.getCOSName(COSName.SUBTYPE))) {
            measure(stream);
        }
        return object;
    }

    @Override
    protected COSStream parseCOSStream(COSDictionary dictionary) throws IOException {
        COSStream stream = super.parseCOSStream(dictionary);
        if (COSName.XREF.equals(stream.getCOSName(COSName.TYPE))) {
            measure(stream);
        }
        return stream;
    }

    private void measure(COSStream stream) {
        List<COSName> filters = new PDStream(stream).getFilters();
        boolean small = filters.equals(List.of(COSName.FLATE_DECODE))
                && stream.getLength() < PdfLimits.MAX_STREAM_BYTES / BEST_DEFLATE_RATIO;
        if (small || !measured.add(stream)) {
            return;
        }
        try (InputStream raw = stream.createRawInputStream()) {
            InputStream packed = raw;
            for (int i = 0; i < filters.size() && !IMAGE_FILTERS.contains(filters.get(i)); i++) {
                CountedBytes unpacked = new CountedBytes(i + 1 < filters.size());
                FilterFactory.INSTANCE.getFilter(filters.get(i)).decode(packed, unpacked, stream, i);
                packed = new ByteArrayInputStream(unpacked.kept.toByteArray());
            }
        } catch (IOException damaged) {
            // PDFBox meets the same damage at the same place, and reads what it can.
            limits.check();
        }
    }

    private final class CountedBytes extends OutputStream {
        private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
        private final boolean keeps;
        private long count;

        CountedBytes(boolean keeps) {
            this.keeps = keeps;
        }

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            count += length;
            limits.check(count, PdfLimits.MAX_STREAM_BYTES, "bytes in one page or font, once unpacked");
            if (keeps) {
                kept.write(bytes, offset, length);
            }
        }
    }
}
