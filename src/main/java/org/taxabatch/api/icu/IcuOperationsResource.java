package org.taxabatch.api.icu;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObjectBuilder;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.taxabatch.text.Allowance;
import org.taxabatch.text.IcuStep;

/** The four routes that transform texts. */
@Path("/")
public class IcuOperationsResource {
    @POST
    @Path("transliterate")
    public Response transliterate(byte[] body) {
        IcuRequest request = IcuRequest.parse(body);
        IcuStep.Transliterate step = new IcuStep.Transliterate(request.string("transform_id"), request.flag("reverse"));
        return run(
                request, step, IcuJson.object().add("transform_id", step.id()).add("reverse", step.reverse()));
    }

    @POST
    @Path("normalize")
    public Response normalize(byte[] body) {
        IcuRequest request = IcuRequest.parse(body);
        String form = request.oneOf("form", IcuStep.Normalize.FORMS);
        return run(request, new IcuStep.Normalize(form), IcuJson.object().add("form", form));
    }

    @POST
    @Path("transform")
    public Response transform(byte[] body) {
        IcuRequest request = IcuRequest.parse(body);
        String spec = request.string("transform_spec");
        return run(request, IcuStep.transform(spec), IcuJson.object().add("transform_spec", spec));
    }

    @POST
    @Path("case-mapping")
    public Response mapCase(byte[] body) {
        IcuRequest request = IcuRequest.parse(body);
        IcuStep.CaseMapping step = new IcuStep.CaseMapping(
                request.oneOf("operation", IcuStep.CaseMapping.OPERATIONS), request.string("locale", "en"));
        return run(
                request,
                step,
                IcuJson.object().add("operation", step.operation()).add("locale", step.locale()));
    }

    private static Response run(IcuRequest request, IcuStep step, JsonObjectBuilder answer) {
        List<String> texts = request.texts();
        IcuStep.Prepared prepared;
        try {
            prepared = step.prepare();
        } catch (IllegalArgumentException e) {
            throw new IcuRefusal(400, "INVALID_TRANSFORM", String.valueOf(e.getMessage()));
        }
        // One allowance for the whole request, or a thousand texts could each take theirs.
        Allowance allowance =
                Allowance.forText(texts.stream().mapToLong(String::length).sum());
        JsonArrayBuilder results = IcuJson.PROVIDER.createArrayBuilder();
        long length = 0;
        for (int i = 0; i < texts.size(); i++) {
            try {
                String result = prepared.apply(texts.get(i), allowance);
                length += result.length();
                allowance.checkLength(length);
                allowance.checkTime();
                results.add(result);
            } catch (IllegalArgumentException e) {
                throw new IcuRefusal(400, "TRANSFORM_REFUSED", "texts[" + i + "]: " + e.getMessage());
            }
        }
        return IcuJson.answer(Response.ok(), answer.add("results", results).add("count", texts.size()));
    }
}
