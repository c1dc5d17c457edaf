package org.taxabatch.execution;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import jakarta.inject.Inject;
import java.util.function.ToDoubleFunction;
import org.taxabatch.installation.Installation;
import org.taxabatch.installation.OnePerServer;
import org.taxabatch.llm.Counters;
import org.taxabatch.translate.Translators;

/** The server's figures since it started, for Prometheus. */
@OnePerServer
public class Metrics {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

    @Inject
    Metrics(Installation installation, Executions executions) {
        new JvmMemoryMetrics().bindTo(registry);
        Gauge.builder("taxabatch.executions.unfinished", executions::countUnfinished)
                .register(registry);
        Translators translators = installation.translators();
        count("requests", translators, Counters::requests);
        count("requests.reused", translators, Counters::reused);
        count("prompt.tokens", translators, Counters::promptTokens);
        count("generated.tokens", translators, Counters::generatedTokens);
        count("steps", translators, Counters::steps);
        count("runtime.seconds", translators, counters -> counters.runtimeNanos() / 1e9);
        count("busy.seconds", translators, counters -> counters.busyNanos() / 1e9);
        Gauge.builder(
                        "taxabatch.decoder.batch.fill",
                        () -> translators.statistics().batchFill())
                .register(registry);
    }

    private void count(String name, Translators translators, ToDoubleFunction<Counters> figure) {
        FunctionCounter.builder("taxabatch.decoder." + name, translators, all -> figure.applyAsDouble(all.statistics()))
                .register(registry);
    }

    public void items(String job, String step, long count) {
        registry.counter("taxabatch.items", "job_name", job, "step", step).increment((double) count);
    }

    public void problem(String job, String cause) {
        registry.counter("taxabatch.problems", "job_name", job, "cause", cause).increment();
    }

    public void ended(String job, String status) {
        registry.counter("taxabatch.executions.ended", "job_name", job, "status", status)
                .increment();
    }

    public String scrape() {
        return registry.scrape();
    }
}
