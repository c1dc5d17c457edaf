package org.taxabatch.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.installation.Installation;
import org.taxabatch.installation.Locations;
import org.taxabatch.server.Role;
import org.taxabatch.store.JsonFields;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.store.TaxonSearch;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.taxon.Name;
import org.taxabatch.taxon.Position;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Source;
import org.taxabatch.taxon.Taxon;

@Path("")
@Produces(MediaType.APPLICATION_JSON)
@Dependent
public class TaxaResource {
    private static final int LONGEST_SEARCH = 200;

    @Inject
    private Installation installation;

    /** A taxon in a list. */
    public record Heading(
            String id,
            String taxon,
            Name name,
            Source source,
            Position position,
            List<String> flags,
            @Nullable String status,
            @Nullable Double coverage) {}

    /**
     * A taxon in full.
     *
     * @param reading absent until it is translated
     */
    public record Treatment(
            Taxon taxon, boolean withdrawn, @Nullable Reading reading) {}

    @GET
    @RolesAllowed(Role.Names.VIEWER)
    @Path("stores")
    @Operation(summary = "List the embedded stores")
    public List<String> stores() {
        return installation.locations().embeddedStores();
    }

    @GET
    @RolesAllowed(Role.Names.VIEWER)
    @Path("taxa")
    @Operation(summary = "Search a store by name, status and flag")
    public Page<Heading> search(
            @QueryParam("store") @DefaultValue("embedded:taxa") String location,
            @QueryParam("name") @DefaultValue("") String name,
            @QueryParam("status") @DefaultValue("") String status,
            @QueryParam("flag") @DefaultValue("") String flag,
            @QueryParam("after") @Nullable String after,
            @QueryParam("limit") @DefaultValue("50") int limit) {
        if (name.length() > LONGEST_SEARCH) {
            throw new BadInputException("bad-request", "name is over " + LONGEST_SEARCH + " characters.");
        }
        try (TaxonStore store = open(location)) {
            TaxonSearch search = new TaxonSearch(name, status, flag);
            return Page.of(
                    limit,
                    count -> store.search(search, after, count).stream()
                            .map(TaxaResource::heading)
                            .toList(),
                    Heading::id);
        }
    }

    @GET
    @RolesAllowed(Role.Names.VIEWER)
    @Path("taxa/{id}")
    @Operation(summary = "Show a taxon with its features")
    public Treatment taxon(
            @PathParam("id") String id,
            @QueryParam("store") @DefaultValue("embedded:taxa") String location,
            @QueryParam("column") @DefaultValue("features_json") String column) {
        try (TaxonStore store = open(location)) {
            StoredTaxon stored =
                    store.get(id).orElseThrow(() -> new NotFoundException(location + " has no taxon of this id."));
            Optional<Reading> reading = JudgedTranslation.of(stored.result(new ResultColumns(column)))
                    .map(Reading::of);
            return new Treatment(stored.taxon(), stored.isWithdrawn(), reading.orElse(null));
        }
    }

    private TaxonStore open(String location) {
        Locations locations = installation.locations();
        locations.check(location);
        try {
            return locations.store(location);
        } catch (BadInputException e) {
            throw new NotFoundException(e.getMessage(), e);
        }
    }

    private static Heading heading(StoredTaxon stored) {
        Taxon taxon = stored.taxon();
        JsonObject document = stored.document();
        return new Heading(
                taxon.id(),
                taxon.nomenclature(),
                taxon.name(),
                taxon.source(),
                taxon.position(),
                taxon.flags(),
                JsonFields.text(document, ResultColumns.USUAL.status()),
                document.get(ResultColumns.USUAL.coverage()) instanceof JsonNumber share ? share.doubleValue() : null);
    }
}
