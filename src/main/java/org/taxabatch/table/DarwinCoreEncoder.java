package org.taxabatch.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.taxabatch.error.BadInputException;

/**
 * A Darwin Core Archive. Each row is staged as its line of tab-separated text, after a letter for its file.
 *
 * @see DarwinCoreFile
 */
final class DarwinCoreEncoder implements RowEncoder.Packed {
    /** The same rows give the same bytes. */
    private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final Map<DarwinCoreFile, List<String>> columns = new EnumMap<>(DarwinCoreFile.class);
    private final String title;

    DarwinCoreEncoder(Schema schema, String title) {
        if (!schema.equals(DarwinCoreFile.schema())) {
            throw new BadInputException(
                    "bad-parameter",
                    "A Darwin Core Archive holds taxa and their traits, which this job does not write. Use another format.");
        }
        this.title = title;
        for (DarwinCoreFile file : DarwinCoreFile.values()) {
            columns.put(file, file.columns());
        }
    }

    @Override
    public void write(Row row, DataOutputStream out) throws IOException {
        DarwinCoreFile file = DarwinCoreFile.valueOf(requireNonNull(row.text(DarwinCoreFile.COLUMN)));
        StringBuilder line = new StringBuilder().append(letter(file));
        for (String column : requireNonNull(columns.get(file))) {
            String text = row.text(column);
            // The files have no quoting, which readers disagree on. One space for each break keeps the spans right.
            for (int at = 0; text != null && at < text.length(); at++) {
                char c = text.charAt(at);
                line.append(Character.isISOControl(c) || c == '\u2028' || c == '\u2029' ? ' ' : c);
            }
            line.append('\t');
        }
        line.setCharAt(line.length() - 1, '\n');
        out.write(line.toString().getBytes(UTF_8));
    }

    @Override
    public List<String> pack(Path staged, long rows, Path archive) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(archive)));
                Writer text = new OutputStreamWriter(zip, UTF_8)) {
            zip.setLevel(Deflater.BEST_SPEED);
            long checksum = 0;
            for (DarwinCoreFile file : DarwinCoreFile.values()) {
                ZipEntry entry = begin(zip, file.fileName);
                text.append(String.join("\t", file.columns())).append('\n');
                copyLines(staged, letter(file), text);
                text.flush();
                zip.closeEntry();
                checksum = 31 * checksum + entry.getCrc();
            }
            begin(zip, "meta.xml");
            DarwinCoreMetadata.writeDescriptor(text);
            text.flush();
            begin(zip, DarwinCoreMetadata.EML);
            DarwinCoreMetadata.writeEml(text, "taxabatch-" + Long.toHexString(checksum), title);
        }
        return List.of();
    }

    private static ZipEntry begin(ZipOutputStream zip, String name) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(ENTRY_TIME);
        zip.putNextEntry(entry);
        return entry;
    }

    private static void copyLines(Path staged, char letter, Writer out) throws IOException {
        StringBuilder block = new StringBuilder();
        try (BufferedReader in = Files.newBufferedReader(staged)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (line.charAt(0) == letter) {
                    block.append(line, 1, line.length()).append('\n');
                }
                if (block.length() > 1 << 16) {
                    out.append(block);
                    block.setLength(0);
                }
            }
        }
        out.append(block);
    }

    private static char letter(DarwinCoreFile file) {
        return file.name().charAt(0);
    }
}
