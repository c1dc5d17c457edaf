package org.taxabatch.server;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/** What a user may do. Each role includes those before it. */
public enum Role {
    VIEWER,
    OPERATOR,
    ADMIN;

    public static Role named(@Nullable String label) {
        return Arrays.stream(values())
                .filter(role -> role.label().equals(label))
                .findAny()
                .orElseThrow(() -> new BadInputException("bad-request", "The role must be viewer, operator or admin."));
    }

    public static Optional<Role> highest(Predicate<String> isInRole) {
        return Stream.of(ADMIN, OPERATOR, VIEWER)
                .filter(role -> isInRole.test(role.label()))
                .findFirst();
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** For {@code @RolesAllowed}, which names the lowest role that may use a route. */
    public static final class Names {
        public static final String VIEWER = "viewer";
        public static final String OPERATOR = "operator";
        public static final String ADMIN = "admin";

        private Names() {}
    }
}
