package org.taxabatch.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.HttpMethod;
import java.lang.reflect.Method;
import java.util.List;
import org.junit.jupiter.api.Test;

class RouteRolesTest {
    private static final List<Method> ROUTES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.taxabatch.api").stream()
                    .flatMap(type -> type.getMethods().stream())
                    .filter(method -> method.isMetaAnnotatedWith(HttpMethod.class))
                    .map(JavaMethod::reflect)
                    .toList();

    @Test
    void everyRouteButTheHealthChecksNamesARole() {
        assertThat(ROUTES).hasSizeGreaterThan(25);
        assertThat(ROUTES.stream()
                        .filter(route ->
                                RouteRoles.lowestRole(route).isEmpty() || route.isAnnotationPresent(PermitAll.class)))
                .allMatch(route -> route.isAnnotationPresent(PermitAll.class))
                .extracting(Method::getName)
                .containsExactlyInAnyOrder("health", "health", "ready");
    }

    @Test
    void aRouteWithoutAnAnnotationAdmitsNoRole() throws NoSuchMethodException {
        assertThat(RouteRoles.lowestRole(Object.class.getMethod("toString"))).isEmpty();
    }
}
