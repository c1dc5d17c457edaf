package org.taxabatch.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/** Goes through a source's files in order, and through each zip archive's in its place. One archive is open at a time. */
final class UnpackedFiles implements AutoCloseable {
    private final DocumentSource source;
    private Iterator<SourceDocument> page = Collections.emptyIterator();
    private Iterator<ListedFile> members = Collections.emptyIterator();
    private @Nullable String key;
    private @Nullable ZipArchive archive;

    /** Starts after a {@link ListedFile#position}, or with null at the beginning. Closing this leaves the source open. */
    UnpackedFiles(DocumentSource source, @Nullable String after) {
        this.source = source;
        int separator = after == null ? -1 : after.indexOf(ListedFile.SEPARATOR);
        if (after == null || separator < 0) {
            key = after;
        } else {
            key = after.substring(0, separator);
            source.find(key).ifPresent(stored -> enter(stored, after.substring(separator + 1)));
        }
    }

    /** An archive that cannot be opened is given itself, so that reading it reports why. Null at the end. */
    @Nullable
    ListedFile next() {
        while (!members.hasNext()) {
            close();
            if (!page.hasNext()) {
                page = source.page(key).iterator();
            }
            if (!page.hasNext()) {
                return null;
            }
            SourceDocument stored = page.next();
            key = stored.key();
            ListedFile file = new ListedFile(stored, null);
            if (!file.isArchive() || file.name().startsWith("._")) {
                return file;
            }
            enter(stored, "");
        }
        return members.next();
    }

    /** The file beside the latest one whose name has another end. */
    Optional<ListedFile> sibling(ListedFile file, int endLength, String otherEnd) {
        String member = file.member();
        String own = member == null ? file.stored().key() : member;
        String other = own.substring(0, own.length() - endLength) + otherEnd;
        if (member == null) {
            return source.find(other).map(stored -> new ListedFile(stored, null));
        }
        return archive != null && archive.members().contains(other)
                ? Optional.of(new ListedFile(file.stored(), other))
                : Optional.empty();
    }

    /** Whether a member also lies beside its archive, or in a folder of the archive's name. */
    boolean isAlsoUnpacked(ListedFile file) {
        String archiveKey = file.stored().key();
        String beside = archiveKey.substring(
                0, archiveKey.length() - file.stored().fileName().length());
        return file.member() != null
                && (source.find(beside + file.member()).isPresent()
                        || source.find(archiveKey.substring(0, archiveKey.length() - ListedFile.ZIP.length()) + "/"
                                        + file.member())
                                .isPresent());
    }

    /** Reads the latest file or a sibling of it. */
    byte[] read(ListedFile file, int maxBytes) {
        String member = file.member();
        if (file.isArchive()) {
            if (member == null) {
                new ZipArchive(source.open(file.stored())).close();
            }
            throw new BadInputException(
                    "past-limit", "An archive inside an archive is not read. Unpack the outer one.");
        }
        ZipArchive holder = member == null ? null : archive;
        requireWithin(holder == null || member == null ? file.stored().size() : holder.size(member), maxBytes);
        byte[] bytes = holder == null || member == null ? source.read(file.stored()) : holder.read(member);
        // A browser may unpack a download and keep its name.
        boolean isPacked = file.isGzipped() && GzipCompressorInputStream.matches(bytes, bytes.length);
        return isPacked ? gunzipped(bytes, maxBytes) : bytes;
    }

    @Override
    public void close() {
        if (archive != null) {
            archive.close();
            archive = null;
        }
    }

    private void enter(SourceDocument stored, String after) {
        try {
            archive = new ZipArchive(source.open(stored));
            members = archive.members().tailSet(after, false).stream()
                    .map(member -> new ListedFile(stored, member))
                    .iterator();
        } catch (BadInputException e) {
            members = List.of(new ListedFile(stored, null)).iterator();
        }
    }

    private static byte[] gunzipped(byte[] packed, int maxBytes) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            requireWithin(bytes.length, maxBytes);
            return bytes;
        } catch (IOException e) {
            throw new BadInputException(
                    "damaged-archive", "The gzip file is damaged or cut short. Copy or download it again.", e);
        }
    }

    static void requireWithin(long size, int maxBytes) {
        if (size > maxBytes) {
            throw new BadInputException("too-large", "It is over the limit of " + (maxBytes >> 20) + " MiB. Split it.");
        }
    }
}
