package org.taxabatch.cli;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.taxabatch.cli.client.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "doctor", description = "Check Java, CUDA, the model and CouchDB.")
final class DoctorCommand extends ClientCommand {
    @Parameters(paramLabel = "name=value", description = "Model parameters, as for translate.")
    List<String> assignments = new ArrayList<>();

    @Override
    int run(Session session) throws InterruptedException {
        JsonArray answer = session.once(api -> api.send(
                        "POST",
                        "/checkups",
                        Assignments.check(Assignments.catalog().translation(), assignments)))
                .asJsonArray();
        List<JsonObject> findings = answer.getValuesAs(JsonObject.class);
        print(
                answer,
                () -> findings.stream()
                        .map(finding -> String.format(
                                Locale.ROOT,
                                "%-4s  %-8s %s",
                                finding.getBoolean("ok") ? "ok" : "FAIL",
                                finding.getString("subject"),
                                finding.getString("detail")))
                        .collect(Collectors.joining("\n")));
        return findings.stream().allMatch(finding -> finding.getBoolean("ok")) ? Exit.COMPLETED : Exit.FAILED;
    }
}
