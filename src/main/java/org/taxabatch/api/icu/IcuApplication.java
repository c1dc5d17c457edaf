package org.taxabatch.api.icu;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import java.util.Set;
import org.taxabatch.api.RouteRoles;

/** The ICU service's protocol. It is an application of its own because its errors have another shape than the API's. */
@ApplicationPath("/icu")
public class IcuApplication extends Application {
    @Override
    public Set<Class<?>> getClasses() {
        return Set.of(IcuOperationsResource.class, IcuStatusResource.class, IcuErrors.class, RouteRoles.class);
    }
}
