package org.taxabatch.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;
import org.taxabatch.character.Characters;
import org.taxabatch.error.Refusal;
import org.taxabatch.installation.Installation;
import org.taxabatch.layout.Layout;
import org.taxabatch.layout.LayoutOptions;
import org.taxabatch.layout.Layouts;
import org.taxabatch.search.FoundTable;
import org.taxabatch.search.IndexView;
import org.taxabatch.search.Overview;
import org.taxabatch.search.TaxonSearch;
import org.taxabatch.server.Role;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.table.TableFormat;

/** All that a search finds, as figures or as a table. */
@Path("search")
@Produces(MediaType.APPLICATION_JSON)
@Dependent
public class SearchResource {
    private static final int MOST_TABLES_AT_ONCE = 2;
    private static final Semaphore WRITING = new Semaphore(MOST_TABLES_AT_ONCE);

    @Inject
    private Stores stores;

    @Inject
    private Installation installation;

    public record TableChoices(List<String> layouts, List<String> formats) {}

    @GET
    @Path("overview")
    @RolesAllowed(Role.Names.VIEWER)
    @Operation(summary = "Count the characters and states of all the taxa that a search finds, and give their spores")
    public Overview overview(
            @BeanParam SearchParameters parameters,
            @QueryParam("wait") @Parameter(description = Stores.WAIT) @Nullable Integer wait)
            throws IOException, InterruptedException {
        TaxonSearch search = parameters.search();
        try (TaxonStore store = stores.open(parameters.store());
                IndexView index = stores.index(parameters.store(), store, wait)) {
            return index.overview(search, Characters.standard());
        }
    }

    @GET
    @Path("layouts")
    @RolesAllowed(Role.Names.VIEWER)
    @Operation(summary = "List the layouts and formats of a search's table")
    public TableChoices layouts() {
        return new TableChoices(
                Layouts.names(),
                Stream.of(TableFormat.values()).map(SearchResource::label).toList());
    }

    @GET
    @Path("table")
    @Produces(MediaType.WILDCARD)
    @RolesAllowed(Role.Names.VIEWER)
    @Operation(summary = "Download all the taxa that a search finds, in the order of their names")
    @APIResponse(
            responseCode = "200",
            description = "The table",
            content = @Content(mediaType = MediaType.APPLICATION_OCTET_STREAM))
    public Response table(
            @BeanParam SearchParameters parameters,
            @QueryParam("layout") @DefaultValue("taxa") String layoutName,
            @QueryParam("format") @DefaultValue("csv") String formatName)
            throws IOException, InterruptedException {
        TaxonSearch search = parameters.search();
        TableFormat format = TableFormat.named(formatName);
        Layout layout = Layouts.forFormat(format, layoutName, LayoutOptions.USUAL);
        String ending = format == TableFormat.DWCA ? "zip" : label(format);
        if (!WRITING.tryAcquire()) {
            throw new Refusal(
                    Refusal.Reason.BUSY,
                    MOST_TABLES_AT_ONCE + " tables are being written, which is the limit. Try again shortly.");
        }
        try (TaxonStore store = stores.open(parameters.store());
                IndexView index = stores.index(parameters.store(), store, null)) {
            // Written whole before the first byte is sent, so that a failure is an error and not a short file.
            InputStream table = new FoundTable(store, index, search)
                    .write(layout, format, installation.home().cache().resolve("downloads"));
            return Response.ok(table, MediaType.APPLICATION_OCTET_STREAM)
                    .header("Content-Disposition", "attachment; filename=" + layoutName + "." + ending)
                    .build();
        } finally {
            WRITING.release();
        }
    }

    private static String label(TableFormat format) {
        return format.name().toLowerCase(Locale.ROOT);
    }
}
