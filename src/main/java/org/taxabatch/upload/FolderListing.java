package org.taxabatch.upload;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.error.Refusal;
import org.taxabatch.home.Roots;

/**
 * What a job may use in one folder, the folders first.
 *
 * @param path empty for the list of the roots
 * @param parent null at a root
 * @param more whether the folder has more than the {@value #MOST} entries that are given
 */
public record FolderListing(String path, @Nullable String parent, List<Entry> entries, boolean more) {
    private static final int MOST = 1000;
    private static final Comparator<Entry> ORDER = Comparator.comparing((Entry entry) -> !entry.folder())
            .thenComparing(Entry::name, String.CASE_INSENSITIVE_ORDER)
            .thenComparing(Entry::name);

    /** {@code bytes} is 0 for a folder. */
    public record Entry(String name, String path, boolean folder, long bytes) {}

    public static FolderListing of(Roots roots, String path) throws IOException {
        Path files = Files.createDirectories(roots.resolve(""));
        if (path.isEmpty()) {
            List<Entry> tops = roots.folders().stream()
                    .filter(Files::isDirectory)
                    .map(root -> new Entry(root.toString(), root.toString(), true, 0))
                    .toList();
            return new FolderListing("", null, tops, false);
        }
        Path folder = resolve(roots, path);
        if (!Files.isDirectory(folder) || !Files.isReadable(folder)) {
            throw new Refusal(Refusal.Reason.NOT_FOUND, path + " is not a folder that the server can read.");
        }
        TreeSet<Entry> first = new TreeSet<>(ORDER);
        boolean more = false;
        try (DirectoryStream<Path> children = Files.newDirectoryStream(folder)) {
            for (Path child : children) {
                File file = child.toFile();
                if (!file.getName().startsWith(".") && roots.allows(child)) {
                    boolean isFolder = file.isDirectory();
                    String shortest = (child.startsWith(files) ? files.relativize(child) : child).toString();
                    first.add(new Entry(file.getName(), shortest, isFolder, isFolder ? 0 : file.length()));
                }
                if (first.size() > MOST) {
                    first.pollLast();
                    more = true;
                }
            }
        }
        Path parent = folder.getParent();
        return new FolderListing(
                folder.toString(),
                parent != null && roots.allows(parent) ? parent.toString() : null,
                List.copyOf(first),
                more);
    }

    private static Path resolve(Roots roots, String path) {
        try {
            return roots.resolve(path);
        } catch (InvalidPathException e) {
            throw new BadInputException("bad-path", "path holds a character that no file's name can.", e);
        }
    }
}
