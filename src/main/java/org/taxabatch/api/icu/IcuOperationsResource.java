package org.taxabatch.api.icu;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.taxabatch.error.BadInputException;
import org.taxabatch.icu.Allowance;
import org.taxabatch.icu.IcuStep;
import org.taxabatch.installation.OnePerServer;
import org.taxabatch.server.Role;

/** The four routes that transform texts. */
@Path("/")
@RolesAllowed(Role.Names.VIEWER)
@OnePerServer
public class IcuOperationsResource {
    @POST
    @Path("transliterate")
    public Response transliterate(InputStream body) throws IOException {
        IcuRequest request = IcuRequest.parse(body);
        IcuStep.Transliterate step = new IcuStep.Transliterate(request.string("transform_id"), request.flag("reverse"));
        return run(
                request, step, IcuJson.object().put("transform_id", step.id()).put("reverse", step.reverse()));
    }

    @POST
    @Path("normalize")
    public Response normalize(InputStream body) throws IOException {
        IcuRequest request = IcuRequest.parse(body);
        String form = request.oneOf("form", IcuStep.Normalize.FORMS);
        return run(request, new IcuStep.Normalize(form), IcuJson.object().put("form", form));
    }

    @POST
    @Path("transform")
    public Response transform(InputStream body) throws IOException {
        IcuRequest request = IcuRequest.parse(body);
        String spec = request.string("transform_spec");
        return run(request, IcuStep.transform(spec), IcuJson.object().put("transform_spec", spec));
    }

    @POST
    @Path("case-mapping")
    public Response mapCase(InputStream body) throws IOException {
        IcuRequest request = IcuRequest.parse(body);
        IcuStep.CaseMapping step = new IcuStep.CaseMapping(
                request.oneOf("operation", IcuStep.CaseMapping.OPERATIONS), request.string("locale", "en"));
        return run(
                request,
                step,
                IcuJson.object().put("operation", step.operation()).put("locale", step.locale()));
    }

    private static Response run(IcuRequest request, IcuStep step, ObjectNode answer) {
        List<String> texts = request.texts();
        IcuStep.Prepared prepared;
        try {
            prepared = step.prepare();
        } catch (BadInputException e) {
            throw new IcuRefusal(400, "INVALID_TRANSFORM", String.valueOf(e.getMessage()));
        }
        // One allowance for the whole request, or a thousand texts could each take theirs.
        Allowance allowance =
                Allowance.forText(texts.stream().mapToLong(String::length).sum());
        AtomicLong length = new AtomicLong();
        IntStream indexes = IntStream.range(0, texts.size());
        List<String> results = (step.isConcurrent() ? indexes.parallel() : indexes)
                .mapToObj(i -> {
                    try {
                        String result = prepared.apply(texts.get(i), allowance);
                        allowance.checkLength(length.addAndGet(result.length()));
                        allowance.checkTime();
                        return result;
                    } catch (BadInputException e) {
                        throw new IcuRefusal(400, "TRANSFORM_REFUSED", "texts[" + i + "]: " + e.getMessage());
                    }
                })
                .toList();
        return IcuJson.answer(Response.ok(), answer.putPOJO("results", results).put("count", texts.size()));
    }
}
