package org.taxabatch.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.taxabatch.error.BadInputException;
import org.taxabatch.error.Refusal;
import org.taxabatch.execution.Executions;
import org.taxabatch.installation.Installation;
import org.taxabatch.installation.Locations;
import org.taxabatch.server.Role;
import org.taxabatch.store.EmbeddedStore;

@Path("stores")
@Produces(MediaType.APPLICATION_JSON)
@Dependent
public class StoresResource {
    @Inject
    private Installation installation;

    @Inject
    private Stores stores;

    @Inject
    private Executions executions;

    @GET
    @RolesAllowed(Role.Names.VIEWER)
    @Operation(summary = "List the embedded stores")
    public List<String> list() {
        return installation.locations().embeddedStores();
    }

    @DELETE
    @Path("{store}")
    @RolesAllowed(Role.Names.ADMIN)
    @Operation(summary = "Delete an embedded store, with its translations and corrections")
    public void delete(@PathParam("store") String location) throws IOException {
        if (Locations.isCouchDb(location)) {
            throw new BadInputException(
                    "bad-location", "Only an embedded store can be deleted here. Delete a database in CouchDB itself.");
        }
        // Between two steps a job has no store open.
        for (Executions.Row row : executions.unfinished()) {
            if (executions.find(row.id()).stream()
                    .anyMatch(execution -> execution.parameters().containsValue(location))) {
                throw new Refusal(
                        Refusal.Reason.CONFLICT,
                        "Execution " + row.id() + " is using " + location + ". Wait for it, or stop it.");
            }
        }
        stores.forgetIndex(location);
        if (!((EmbeddedStore) stores.open(location)).closeAndDelete()) {
            throw new Refusal(Refusal.Reason.CONFLICT, location + " is being read or written. Try again shortly.");
        }
    }
}
