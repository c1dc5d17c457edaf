package org.taxabatch.upload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxabatch.error.BadInputException;
import org.taxabatch.home.Home;
import org.taxabatch.home.Roots;

class UploadsTest {
    private final Path base;
    private final Path files;
    private final Roots roots;
    private final Uploads uploads;

    UploadsTest(@TempDir Path base) throws IOException {
        this.base = base.toRealPath();
        Home home = new Home(this.base.resolve("home"));
        files = Files.createDirectories(home.files());
        roots = new Roots(
                home, Files.createDirectory(this.base.resolve("library")).toString());
        uploads = new Uploads(roots, 10);
    }

    @ParameterizedTest
    @CsvSource({
        "new/Vězda 1986.pdf, new/Vězda 1986.pdf",
        "a\\b.txt, a/b.txt",
        ".hidden.txt, hidden.txt",
        "-rf, rf",
        "'#{x}:${y}*.csv', __x____y__.csv",
        "NUL.txt, _NUL.txt"
    })
    void namesAreMadeSafe(String given, String safe) throws IOException {
        assertThat(save(given, "text")).isEqualTo(safe);
        assertThat(files.resolve(safe)).hasContent("text");
    }

    @Test
    void aLongNameKeepsItsEnding() throws IOException {
        assertThat(save("é".repeat(300) + ".txt.ann", "text"))
                .endsWith("é.txt.ann")
                .hasSizeLessThan(100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "../credentials", "/etc/x", "a//b", "a/", "...", "link/a.txt"})
    void aPathThatLeadsElsewhereIsRefused(String path) throws IOException {
        Files.createSymbolicLink(files.resolve("link"), base.resolve("library"));
        assertThatThrownBy(() -> save(path, "text")).isInstanceOf(BadInputException.class);
        assertThat(base.resolve("library")).isEmptyDirectory();
    }

    @Test
    void nothingIsReplacedAndNothingIsLeftOfARefusedFile() throws IOException {
        save("a.txt", "first");
        save("a.txt", "first");
        assertThatThrownBy(() -> save("a.txt", "second")).hasMessageContaining("already there");
        assertThatThrownBy(() -> save("a.txt/b.txt", "second")).hasMessageContaining("is a file");
        assertThatThrownBy(() -> save("b.txt", "eleven bytes")).isInstanceOf(Uploads.TooLargeException.class);
        assertThat(files.toFile().list()).containsExactly("a.txt");
        assertThat(files.resolve("a.txt")).hasContent("first");
    }

    @Test
    void aListingShowsOnlyWhatJobsMayUse() throws IOException {
        save("b/c.txt", "text");
        save("a.txt", "text");
        Files.createSymbolicLink(files.resolve("home"), base.resolve("home"));
        assertThat(FolderListing.of(roots, "").entries())
                .extracting(FolderListing.Entry::path)
                .containsExactly(files.toString(), base.resolve("library").toString());
        FolderListing top = FolderListing.of(roots, files.toString());
        assertThat(top.entries()).extracting(FolderListing.Entry::path).containsExactly("b", "a.txt");
        assertThat(top.parent()).isNull();
        assertThat(FolderListing.of(roots, "b").parent()).isEqualTo(files.toString());
        assertThatThrownBy(() -> FolderListing.of(roots, "home")).isInstanceOf(BadInputException.class);
    }

    private String save(String path, String text) throws IOException {
        return uploads.save(path, new ByteArrayInputStream(text.getBytes(UTF_8)), -1);
    }
}
