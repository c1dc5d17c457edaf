package org.taxabatch.article.pdf;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSDocument;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.filter.FilterFactory;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdfparser.PDFParser;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.jspecify.annotations.Nullable;

/**
 * PDFBox's parser, held to the limits. PDFBox unpacks a stream whole into memory, so each is first unpacked into a
 * counter. Images are never unpacked.
 */
final class LimitedParser extends PDFParser {
    private static final Set<COSName> IMAGE_FILTERS = Set.of(
            COSName.DCT_DECODE,
            COSName.DCT_DECODE_ABBREVIATION,
            COSName.JPX_DECODE,
            COSName.JBIG2_DECODE,
            COSName.CCITTFAX_DECODE,
            COSName.CCITTFAX_DECODE_ABBREVIATION);

    private final PdfLimits limits;

    private LimitedParser(byte[] bytes, PdfLimits limits) throws IOException {
        super(new RandomAccessReadBuffer(bytes) {
            @Override
            public void seek(long position) throws IOException {
                limits.check();
                super.seek(position);
            }
        });
        this.limits = limits;
        document.close();
        // The parser that repairs a damaged file is another object, but it makes its streams here too.
        document = new COSDocument(this) {
            @Override
            public COSStream createCOSStream(COSDictionary dictionary, long start, long length) throws IOException {
                COSStream stream = super.createCOSStream(dictionary, start, length);
                if (securityHandler == null) {
                    measure(stream);
                }
                return stream;
            }
        };
    }

    static PDDocument open(byte[] bytes, PdfLimits limits) throws IOException {
        StandInFonts.install();
        return new LimitedParser(bytes, limits).parse();
    }

    /** An encrypted stream can be measured only here, once it is decrypted. */
    @Override
    public COSBase dereferenceCOSObject(COSObject reference) throws IOException {
        COSBase object = super.dereferenceCOSObject(reference);
        if (securityHandler != null && object instanceof COSStream stream) {
            measure(stream);
        }
        return object;
    }

    private void measure(COSStream stream) {
        List<COSName> filters = new PDStream(stream).getFilters();
        if (COSName.IMAGE.equals(stream.getCOSName(COSName.SUBTYPE))
                || filters.stream().anyMatch(IMAGE_FILTERS::contains)) {
            // Without its filters it stays packed, even if the file passes it off as a page or a font.
            stream.removeItem(COSName.FILTER);
            return;
        }
        checkRows(stream.getDictionaryObject(COSName.DECODE_PARMS, COSName.DP));
        try (InputStream raw = stream.createRawInputStream()) {
            InputStream packed = raw;
            for (int i = 0; i < filters.size(); i++) {
                CountedBytes unpacked = new CountedBytes(stream, i + 1 < filters.size());
                FilterFactory.INSTANCE.getFilter(filters.get(i)).decode(packed, unpacked, stream, i);
                packed = new ByteArrayInputStream(unpacked.kept.toByteArray());
            }
        } catch (IOException damaged) {
            // PDFBox meets the same damage at the same place, and reads what it can.
            limits.check();
        }
    }

    /** A filter sets aside a row of the stated length before it reads anything. */
    private void checkRows(@Nullable COSBase parameters) {
        if (parameters instanceof COSArray each) {
            IntStream.range(0, each.size()).mapToObj(each::getObject).forEach(this::checkRows);
        } else if (parameters instanceof COSDictionary row) {
            double bits = (double) row.getInt(COSName.COLUMNS, 1)
                    * row.getInt(COSName.COLORS, 1)
                    * row.getInt(COSName.BITS_PER_COMPONENT, 8);
            limits.check((long) Math.abs(bits / 8), PdfLimits.MAX_UNPACKED_BYTES, "bytes in one row of data");
        }
    }

    private final class CountedBytes extends OutputStream {
        private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
        private final COSStream stream;
        private final boolean keeps;

        CountedBytes(COSStream stream, boolean keeps) {
            this.stream = stream;
            this.keeps = keeps;
        }

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            limits.countUnpacked(stream, length);
            if (keeps) {
                kept.write(bytes, offset, length);
            }
        }
    }
}
