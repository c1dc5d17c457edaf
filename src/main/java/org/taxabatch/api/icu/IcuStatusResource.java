package org.taxabatch.api.icu;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.taxabatch.text.IcuStep;
import org.taxabatch.text.Transliterators;

/** The three routes that describe the service. */
@Path("/")
public class IcuStatusResource {
    @GET
    @Path("health")
    public Response health() {
        return IcuJson.answer(
                Response.ok(),
                IcuJson.object()
                        .add("status", "healthy")
                        .add("icu_version", Transliterators.icuVersion())
                        .add("cache_size", Transliterators.cached().size())
                        .add(
                                "uptime_seconds",
                                ManagementFactory.getRuntimeMXBean().getUptime() / 1000.0));
    }

    @GET
    @Path("supported-operations")
    public Response supportedOperations() {
        return IcuJson.answer(
                Response.ok(),
                IcuJson.object()
                        .add("transliterations", IcuJson.PROVIDER.createArrayBuilder(Transliterators.availableIds()))
                        .add("normalizations", IcuJson.PROVIDER.createArrayBuilder(IcuStep.Normalize.FORMS))
                        .add("case_operations", IcuJson.PROVIDER.createArrayBuilder(IcuStep.CaseMapping.OPERATIONS))
                        .add(
                                "example_transforms",
                                IcuJson.object()
                                        .add("any_script_to_ascii", "Any-Latin; Latin-ASCII")
                                        .add("without_accents", "NFD; [:Nonspacing Mark:] Remove; NFC")
                                        .add("lower_case_ascii", "::Latin-ASCII; ::Lower;")));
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
                        .add("cached_transforms", IcuJson.PROVIDER.createArrayBuilder(cached))
                        .add("total_cached", cached.size())
                        .add("total_requests", requests)
                        .add("cache_hit_rate", requests == 0 ? 0.0 : (double) hits / requests));
    }
}
