package org.taxabatch.api;

import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.FeatureContext;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.taxabatch.server.Role;

/**
 * Holds each route to its {@code @RolesAllowed}, in which a role includes those above it. Unlike RESTEasy's own check,
 * it denies a route that has no annotation.
 */
public class RouteRoles implements DynamicFeature {
    @Override
    public void configure(ResourceInfo route, FeatureContext feature) {
        Method method = route.getResourceMethod();
        if (method.isAnnotationPresent(PermitAll.class)) {
            return;
        }
        Optional<Role> needed = lowestRole(method);
        feature.register((ContainerRequestFilter) request -> {
            Role role = Role.highest(request.getSecurityContext()::isUserInRole).orElse(null);
            if (needed.isEmpty() || role == null) {
                request.abortWith(ProblemDetails.of(403, "No role of yours may use this route.")
                        .response()
                        .build());
            } else if (role.compareTo(needed.get()) < 0) {
                request.abortWith(refusal(needed.get(), role).response().build());
            }
        });
    }

    static Optional<Role> lowestRole(Method route) {
        return Stream.<AnnotatedElement>of(route, route.getDeclaringClass())
                .flatMap(element -> Stream.ofNullable(element.getAnnotation(RolesAllowed.class)))
                .findFirst()
                .flatMap(allowed ->
                        Arrays.stream(allowed.value()).map(Role::named).min(Comparator.naturalOrder()));
    }

    static ProblemDetails refusal(Role needed, Role held) {
        return ProblemDetails.of(403, "This needs the role " + needed.label() + ", and yours is " + held.label() + ".");
    }
}
