package org.taxabatch.api.icu;

import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.taxabatch.icu.IcuStep;
import org.taxabatch.icu.Transliterators;
import org.taxabatch.installation.OnePerServer;
import org.taxabatch.server.Role;

/** The three routes that describe the service. */
@Path("/")
@RolesAllowed(Role.Names.VIEWER)
@OnePerServer
public class IcuStatusResource {
    @GET
    @Path("health")
    @PermitAll
    public Response health() {
        return IcuJson.answer(
                Response.ok(),
                IcuJson.object()
                        .put("status", "healthy")
                        .put("icu_version", Transliterators.icuVersion())
                        .put("cache_size", Transliterators.cached().size())
                        .put(
                                "uptime_seconds",
                                ManagementFactory.getRuntimeMXBean().getUptime() / 1000.0));
    }

    @GET
    @Path("supported-operations")
    public Response supportedOperations() {
        return IcuJson.answer(
                Response.ok(),
                IcuJson.object()
                        .putPOJO("transliterations", Transliterators.availableIds())
                        .putPOJO("normalizations", IcuStep.Normalize.FORMS)
                        .putPOJO("case_operations", IcuStep.CaseMapping.OPERATIONS)
                        .putPOJO(
                                "example_transforms",
                                IcuJson.object()
                                        .put("any_script_to_ascii", "Any-Latin; Latin-ASCII")
                                        .put("without_accents", "NFD; [:Nonspacing Mark:] Remove; NFC")
                                        .put("lower_case_ascii", "::Latin-ASCII; ::Lower;")));
    }

    @GET
    @Path("cache-stats")
    public Response cacheStats() {
        List<String> cached = Transliterators.cached();
        long hits = Transliterators.cacheHits();
        long requests = Transliterators.cacheRequests();
        return IcuJson.answer(
                Response.ok(),
                IcuJson.object()
                        .putPOJO("cached_transforms", cached)
                        .put("total_cached", cached.size())
                        .put("total_requests", requests)
                        .put("cache_hits", hits)
                        .put("cache_misses", requests - hits)
                        .put("cache_hit_rate", requests == 0 ? 0.0 : (double) hits / requests));
    }
}
