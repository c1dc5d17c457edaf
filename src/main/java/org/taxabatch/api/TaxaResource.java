package org.taxabatch.api;

import static java.util.Objects.requireNonNullElse;

import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.json.JsonValue;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.SecurityContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.review.Corrector;
import org.taxabatch.search.Hit;
import org.taxabatch.search.IndexView;
import org.taxabatch.search.Order;
import org.taxabatch.search.TaxonSearch;
import org.taxabatch.server.Role;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Trait;

@Path("taxa")
@Produces(MediaType.APPLICATION_JSON)
@Dependent
public class TaxaResource {
    /** Starts a cursor that goes on in the order of ids, although that order was not asked for. */
    private static final String BY_ID = "~";

    @Inject
    private Stores stores;

    /**
     * A person's version of a taxon's features.
     *
     * @param features the whole tree, as in {@code features_json}
     * @param values where in the description the person saw the values; those left out are looked for
     * @param version the taxon's, as the person read it; needed to replace someone else's correction
     */
    public record CorrectionRequest(
            @Schema(required = true, type = SchemaType.OBJECT) @Nullable
            JsonValue features,

            @Nullable List<@Nullable PlacedValue> values,
            @Nullable String version) {}

    public record PlacedValue(
            @Nullable List<String> path,
            @Nullable String value,
            @Nullable Span span) {}

    @GET
    @RolesAllowed(Role.Names.VIEWER)
    @Operation(summary = "Search a store by name, status, flag, review and traits")
    public TaxonListing search(
            @BeanParam SearchParameters parameters,
            @QueryParam("order") @DefaultValue("name") @Parameter(description = "name, doubt or id") String ordered,
            @QueryParam("after") @DefaultValue("") String after,
            @QueryParam("limit") @DefaultValue("50") int limit,
            @QueryParam("wait") @Parameter(description = Stores.WAIT) @Nullable Integer wait)
            throws IOException, InterruptedException {
        TaxonSearch search = parameters.search();
        Order order = SearchParameters.choice("order", ordered, Order.values());
        Requests.limit(limit);
        try (TaxonStore store = stores.open(parameters.store());
                IndexView index = stores.index(parameters.store(), store, wait)) {
            // Any text is a place among the ids, but only a taxon's id is a place among the names.
            boolean byId = !after.isEmpty() && order != Order.ID && !index.knows(after);
            String from = byId && after.startsWith(BY_ID) ? after.substring(1) : after;
            List<Hit> hits = index.page(search, byId ? Order.ID : order, from.isEmpty() ? null : from, limit + 1);
            return new TaxonListing(
                    hits.stream().limit(limit).map(TaxonListing.Item::of).toList(),
                    hits.size() > limit
                            ? (byId ? BY_ID : "") + hits.get(limit - 1).id()
                            : null,
                    index.count(search),
                    index.progress(),
                    index.notice());
        }
    }

    @GET
    @Path("{id}")
    @RolesAllowed(Role.Names.VIEWER)
    @Operation(summary = "Show a taxon with its features")
    public TaxonDetails taxon(
            @PathParam("id") String id,
            @QueryParam("store") @DefaultValue(Stores.USUAL) String location,
            @QueryParam("column") @DefaultValue("features_json") String column) {
        try (TaxonStore store = stores.open(location)) {
            StoredTaxon stored =
                    store.get(id).orElseThrow(() -> new NotFoundException(location + " has no taxon of this id."));
            return TaxonDetails.of(stored.result(new ResultColumns(column)));
        }
    }

    @PUT
    @Path("{id}/correction")
    @RolesAllowed(Role.Names.OPERATOR)
    @Operation(summary = "Correct a taxon's features, or accept them by sending them as they are")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = CorrectionRequest.class)))
    public TaxonDetails correct(
            @PathParam("id") String id,
            @QueryParam("store") @DefaultValue(Stores.USUAL) String location,
            @QueryParam("column") @DefaultValue("features_json") String column,
            @Context SecurityContext security,
            @Nullable CorrectionRequest request) {
        if (request == null || request.features() == null) {
            throw new BadInputException(
                    "bad-request", "The body needs \"features\", such as {\"pileus\": {\"color\": [\"red\"]}}.");
        }
        ResultColumns columns = new ResultColumns(column);
        try (TaxonStore store = stores.open(location)) {
            return TaxonDetails.of(corrector(store, columns, security)
                    .correct(id, request.features(), places(request), request.version())
                    .result(columns));
        }
    }

    @DELETE
    @Path("{id}/correction")
    @RolesAllowed(Role.Names.OPERATOR)
    @Operation(summary = "Undo a correction, so that the model's features stand again")
    public TaxonDetails undo(
            @PathParam("id") String id,
            @QueryParam("store") @DefaultValue(Stores.USUAL) String location,
            @QueryParam("column") @DefaultValue("features_json") String column,
            @QueryParam("version") @Nullable String version,
            @Context SecurityContext security) {
        ResultColumns columns = new ResultColumns(column);
        try (TaxonStore store = stores.open(location)) {
            return TaxonDetails.of(
                    corrector(store, columns, security).undo(id, version).result(columns));
        }
    }

    private static Corrector corrector(TaxonStore store, ResultColumns columns, SecurityContext security) {
        return new Corrector(store, columns, security.getUserPrincipal().getName());
    }

    private static List<Trait> places(CorrectionRequest request) {
        List<Trait> places = new ArrayList<>();
        for (PlacedValue placed : requireNonNullElse(request.values(), List.<PlacedValue>of())) {
            if (placed == null || placed.path() == null || placed.value() == null) {
                throw new BadInputException("bad-request", "Each of \"values\" needs a \"path\" and a \"value\".");
            }
            places.add(new Trait(placed.path(), placed.value(), placed.span()));
        }
        return places;
    }
}
