package org.taxabatch.article.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.zip.DeflaterOutputStream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.font.FontMappers;
import org.junit.jupiter.api.Test;
import org.taxabatch.article.AnnotatedArticle;
import org.taxabatch.article.Deadline;
import org.taxabatch.error.BadInputException;
import org.taxabatch.extract.Documents;

class UnreadablePdfTest {
    @Test
    void aScanIsRefused() throws IOException {
        assertRefused(
                new Typesetter()
                        .oval(3, 50, 50, 100, 100)
                        .at(1, 50, 50, 8, "Scanned in 2020")
                        .bytes(),
                "no-text",
                "OCR");
    }

    @Test
    void gibberishIsRefused() throws IOException {
        assertRefused(
                Pdfs.page()
                        .paragraphs("7KH VSRUHV DUH 9=.9 503G25-0 ".repeat(30))
                        .bytes(),
                "garbled-text",
                "fonts");
    }

    @Test
    void onlyAPasswordForOpeningIsInTheWay() throws IOException {
        assertRefused(protectedBy("secret"), "password", "save a copy");
        assertThat(Pdfs.taxa(protectedBy(""))).hasSize(3);
    }

    @Test
    void aFileThatIsCutShortIsRefused() throws IOException {
        assertRefused(Arrays.copyOf(SampleArticle.typeset().bytes(), 60), "damaged-pdf", "Download it again");
    }

    @Test
    void tooManyPagesAreRefused() throws IOException {
        byte[] pdf = Pdfs.page().bytes(document -> {
            for (int i = 0; i < PdfLimits.MAX_PAGES; i++) {
                document.addPage(new PDPage());
            }
        });
        assertRefused(pdf, "past-limit", "3,000 pages");
    }

    @Test
    void aPageThatUnpacksPastTheLimitIsRefused() throws IOException {
        assertRefused(withContent(" ".repeat(1 << 20), 60), "past-limit", "once unpacked");
    }

    @Test
    void aStreamThatAPageListsManyTimesCountsEachTime() throws IOException {
        byte[] pdf = Pdfs.page()
                .bytes(document -> document.getPage(0)
                        .setContents(Collections.nCopies(60, packed(document, " ".repeat(1 << 20), 1))));
        assertRefused(pdf, "past-limit", "once unpacked");
    }

    @Test
    void theLimitHoldsWhileAFileIsRepaired() throws IOException {
        byte[] pdf = Pdfs.page().bytes(document -> {
            COSStream objects = packed(document, " ".repeat(1 << 20), 60).getCOSObject();
            objects.setItem(COSName.TYPE, COSName.OBJ_STM);
            objects.setInt(COSName.N, 1);
            objects.setInt(COSName.FIRST, 4);
            document.getDocumentCatalog().getCOSObject().setItem("Unused", objects);
        });
        String text = new String(pdf, ISO_8859_1);
        assertRefused(
                text.substring(0, text.lastIndexOf("endobj") + 7).getBytes(ISO_8859_1), "past-limit", "structure");
    }

    @Test
    void aPageWithTooManyCharactersOrStatesIsRefused() throws IOException {
        assertRefused(withContent("BT /F1 9 Tf 50 50 Td (aaaaaaaaaa) Tj ET\n", 21_000), "past-limit", "on one page");
        assertRefused(withContent("q\n", 20_000), "past-limit", "inside one another");
    }

    @Test
    void theDeadlineEndsTheReading() throws IOException {
        byte[] pdf = SampleArticle.typeset().bytes();
        assertThatThrownBy(() -> Pdfs.read(pdf, new Deadline(Duration.ZERO))).hasMessageContaining("seconds");
    }

    @Test
    void fontsComeFromTheJarAndNotFromTheSystem() throws IOException {
        byte[] pdf = Files.readAllBytes(SampleArticle.FILE);
        FontMappers.set(null);
        Pdfs.read(pdf);
        assertThat(FontMappers.instance()).isInstanceOf(StandInFonts.class);
    }

    /** Set {@code taxabatch.fuzz} for more rounds. */
    @Test
    void aMutatedFileIsReadOrRefusedButNothingElse() throws IOException {
        byte[] sample = SampleArticle.typeset().bytes();
        int rounds = Integer.getInteger("taxabatch.fuzz", 60);
        int read = 0;
        for (int seed = 0; seed < rounds; seed++) {
            try {
                AnnotatedArticle article =
                        Pdfs.read(mutated(sample, new Random(seed)), new Deadline(Duration.ofSeconds(30)));
                assertThat(Documents.extract(article.text()).problems())
                        .as("seed %d", seed)
                        .noneMatch(problem -> problem.cause().matches(".*(?:block|closer|marker)"));
                read++;
            } catch (BadInputException refused) {
                assertThat(refused.code()).as("seed %d", seed).isIn("damaged-pdf", "no-text", "garbled-text");
            }
        }
        assertThat(read).isGreaterThan(rounds / 2);
    }

    private static byte[] mutated(byte[] original, Random random) {
        byte[] bytes = Arrays.copyOf(
                original, random.nextInt(10) == 0 ? 1 + random.nextInt(original.length) : original.length);
        byte[] syntax = "0123456789-. ()<>[]/".getBytes(US_ASCII);
        for (int count = 1 << random.nextInt(9); count > 0; count--) {
            int at = random.nextInt(bytes.length);
            switch (random.nextInt(8)) {
                case 0 -> bytes[at] = (byte) random.nextInt();
                case 1 -> {
                    int from = random.nextInt(bytes.length);
                    System.arraycopy(bytes, from, bytes, at, Math.min(30, bytes.length - Math.max(at, from)));
                }
                default -> bytes[at] = syntax[random.nextInt(syntax.length)];
            }
        }
        return bytes;
    }

    private static byte[] protectedBy(String password) throws IOException {
        return SampleArticle.typeset()
                .bytes(document ->
                        document.protect(new StandardProtectionPolicy("owner", password, new AccessPermission(0))));
    }

    private static byte[] withContent(String content, int times) throws IOException {
        return Pdfs.page()
                .paragraphs("Text")
                .bytes(document -> document.getPage(0).setContents(packed(document, content, times)));
    }

    private static PDStream packed(PDDocument document, String content, int times) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            byte[] bytes = content.getBytes(US_ASCII);
            for (int i = 0; i < times; i++) {
                out.write(bytes);
            }
        }
        PDStream stream = new PDStream(document);
        try (OutputStream raw = stream.getCOSObject().createRawOutputStream()) {
            packed.writeTo(raw);
        }
        stream.getCOSObject().setItem(COSName.FILTER, COSName.FLATE_DECODE);
        return stream;
    }

    private static void assertRefused(byte[] pdf, String code, String words) {
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> Pdfs.read(pdf))
                .withMessageContaining(words)
                .extracting(BadInputException::code)
                .isEqualTo(code);
    }
}
