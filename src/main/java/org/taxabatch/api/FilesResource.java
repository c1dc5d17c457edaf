package org.taxabatch.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.taxabatch.installation.Installation;
import org.taxabatch.server.Role;
import org.taxabatch.upload.FolderListing;
import org.taxabatch.upload.Uploads;

@Path("files")
@Produces(MediaType.APPLICATION_JSON)
@Dependent
public class FilesResource {
    private static final long LARGEST_UPLOAD = 256L << 20;

    @Inject
    private Installation installation;

    /** {@code path} is as a job takes it. */
    public record Uploaded(String path) {}

    public record UploadLimits(long largestBytes) {}

    @GET
    @RolesAllowed(Role.Names.OPERATOR)
    @Operation(summary = "List a folder that jobs may use, or without a path the folders that hold them all")
    public FolderListing list(@QueryParam("path") @DefaultValue("") String path) throws IOException {
        return FolderListing.of(installation.roots(), path);
    }

    @GET
    @Path("limits")
    @RolesAllowed(Role.Names.OPERATOR)
    @Operation(summary = "Show how large an upload may be")
    public UploadLimits limits() {
        return new UploadLimits(LARGEST_UPLOAD);
    }

    @PUT
    @Path("content")
    @Consumes(MediaType.WILDCARD)
    @RolesAllowed(Role.Names.OPERATOR)
    @Operation(summary = "Upload a file into the home's folder \"files\"; the body is its content")
    @RequestBody(content = @Content(mediaType = MediaType.APPLICATION_OCTET_STREAM))
    public Uploaded upload(
            @QueryParam("path") @DefaultValue("") String path,
            @HeaderParam("Content-Length") @DefaultValue("-1") long length,
            InputStream content)
            throws IOException {
        try {
            return new Uploaded(new Uploads(installation.roots(), LARGEST_UPLOAD).save(path, content, length));
        } catch (Uploads.TooLargeException e) {
            throw new WebApplicationException(e.getMessage(), e, 413);
        }
    }
}
