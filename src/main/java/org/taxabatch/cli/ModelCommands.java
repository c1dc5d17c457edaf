package org.taxabatch.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.taxabatch.home.Home;
import org.taxabatch.hub.HubDownload;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "model",
        description = "Fetch models.",
        mixinStandardHelpOptions = true,
        subcommands = ModelCommands.Pull.class)
final class ModelCommands {
    private ModelCommands() {}

    @Command(
            name = "pull",
            description = "Fetch an ONNX model from a Hugging Face hub. Run it again to resume or to update.",
            footer = "%nHF_TOKEN opens gated models, and HF_ENDPOINT names another hub.",
            mixinStandardHelpOptions = true)
    static final class Pull implements Callable<Integer> {
        @Parameters(paramLabel = "REPO", description = "OWNER/NAME")
        String repository = "";

        @Option(names = "--revision", description = "A branch, tag or commit (default: main).")
        String revision = "main";

        @Option(names = "--variant", description = "A part of the graph's path, if the repository has several.")
        @Nullable
        String variant;

        @Option(names = "--output", paramLabel = "FOLDER", description = "Default: models/NAME in the home.")
        @Nullable
        Path output;

        private final boolean terminal = Boolean.getBoolean("taxabatch.terminal");
        private long shownPercent = -1;

        @Override
        public Integer call() throws IOException, InterruptedException {
            String name = repository.substring(repository.lastIndexOf('/') + 1);
            Path folder = output == null ? Home.ofThisProcess().models().resolve(name) : output;
            String commit;
            try {
                commit = new HubDownload(System.getenv()).pull(repository, revision, variant, folder, this::show);
            } catch (IOException e) {
                // A file system's exception has only the path as its message.
                throw new Exit(Exit.FAILED, e.getClass() == IOException.class ? "" + e.getMessage() : e.toString());
            } finally {
                System.err.print(terminal && shownPercent >= 0 ? "\n" : "");
            }
            System.out.println(repository + " at " + commit + " is in " + folder);
            System.out.println("Use it with model=" + (output == null ? name : output));
            return Exit.COMPLETED;
        }

        /** One line that is rewritten on a terminal, and a line for every tenth in a log. */
        private void show(String file, long done, long total) {
            long percent = 100 * done / Math.max(1, total);
            if (shownPercent < 0 || (terminal ? percent != shownPercent : percent / 10 != shownPercent / 10)) {
                String line = String.format(Locale.ROOT, "%3d%% of %,.1f MB  %-30s", percent, total / 1e6, file);
                System.err.print(terminal ? "\r" + line : line.stripTrailing() + "\n");
                shownPercent = percent;
            }
        }
    }
}
