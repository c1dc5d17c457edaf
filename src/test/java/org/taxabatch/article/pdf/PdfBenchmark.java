package org.taxabatch.article.pdf;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;

/** Argument: a folder of PDFs. Compares PDF to taxa with PDFBox's bare text extraction, then measures the live heap. */
public final class PdfBenchmark {
    private static final int WARMING_ROUNDS = 3;
    private static final int ROUNDS = 5;

    private PdfBenchmark() {}

    private interface Reading {
        int count(byte[] pdf) throws IOException;
    }

    public static void main(String[] arguments) throws IOException {
        StandInFonts.install();
        List<Path> files;
        try (Stream<Path> all = Files.walk(Path.of(arguments[0]))) {
            files = all.filter(file -> file.toString().endsWith(".pdf"))
                    .sorted()
                    .toList();
        }
        double bare = 0;
        double ours = 0;
        for (int round = -WARMING_ROUNDS; round < ROUNDS; round++) {
            double bareRound = seconds(files, PdfBenchmark::bareText);
            double ourRound = seconds(files, pdf -> Pdfs.taxa(pdf).size());
            bare += round < 0 ? 0 : bareRound / ROUNDS;
            ours += round < 0 ? 0 : ourRound / ROUNDS;
        }
        System.out.printf(
                Locale.ROOT,
                "%d files: bare text %.2f s, PDF to taxa %.2f s, which is %.0f%% of the speed%n",
                files.size(),
                bare,
                ours,
                100 * bare / ours);
        for (int times : new int[] {1, 10}) {
            long most = 0;
            for (int i = 0; i < times; i++) {
                seconds(files, pdf -> Pdfs.taxa(pdf).size());
                System.gc();
                most = Math.max(
                        most,
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
            }
            System.out.printf(Locale.ROOT, "%d files: %.1f MB of live heap%n", times * files.size(), most / 1e6);
        }
    }

    private static int bareText(byte[] pdf) throws IOException {
        try (PDDocument document = Loader.loadPDF(pdf)) {
            return new PDFTextStripper().getText(document).length();
        }
    }

    private static double seconds(List<Path> files, Reading reading) throws IOException {
        long start = System.nanoTime();
        long count = 0;
        for (Path file : files) {
            count += reading.count(Files.readAllBytes(file));
        }
        if (count == 0) {
            throw new IllegalStateException("Nothing was read from " + files.size() + " files.");
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
