package org.taxabatch.api;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a user may do. Each role includes those before it. */
public enum Role {
    VIEWER,
    OPERATOR,
    ADMIN;

    static Role named(String label) {
        return Arrays.stream(values())
                .filter(role -> role.label().equals(label))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("The role must be viewer, operator or admin."));
    }

    static Optional<Role> highest(Predicate<String> isInRole) {
        return Stream.of(ADMIN, OPERATOR, VIEWER)
                .filter(role -> isInRole.test(role.label()))
                .findFirst();
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
