package org.taxabatch.server;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.error.Refusal;
import org.taxabatch.execution.JobDatabase;
import org.taxabatch.home.Home;
import org.taxabatch.installation.OnePerServer;
import org.taxabatch.taxon.Sha256;

/** The users that Elytron's realm reads. Passwords are random, made here, and kept only as digests. */
@OnePerServer
public class Users {
    private static final String FIRST = "admin";
    /** The caching realm's maximum-age in server.cli, and some slack. */
    private static final int LOGIN_REMEMBERED_MILLIS = 250;

    private final SecureRandom random = new SecureRandom();
    private final JobDatabase database;

    @Inject
    Users(JobDatabase database) {
        this.database = database;
    }

    /**
     * Someone who may use the server.
     *
     * @param password given once, when it is made
     */
    public record User(String name, String role, @Nullable String password) {}

    /** Makes the home's credentials if they are not there, and makes sure that they let their owner in. */
    void admitOwner(Home home, String homeId) throws IOException {
        if (!Files.exists(home.credentials())) {
            Home.write(home.credentials(), FIRST + ":" + newPassword() + "\n");
        }
        String[] pair = Files.readString(home.credentials()).strip().split(":", 2);
        if (pair.length < 2 || pair[1].length() < 16) {
            throw new IllegalStateException(home.credentials()
                    + " must hold name:password, with at least 16 characters of password. Delete it to get a new one.");
        }
        String name = database.inTurn(() -> saveOwner(pair[0], pair[1], homeId));
        if (!name.equals(pair[0])) {
            Home.write(home.credentials(), name + ":" + pair[1] + "\n");
        }
    }

    /** Where homes share a repository, one must not lock out the owner of another, so it takes a name of its own. */
    private String saveOwner(String wanted, String password, String homeId) {
        boolean anothers = database.isShared()
                && !database.query(
                                "SELECT 1 FROM tb_owner o JOIN tb_user u ON u.name = o.name WHERE o.name = ? AND home <> ? AND digest <> ?",
                                row -> true,
                                wanted,
                                homeId,
                                Sha256.hex(password))
                        .isEmpty();
        String name = anothers ? FIRST + "-" + homeId : wanted;
        save(name, Role.ADMIN, password);
        database.execute(
                "INSERT INTO tb_owner SELECT ?, ? WHERE NOT EXISTS (SELECT 1 FROM tb_owner WHERE name = ?)",
                name,
                homeId,
                name);
        return name;
    }

    public synchronized User add(String name, Role role) {
        if (!name.matches("[A-Za-z0-9][A-Za-z0-9._@-]{0,63}")) {
            throw new BadInputException(
                    "bad-request", "A user's name is at most 64 letters, digits and ._@- characters.");
        }
        if (list().stream().anyMatch(user -> user.name().equals(name))) {
            throw new Refusal(
                    Refusal.Reason.CONFLICT,
                    "There is a user " + name + " already. Remove it first to get a new password.");
        }
        String password = newPassword();
        save(name, role, password);
        return new User(name, role.label(), password);
    }

    /** Returns once no server knows the user any more. */
    public void remove(String name) throws InterruptedException {
        if (database.execute("DELETE FROM tb_user WHERE name = ?", name) == 0) {
            throw new Refusal(Refusal.Reason.NOT_FOUND, "There is no such user.");
        }
        Thread.sleep(LOGIN_REMEMBERED_MILLIS);
    }

    public List<User> list() {
        return database.query(
                "SELECT name, role_name FROM tb_user ORDER BY name",
                row -> new User(row.getString(1), row.getString(2), null));
    }

    private void save(String name, Role role, String password) {
        Object[] values = {Sha256.hex(password), role.label(), name};
        if (database.execute("UPDATE tb_user SET digest = ?, role_name = ? WHERE name = ?", values) == 0) {
            database.execute("INSERT INTO tb_user(digest, role_name, name) VALUES (?, ?, ?)", values);
        }
    }

    private String newPassword() {
        byte[] secret = new byte[20];
        random.nextBytes(secret);
        return HexFormat.of().formatHex(secret);
    }
}
