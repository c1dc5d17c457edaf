package org.taxabatch.cli;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.taxabatch.cli.client.ApiClient;
import org.taxabatch.cli.client.Columns;
import org.taxabatch.cli.client.ExecutionText;
import org.taxabatch.cli.client.Follower;
import org.taxabatch.cli.client.Session;
import org.taxabatch.cli.launcher.ServerCommandLine;
import org.taxabatch.error.BadInputException;
import org.taxabatch.home.Home;
import picocli.CommandLine.Command;

@Command(name = "demo", description = "Run the pipeline on a sample PDF and XML article, and show the result.")
final class DemoCommand extends ClientCommand {
    private static final String STORE = "embedded:demo";
    private static final int WIDTH = 48;

    private final Path folder = Home.ofThisProcess().files().resolve("demo");

    @Override
    void prepare() throws IOException {
        if (server != null && !server.isEmpty()) {
            throw new BadInputException(
                    "bad-usage", "The demo runs on this machine's home. Leave out --server and TAXABATCH_SERVER.");
        }
        Signals.hold();
    }

    @Override
    int run(Session session) throws IOException, InterruptedException {
        copySamples();
        String job = Assignments.catalog().builtIn().get(0).name();
        JsonObject execution = runJob(
                session, job, Map.of("source", sample("articles"), "store", STORE, "output", sample("taxa.parquet")));
        if (json) {
            System.out.println(ApiClient.pretty(execution));
            return Exit.COMPLETED;
        }
        runJob(
                session,
                job,
                Map.of(
                        "source",
                        sample("articles"),
                        "store",
                        STORE,
                        "output",
                        sample("matrix.csv"),
                        "layout",
                        "matrix"));
        showTaxon(session);
        System.out.println(
                "\nFrom a PDF and an XML article in " + sample("articles") + ":\n" + ExecutionText.report(execution));
        System.out.println("With a column for each character: " + sample("matrix.csv"));
        System.out.println(
                "\nFor your own articles: taxabatch run " + job + " source=FOLDER output=traits.csv layout=traits");
        return Exit.COMPLETED;
    }

    private static JsonObject runJob(Session session, String job, Map<String, String> parameters)
            throws IOException, InterruptedException {
        JsonObject ended = new Follower(session)
                .follow(RunCommand.launch(
                        session, job, parameters, UUID.randomUUID().toString()));
        if (Follower.exitCode(ended) != Exit.COMPLETED) {
            throw new Exit(Follower.exitCode(ended), ExecutionText.report(ended));
        }
        return ended;
    }

    // Into the home, which every server on it may read.
    private void copySamples() throws IOException {
        Path samples = ServerCommandLine.distribution().resolve("samples");
        try (Stream<Path> files = Files.walk(samples)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = folder.resolve(samples.relativize(file));
                Files.createDirectories(requireNonNull(copy.getParent()));
                Files.write(copy, Files.readAllBytes(file));
            }
        }
    }

    private String sample(String name) {
        return folder.resolve(name).toString();
    }

    private static void showTaxon(Session session) throws InterruptedException {
        JsonObject treatment = session.once(api -> {
            // The first taxon of the PDF.
            JsonObject shown =
                    api.get("/taxa?store=" + STORE).getJsonArray("items").getValuesAs(JsonObject.class).stream()
                            .filter(taxon -> taxon.getJsonObject("source")
                                    .getString("docId")
                                    .contains(".pdf"))
                            .min(Comparator.comparing(
                                    taxon -> taxon.getJsonObject("position").getInt("line")))
                            .orElseThrow();
            return api.get("/taxa/" + shown.getString("id") + "?store=" + STORE);
        });
        JsonObject taxon = treatment.getJsonObject("taxon");
        List<String> features = new ArrayList<>();
        outline(treatment.getJsonObject("reading").getJsonObject("features"), "", features);
        System.out.println("\n" + taxon.getString("nomenclature").strip() + "\n");
        System.out.println(Columns.sideBySide(
                Columns.wrap(taxon.getString("description").replaceAll("\\s+", " "), WIDTH), features, WIDTH));
    }

    private static void outline(JsonObject features, String indent, List<String> lines) {
        features.forEach((key, below) -> {
            if (below instanceof JsonObject part) {
                lines.add(indent + key);
                outline(part, indent + "  ", lines);
            } else {
                lines.add(indent + key + ": "
                        + String.join(" | ", below.asJsonArray().getValuesAs(JsonString::getString)));
            }
        });
    }
}
