package org.taxabatch.api;

import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Application;
import java.util.HashSet;
import java.util.Set;

@ApplicationPath("/api")
public class ApiApplication extends Application {
    @Override
    public Set<Class<?>> getClasses() {
        // The resources are beans. Those of the ICU service, in the package below, belong to its own application.
        Set<Class<?>> classes = new HashSet<>(Set.of(ErrorMapper.class, RouteRoles.class, JsonBodyReader.class));
        CDI.current().getBeanManager().getBeans(Object.class).stream()
                .map(Bean::getBeanClass)
                .filter(type -> type.isAnnotationPresent(Path.class)
                        && type.getPackageName().equals(ApiApplication.class.getPackageName()))
                .forEach(classes::add);
        return classes;
    }
}
