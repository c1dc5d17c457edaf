package org.taxabatch.console;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.taxabatch.testing.Articles;
import org.taxabatch.testing.Jobs;
import org.taxabatch.testing.Product;

/** Times the console's pages in Chromium, with much data against little. Arguments: a distribution, an empty folder. */
final class ConsoleBenchmark {
    private static final int ROUNDS = 5;
    private static final int FEW_EXECUTIONS = 25;
    private static final int MANY_EXECUTIONS = 150;
    private static final String VISIT = """
            const main = document.querySelector('main');
            const visit = (route) => new Promise((resolve) => {
              const watcher = new MutationObserver(() => { watcher.disconnect(); resolve(main.offsetHeight); });
              watcher.observe(main, {childList: true});
              location.hash = '#/' + route;
            });
            await visit('elsewhere');
            const start = performance.now();
            await visit(arguments[0]);
            return performance.now() - start;
            """;

    private ConsoleBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[1]).toAbsolutePath();
        // The tests' quick start would leave the server without its optimising compiler.
        try (Product product =
                new Product(Path.of(arguments[0]).toAbsolutePath(), folder).with("TAXABATCH_JAVA_OPTS", "")) {
            Jobs jobs = product.serve();
            Map<String, String> small = fill(jobs, folder, 1);
            Map<String, String> large = fill(jobs, folder, 100);
            try (Browser browser = new Browser(jobs.http(), folder)) {
                browser.open("try");
                System.out.printf(
                        "%-32s %14s %14s %7s%n", "Median of " + ROUNDS, "1,000 taxa", "100,000 taxa", "ratio");
                small.forEach((page, route) -> {
                    time(browser, route);
                    report(page, time(browser, route), time(browser, large.get(page)));
                });
                Path article = Articles.folder(folder.resolve("one"), 1, 1);
                runUpTo(FEW_EXECUTIONS, jobs, article);
                time(browser, "jobs");
                double few = time(browser, "jobs");
                browser.open("try");
                runUpTo(MANY_EXECUTIONS, jobs, article);
                report("Jobs, of " + FEW_EXECUTIONS + " and of " + MANY_EXECUTIONS, few, time(browser, "jobs"));
                if (!browser.complaints().isEmpty()) {
                    throw new IllegalStateException("A page failed, so its time means nothing.");
                }
            }
        }
    }

    /** Extracts a store, and gives the routes to time in it. */
    private static Map<String, String> fill(Jobs jobs, Path folder, int thousands) throws IOException {
        String store = "embedded:k" + thousands;
        Path articles = Articles.folder(folder.resolve("k" + thousands), thousands, 1000);
        int taxa = Jobs.count(jobs.run("extract-taxa", "source", articles, "store", store), "extract", "taxa");
        if (taxa != thousands * 1000) {
            throw new IllegalStateException(store + " holds " + taxa + " taxa.");
        }
        String list = "taxa?store=" + store;
        String taxon = jobs.http().get("/api/" + list).items().get(0).getString("id");
        Map<String, String> routes = new LinkedHashMap<>();
        routes.put("First page", list);
        routes.put("A page near the end", list + "&after=taxon_e");
        routes.put("A common name", list + "&name=fictomyces");
        routes.put("A name that none has", list + "&name=absent");
        routes.put("A status that none has", list + "&status=failed");
        routes.put("One taxon", "taxa/" + taxon + "?store=" + store);
        return routes;
    }

    private static void runUpTo(int executions, Jobs jobs, Path article) {
        int id;
        do {
            id = jobs.start("extract-taxa", "source", article, "store", "embedded:one");
            jobs.end(id, "COMPLETED");
        } while (id < executions);
    }

    private static double time(Browser browser, String route) {
        return IntStream.range(0, ROUNDS)
                .mapToDouble(round -> ((Number) browser.run(VISIT, route)).doubleValue())
                .sorted()
                .toArray()[ROUNDS / 2];
    }

    private static void report(String page, double little, double much) {
        System.out.printf("%-32s %11.0f ms %11.0f ms %7.1f%n", page, little, much, much / little);
    }
}
