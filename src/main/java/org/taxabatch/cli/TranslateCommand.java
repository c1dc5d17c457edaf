package org.taxabatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.taxabatch.cli.client.ApiClient;
import org.taxabatch.cli.client.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "translate", description = "Translate one description, and print its features.")
final class TranslateCommand extends ClientCommand {
    @Parameters(index = "0", paramLabel = "DESCRIPTION", description = "The text, or - for standard input.")
    String description = "";

    @Parameters(index = "1..*", paramLabel = "name=value", description = "Model parameters.")
    List<String> assignments = new ArrayList<>();

    private Map<String, String> parameters = Map.of();

    @Override
    void printHelp() {
        super.printHelp();
        System.out.print("\n" + Assignments.describe(Assignments.catalog().translation()));
    }

    @Override
    void prepare() throws IOException {
        parameters = Assignments.check(Assignments.catalog().translation(), assignments);
        if (description.equals("-")) {
            description = new String(System.in.readAllBytes(), UTF_8);
        }
    }

    @Override
    int run(Session session) throws InterruptedException {
        JsonObject reading = session.once(
                api -> api.post("/translations", Map.of("description", description, "parameters", parameters)));
        System.err.println("Model: " + reading.getJsonObject("madeBy").getString("model"));
        print(reading, () -> ApiClient.pretty(reading.getJsonObject("features")));
        if (reading.containsKey("reason")) {
            System.err.println(
                    "The result is " + reading.getString("status") + ", and not valid. " + reading.getString("reason"));
        }
        return reading.getBoolean("valid") ? Exit.COMPLETED : Exit.FAILED;
    }
}
