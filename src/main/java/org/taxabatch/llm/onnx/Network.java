package org.taxabatch.llm.onnx;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.util.Map;
import java.util.Set;
import org.taxabatch.error.BadInputException;
import org.taxabatch.llm.Meter;
import org.taxabatch.llm.model.ModelFolder;
import org.taxabatch.llm.model.NativeLibraries;

/** A model's graph, loaded on one device. */
public record Network(Device device, OrtSession session, OrtSession.RunOptions runOptions, Signature signature)
        implements AutoCloseable {
    public static Network load(ModelFolder folder, Device device) {
        OrtEnvironment environment = NativeLibraries.onnxRuntime();
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            device.configure(options);
            // A memory plan is kept for every distinct set of input shapes.
            options.setMemoryPatternOptimization(false);
            OrtSession session =
                    environment.createSession((device.cuda() ? folder.graph() : folder.cpuGraph()).toString(), options);
            try {
                Map<String, NodeInfo> inputs = session.getInputInfo();
                Signature signature = Signature.of(folder, inputs, session.getOutputInfo());
                return new Network(device, session, new OrtSession.RunOptions(), signature);
            } catch (OrtException | RuntimeException e) {
                session.close();
                throw e;
            }
        } catch (OrtException e) {
            if (new RuntimeFailure(e).isOutOfMemory()) {
                throw new IllegalStateException(
                        folder.path() + " does not fit in memory. Export it with --precision int4, or free some.", e);
            }
            String provider = folder.settings().provider();
            String advice = Set.of("", "cpu", "cuda").contains(provider)
                    ? "Download or export it again."
                    : "It was exported for the provider " + provider + ". Get an export for cpu or cuda.";
            throw new BadInputException(
                    "bad-model", folder.graph() + " cannot be loaded (" + e.getMessage() + "). " + advice, e);
        }
    }

    public KvCache openCache(int slots, int contextLength, Meter meter) {
        return signature.sharesBuffer()
                ? SlotCache.open(this, slots, contextLength, meter)
                : new GrowingCache(this, meter);
    }

    /** Ends the run under way, from any thread, and refuses later ones. */
    public void terminate() {
        try {
            runOptions.setTerminate(true);
        } catch (OrtException e) {
            throw new RuntimeFailure(e);
        }
    }

    @Override
    public void close() {
        runOptions.close();
        try {
            session.close();
        } catch (OrtException e) {
            throw new RuntimeFailure(e);
        }
    }
}
