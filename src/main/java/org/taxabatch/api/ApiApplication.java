package org.taxabatch.api;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import java.util.Set;

@ApplicationPath("/api")
public class ApiApplication extends Application {
    @Override
    public Set<Class<?>> getClasses() {
        return Set.of(
                JobsResource.class,
                ExecutionsResource.class,
                TaxaResource.class,
                TranslationsResource.class,
                UsersResource.class,
                ServerResource.class,
                ErrorMapper.class);
    }
}
