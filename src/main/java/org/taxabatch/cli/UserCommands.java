package org.taxabatch.cli;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import java.util.Map;
import java.util.stream.Collectors;
import org.taxabatch.cli.client.ApiClient;
import org.taxabatch.cli.client.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "user",
        description = "Add, list and remove the server's users.",
        mixinStandardHelpOptions = true,
        subcommands = {UserCommands.Add.class, UserCommands.Listing.class, UserCommands.Remove.class})
final class UserCommands {
    private UserCommands() {}

    @Command(name = "add", description = "Add a user, and print the password, this once.")
    static final class Add extends ClientCommand {
        @Parameters(index = "0", paramLabel = "NAME")
        String name = "";

        @Parameters(index = "1", paramLabel = "ROLE", description = "viewer, operator or admin")
        String role = "";

        @Override
        int run(Session session) throws InterruptedException {
            JsonObject user = session.once(api -> api.post("/users", Map.of("name", name, "role", role)));
            print(user, () -> user.getString("password"));
            return Exit.COMPLETED;
        }
    }

    @Command(name = "list", description = "List the users.")
    static final class Listing extends ClientCommand {
        @Override
        int run(Session session) throws InterruptedException {
            JsonArray users =
                    session.once(api -> api.send("GET", "/users", Map.of())).asJsonArray();
            print(
                    users,
                    () -> users.getValuesAs(JsonObject.class).stream()
                            .map(user -> user.getString("name") + "\t" + user.getString("role"))
                            .collect(Collectors.joining("\n")));
            return Exit.COMPLETED;
        }
    }

    @Command(name = "remove", description = "Remove a user.")
    static final class Remove extends ClientCommand {
        @Parameters(paramLabel = "NAME")
        String name = "";

        @Override
        int run(Session session) throws InterruptedException {
            print(
                    session.once(api -> api.send("DELETE", "/users/" + ApiClient.encode(name), Map.of())),
                    () -> "Removed " + name + ".");
            return Exit.COMPLETED;
        }
    }
}
