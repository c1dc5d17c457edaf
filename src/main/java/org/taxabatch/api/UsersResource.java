package org.taxabatch.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.SecurityContext;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.taxabatch.error.Refusal;
import org.taxabatch.server.Role;
import org.taxabatch.server.Users;

@Path("users")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Role.Names.ADMIN)
@Dependent
public class UsersResource {
    @Inject
    private Users users;

    /** A user to add. */
    public record NewUser(
            @Schema(required = true) String name,

            @Schema(
                    required = true,
                    enumeration = {"viewer", "operator", "admin"})
            String role) {}

    @GET
    @Operation(summary = "List the users")
    public List<Users.User> list() {
        return users.list();
    }

    @POST
    @Operation(summary = "Add a user; the answer holds the password, which is shown this once")
    @RequestBody(
            content =
                    @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = NewUser.class)))
    public Users.User add(NewUser user) {
        return users.add(user.name(), Role.named(user.role()));
    }

    @DELETE
    @Path("{name}")
    @Operation(summary = "Remove a user")
    public void remove(@PathParam("name") String name, @Context SecurityContext security) throws InterruptedException {
        if (name.equals(security.getUserPrincipal().getName())) {
            throw new Refusal(Refusal.Reason.CONFLICT, "You cannot remove yourself.");
        }
        users.remove(name);
    }
}
