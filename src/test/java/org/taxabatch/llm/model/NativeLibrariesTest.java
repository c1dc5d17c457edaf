package org.taxabatch.llm.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.util.Utils;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.taxabatch.llm.onnx.OrtApi;

class NativeLibrariesTest {
    /** Initializes the gate and reports the switches. It loads neither library. */
    static final class Switches {
        private Switches() {}

        public static void main(String[] arguments) throws IllegalAccessException {
            MethodHandles.lookup().ensureInitialized(NativeLibraries.class);
            String variable = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
                    .getFunction("getenv")
                    .invokeString(new Object[] {"ORT_DISABLE_TELEMETRY"}, false);
            System.out.print("telemetry disabled: " + variable + ", offline: " + Utils.isOfflineMode());
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void telemetryIsSwitchedOffInAProcessWithNoEnvironment() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder plain =
                new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Switches.class.getName());
        plain.environment().clear();

        Process process = plain.redirectError(ProcessBuilder.Redirect.DISCARD).start();

        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                .isEqualTo("telemetry disabled: 1, offline: true");
    }

    @Test
    void nothingElseOpensTheLibraries() throws IOException {
        Pattern opening =
                Pattern.compile("getEnvironment\\(|TokenizersLibrary\\.LIB|LibUtils\\.|HuggingFaceTokenizer[.;]");
        try (Stream<Path> sources = Files.walk(Path.of("src/main/java"))) {
            List<Path> openers = sources.filter(Files::isRegularFile)
                    .filter(file -> opening.matcher(ModelJson.text(file)).find())
                    .toList();

            assertThat(openers).map(Path::getFileName).containsExactly(Path.of("NativeLibraries.java"));
        }
    }

    @Test
    void onnxRuntimeIsTheReleaseWhoseInternalsOrtApiKnows() {
        assertThat(NativeLibraries.onnxRuntime().getVersion())
                .as("check OrtApi's fields and table indexes against the new release, then raise its VERSION")
                .isEqualTo(OrtApi.VERSION);
    }
}
