package org.taxabatch.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.taxabatch.error.BadInputException;

/** A zip archive, whose members are read one at a time and never written to disk. */
final class ZipArchive implements AutoCloseable {
    /** The list of members is held in memory. This is room for about 150,000. */
    private static final int MAX_DIRECTORY_BYTES = 16 << 20;

    /** Articles pack to a tenth at best. */
    private static final int MAX_RATIO = 200;

    private static final long ANY_RATIO_BYTES = 1L << 30;

    /** Stored, Deflate, Deflate64 and bzip2. The others need libraries that are not here. */
    private static final Set<Integer> METHODS = Set.of(0, 8, 9, 12);

    private final ZipFile zip;
    private final NavigableMap<String, ZipArchiveEntry> members = new TreeMap<>();

    /**
     * Takes over the channel.
     *
     * @throws BadInputException if the archive is damaged or past a limit
     */
    ZipArchive(SeekableByteChannel channel) {
        MeteredChannel metered = new MeteredChannel(channel, read -> {
            if (read > MAX_DIRECTORY_BYTES) {
                throw new BadInputException("past-limit", "The archive has too many files. Split or unpack it.");
            }
        });
        try {
            zip = ZipFile.builder()
                    .setSeekableByteChannel(metered)
                    .setIgnoreLocalFileHeader(true)
                    .get();
            metered.stopMetering();
            double unpacked = 0;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                if (!entry.isDirectory()) {
                    members.put(path(entry), entry);
                    unpacked += entry.getSize();
                }
            }
            if (unpacked > Math.max(ANY_RATIO_BYTES, MAX_RATIO * channel.size())) {
                throw new BadInputException(
                        "past-limit",
                        "The archive unpacks to over " + MAX_RATIO + " times its size. Unpack what you need.");
            }
        } catch (IOException | RuntimeException e) {
            IOUtils.closeQuietly(channel);
            throw damaged(e);
        }
    }

    NavigableSet<String> members() {
        return members.navigableKeySet();
    }

    /** As the archive states it. No more is ever unpacked. */
    long size(String member) {
        return requireNonNull(members.get(member)).getSize();
    }

    byte[] read(String member) {
        ZipArchiveEntry entry = requireNonNull(members.get(member));
        if (entry.getGeneralPurposeBit().usesEncryption()) {
            throw new BadInputException("password", "It is protected by a password. Unpack the archive first.");
        }
        if (!METHODS.contains(entry.getMethod())) {
            throw new BadInputException("unreadable", "It is packed by an unusual method. Unpack the archive first.");
        }
        try (InputStream in = zip.getInputStream(entry)) {
            byte[] bytes = in.readNBytes(Math.toIntExact(entry.getSize()));
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            if (checksum.getValue() != entry.getCrc()) {
                throw new IOException("its checksum is wrong");
            }
            return bytes;
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
    }

    @Override
    public void close() {
        ZipFile.closeQuietly(zip);
    }

    /** An annotation is written under this path, so it must not lead out of its folder. */
    private static String path(ZipArchiveEntry entry) {
        String name = new String(entry.getRawName(), UTF_8);
        // Windows writes names in the code page of DOS.
        String decoded = name.contains("\ufffd") ? new String(entry.getRawName(), Charset.forName("IBM437")) : name;
        return Stream.of(decoded.replaceAll("\\p{Cntrl}", "_").split("[/\\\\]", -1))
                .filter(part -> !part.isEmpty() && !part.equals("."))
                .map(part -> part.equals("..") ? "__" : part)
                .collect(joining("/"));
    }

    private static BadInputException damaged(Exception e) {
        Throwable cause = e.getCause() == null ? e : e.getCause();
        return cause instanceof BadInputException ours
                ? ours
                : new BadInputException(
                        "damaged-archive",
                        "The zip archive is damaged (" + cause.getMessage() + "). Copy or download it again.",
                        e);
    }
}
