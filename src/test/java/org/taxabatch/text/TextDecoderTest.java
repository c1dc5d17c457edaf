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
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextDecoderTest {
    private static final String TEXT = "Sporae 8–10 × 5 µm, “rugulosæ”.\r\nCafé ×½\r\f";
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final List<String> warnings = new ArrayList<>();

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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MacRoman     | Pileus 8–15 mm, white.
            MacRoman     | Spores 5 µm wide, ± smooth (Kühner’s “type”).
            MacRoman     | Lactarius pallidus Quél., Hérault
            windows-1252 | Pileus 8–15 mm, white.
            windows-1252 | Spores 5 × 3 µm
            windows-1252 | Lactarius pallidus Quél., Jørgensen & Müller, São Tomé, Ardèche
            windows-1252 | Chapeau brun à marge striée, très épais.
            windows-1252 | Sporen länglich, größer, 20 °C
            ISO-8859-2   | Gyalecta alba Vězda, Šumava; Dvořák & Svrček
            ISO-8859-2   | Kapelusz żółty, średnica 5 cm, miąższ biały
            windows-1250 | Pileus 8–15 mm. Šumava, leg. Vězda & Svrček
            GB18030      | 菌盖直径 5 cm，褐色，表面光滑。担孢子椭圆形。
            GB18030      | Spores 8–10 × 5 μm, smooth.
            GB18030      | Russula alba (白红菇), spores smooth
            windows-1251 | Шляпка бурая, ножка белая, споры гладкие, растет на почве в лесу и на опушках.
            Shift_JIS    | 傘は褐色で、表面はなめらかである。胞子は楕円形で、ひだは白い。
            """)
    void guessesALegacyEncodingAndSaysSo(String charset, String text) throws IOException {
        String padded = "An English line.\n".repeat(600) + text;
        byte[] bytes = padded.getBytes(Charset.forName(charset));
        assertThat(TextDecoder.decode(bytes, null, warnings::add).substring(padded.length() - text.length()))
                .isEqualTo(text);
        assertThat(warnings).singleElement().asString().contains(charset, "encoding=");
        assertReads(bytes, padded);
    }

    @Test
    void aStatedEncodingIsUsedWithoutAWarningAndLeavesUtf8Alone() {
        Charset stated = TextDecoder.charset("latin-2");
        assertThat(TextDecoder.decode("Kovář".getBytes(stated), stated, warnings::add))
                .isEqualTo("Kovář");
        assertThat(TextDecoder.decode("Kovář".getBytes(UTF_8), stated, warnings::add))
                .isEqualTo("Kovář");
        assertThat(warnings).isEmpty();
    }

    @Test
    void aStatedEncodingThatDoesNotFitIsReported() {
        TextDecoder.decode("Café noir".getBytes(WINDOWS), TextDecoder.charset("GBK"), warnings::add);
        assertThat(warnings).singleElement().asString().contains("no characters in GBK");
    }

    @Test
    void anUnknownEncodingIsRefusedWithExamples() {
        assertThat(TextDecoder.charset("Mac Roman")).isEqualTo(TextDecoder.charset("macintosh"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TextDecoder.charset("old one"))
                .withMessageContaining("MacRoman");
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
