package org.taxabatch.llm.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxabatch.llm.Decoder;
import org.taxabatch.llm.DecoderOptions;
import org.taxabatch.llm.Fixtures;

class ModelFolderTest {
    @TempDir
    private Path temporary;

    private static void assertRefused(Path model, Path adapter, String... words) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Decoder.load(ModelFolder.open(model, adapter), new DecoderOptions("cpu", 1, 0))
                        .close())
                .withMessageContainingAll(words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"model.onnx", "model.onnx.data", "genai_config.json", "tokenizer.json", "chat_template.jinja"})
    void aMissingFileIsNamedWithoutLoadingTheModel(String name) throws IOException {
        Path model = Fixtures.copy("int4", temporary);
        Files.delete(model.resolve(name));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> ModelFolder.open(model, null))
                .withMessageContaining(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"model.onnx", "model.onnx.data", "genai_config.json", "tokenizer.json"})
    void aFileThatIsCutShortIsNamed(String name) throws IOException {
        Path model = Fixtures.copy("int4", temporary);
        byte[] content = Files.readAllBytes(model.resolve(name));
        Files.write(model.resolve(name), Arrays.copyOf(content, content.length / 2));

        assertRefused(model, null, name, "again");
    }

    @Test
    void whatIsNotAnOnnxModelGetsItsOwnAdvice() throws IOException {
        Path unconverted = Fixtures.copy("optimum", temporary);
        Files.move(unconverted.resolve("model.onnx"), unconverted.resolve("model.safetensors"));
        Path cloned = Fixtures.copy("int4", temporary);
        Files.writeString(cloned.resolve("model.onnx"), "version https://git-lfs.github.com/spec/v1\n");

        assertRefused(temporary.resolve("none"), null, "does not exist");
        assertRefused(cloned.resolve("model.onnx"), null, "is a file");
        assertRefused(unconverted, null, "taxabatch-export " + unconverted);
        assertRefused(cloned, null, "git lfs pull");
        assertRefused(temporary, null, "inside it", cloned.toString());
        assertRefused(Fixtures.path("lora-checkpoint"), null, "--adapter");
    }

    @Test
    void aGraphInASubfolderAndATemplateInTheTokenizersSettingsAreFound() throws IOException {
        Path model = Fixtures.copy("optimum", temporary);
        Files.move(
                model.resolve("model.onnx"),
                Files.createDirectory(model.resolve("onnx")).resolve("q4.onnx"));
        Files.delete(model.resolve("chat_template.jinja"));
        Files.writeString(model.resolve("tokenizer_config.json"), """
                {"bos_token": {"content": "<s>"},
                 "chat_template": [{"name": "default", "template": "{{ bos_token }}{{ messages[0].content }}!"}]}
                """);

        assertThat(ModelFolder.open(model, null).graph()).endsWith(Path.of("onnx/q4.onnx"));
        assertThat(ChatTemplate.read(model)).isEqualTo(new ChatTemplate("<s>", "!"));
    }

    @Test
    void anAdapterIsAcceptedOnlyWhereItsWeightsAre() {
        Path base = Fixtures.path("fp32");
        Path merged = Fixtures.path("lora-merged");
        Path checkpoint = Fixtures.path("lora-checkpoint");

        assertThat(ModelFolder.open(merged, checkpoint).adapterFingerprint()).hasSize(64);
        assertThat(ModelFolder.open(base, merged).path()).isEqualTo(merged.toAbsolutePath());
        assertRefused(base, checkpoint, "not merged", "taxabatch-export toy OUTPUT --adapter " + checkpoint);
        assertRefused(base, temporary.resolve("checkpoint-100"), "checkpoint-100 does not exist");
        assertRefused(base, temporary, "adapter_config.json");
        assertRefused(base, base, "adapter_config.json");
    }

    @Test
    void theFingerprintSurvivesACopyAndFollowsWeightsAndTemplate() throws IOException {
        Path model = Fixtures.copy("fp32", temporary);
        String original = Fixtures.folder("fp32").fingerprint();
        assertThat(ModelFolder.open(model, null).fingerprint()).isEqualTo(original);

        byte[] weights = Files.readAllBytes(model.resolve("model.onnx.data"));
        weights[weights.length / 2]++;
        Files.write(model.resolve("model.onnx.data"), weights);
        String retrained = ModelFolder.open(model, null).fingerprint();
        Files.writeString(model.resolve("chat_template.jinja"), "{{ messages[0].content }}");

        assertThat(ModelFolder.open(model, null).fingerprint()).isNotIn(original, retrained);
        assertThat(retrained).isNotEqualTo(original);
    }

    @Test
    void theSharedPrefixGraphIsLeftAsideOnceItsOriginalIsReplaced() throws IOException {
        Path model = Fixtures.copy("shared-prefix", temporary);
        assertThat(ModelFolder.open(model, null).cpuGraph()).hasFileName("shared_prefix.onnx");

        Files.write(
                model.resolve("model.onnx"),
                Files.readAllBytes(Fixtures.path("int4").resolve("model.onnx")));

        assertThat(ModelFolder.open(model, null).cpuGraph()).hasFileName("model.onnx");
    }
}
