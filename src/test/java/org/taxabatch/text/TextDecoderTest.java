package org.taxabatch.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextDecoderTest {
    private static final String TEXT = "Sporae 8–10 × 5 µm, “rugulosæ”.\r\nCafé ×½\r\f";
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void readsTextWithoutAMark(String charset) throws IOException {
        assertReads(TEXT.getBytes(Charset.forName(charset)), TEXT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void dropsTheMark(String charset) throws IOException {
        assertReads(("\ufeff" + TEXT + "e\u0301🍄").getBytes(Charset.forName(charset)), TEXT + "e\u0301🍄");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Шляпка бурая, ножка белая\n", "菌盖直径 5 cm，褐色。一般单生。\n", "a"})
    void readsOtherScriptsInUnmarkedUtf16(String text) throws IOException {
        assertReads(text.getBytes(UTF_16LE), text);
        assertReads(text.getBytes(UTF_16BE), text);
    }

    @Test
    void theLastByteOfALongFileCanShowThatItIsWindows1252() throws IOException {
        String text = "plain\n".repeat(30_000) + "é";
        assertReads(text.getBytes(WINDOWS), text);
    }

    @Test
    void aStrayByteDoesNotSpoilTheRestOfAUtf8File() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(TEXT.repeat(1000).getBytes(UTF_8));
        bytes.writeBytes("5 µm é ".getBytes(WINDOWS));
        bytes.writeBytes(TEXT.getBytes(UTF_8));
        assertReads(bytes.toByteArray(), TEXT.repeat(1000) + "5 µm é " + TEXT);
    }

    @Test
    void anEmptyFileAndAFewControlCharactersAreText() throws IOException {
        assertReads(new byte[0], "");
        String text = TEXT.repeat(3) + "\0\u0002\u001a";
        assertReads(text.getBytes(UTF_8), text);
    }

    @ParameterizedTest
    @CsvSource({"%PDF-1.7, a PDF", "PK\u0003\u0004x, ZIP", "BZh91AY, compressed", "\u0089PNG, an image", "{\\rtf1, RTF"
    })
    void namesAKnownBinary(String start, String name) throws IOException {
        assertRefuses(start.getBytes(ISO_8859_1), name);
    }

    @Test
    void refusesAnUnknownBinary() throws IOException {
        byte[] noise = new byte[5000];
        assertRefuses(noise, "binary");
        new Random(1).nextBytes(noise);
        assertRefuses(noise, "binary");
    }

    private void assertReads(byte[] bytes, String expected) throws IOException {
        assertThat(TextDecoder.decode(bytes)).isEqualTo(expected);
        StringWriter streamed = new StringWriter();
        try (Reader reader = TextDecoder.open(Files.write(folder.resolve("file"), bytes))) {
            reader.transferTo(streamed);
        }
        assertThat(streamed).hasToString(expected);
    }

    private void assertRefuses(byte[] bytes, String name) throws IOException {
        Path file = Files.write(folder.resolve("file"), bytes);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TextDecoder.decode(bytes))
                .withMessageContaining(name);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TextDecoder.open(file))
                .withMessageContaining(name);
    }
}
