package org.taxabatch.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.taxabatch.database.Sql;
import org.taxabatch.installation.Locations;
import org.taxabatch.store.StoredTaxa;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.testing.Articles;
import org.taxabatch.testing.Couch;
import org.taxabatch.testing.Http;
import org.taxabatch.testing.Jobs;
import org.taxabatch.testing.Product;

/**
 * Times the console's pages in Chromium, and their requests alone, with much data against little. Arguments: a
 * distribution, an empty folder, {@code embedded} or {@code couchdb}, and the number of taxa in the larger store.
 */
final class ConsoleBenchmark {
    private static final int ROUNDS = 9;
    private static final int FEW_TAXA = 1000;
    private static final List<String> COLORS = List.of("hyaline", "brown", "yellow", "olive", "black");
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

    public static void main(String[] arguments) throws IOException, SQLException {
        Path folder = Path.of(arguments[1]).toAbsolutePath();
        boolean couch = arguments[2].equals("couchdb");
        int many = Integer.parseInt(arguments[3]);
        // The tests' quick start would leave the server without its optimising compiler.
        try (Product product =
                new Product(Path.of(arguments[0]).toAbsolutePath(), folder).with("TAXABATCH_JAVA_OPTS", "")) {
            Locations locations = new Locations(
                    product.home().stores(),
                    name -> Optional.ofNullable(Couch.settings().get(name)),
                    path -> true,
                    () -> false);
            String small = fill(locations, couch ? "couchdb:" + Couch.newName() : "embedded:small", FEW_TAXA);
            String large = fill(locations, couch ? "couchdb:" + Couch.newName() : "embedded:large", many);
            for (String store : locations.embeddedStores()) {
                // H2 would keep the file locked against the server for half a minute more.
                Path file = product.home().stores().resolve(store.substring(store.indexOf(':') + 1));
                try (Connection connection = DriverManager.getConnection("jdbc:h2:file:" + file)) {
                    Sql.execute(connection, "SHUTDOWN");
                }
            }
            Jobs jobs = (couch ? product.withCouch() : product).serve();
            Http http = jobs.http();
            http.get("/api/taxa?store=" + small).ok();
            System.out.printf("Indexing %,d taxa: %.0f s%n", many, request(http, "taxa?store=" + large) / 1000);
            try (Browser browser = new Browser(http, folder)) {
                browser.open("try");
                System.out.printf("%-42s %,9d taxa %,9d taxa %7s%n", "Median of " + ROUNDS, FEW_TAXA, many, "ratio");
                searches().forEach((name, query) -> {
                    String page = "taxa?" + query + "&store=";
                    String asked = page.replace("traits=", "trait=").replace(";", "&trait=");
                    System.out.printf(
                            "%s: %d and %d taxa%n", name, total(http, asked + small), total(http, asked + large));
                    compare("  request", store -> request(http, asked + store), small, large);
                    compare("  page", store -> visit(browser, page + store), small, large);
                });
                compare("One taxon", store -> visit(browser, "taxa/taxon_1?store=" + store), small, large);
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

    private static Map<String, String> searches() {
        Map<String, String> searches = new LinkedHashMap<>();
        searches.put("A rare name", "name=vezda");
        searches.put("Three traits", "traits=ascospore_length:20-30;ascospore_septa:3;ascospore_color:brown");
        searches.put("One common trait", "traits=ascospore_color:brown");
        searches.put("All taxa", "name=");
        return searches;
    }

    /** Writes invented taxa with their features, so that no model has to run. */
    private static String fill(Locations locations, String location, int taxa) {
        Random random = new Random(1);
        try (TaxonStore store = locations.createStore(location)) {
            Map<String, TaxonStore.Change> changes = new LinkedHashMap<>();
            for (int number = 1; number <= taxa; number++) {
                StoredTaxon taxon = invent(number, random);
                changes.put(taxon.id(), current -> Optional.of(taxon));
                if (changes.size() == FEW_TAXA || number == taxa) {
                    assertThat(store.update(changes)).isEmpty();
                    changes.clear();
                }
            }
        }
        return location;
    }

    private static StoredTaxon invent(int number, Random random) {
        int length = 4 + random.nextInt(80);
        String size = length + "–" + (length + 1 + length / 5) + " × " + (2 + random.nextInt(2 + length / 3)) + " µm";
        String septa = (1 + random.nextInt(7)) + "-septate";
        String color = COLORS.get(random.nextInt(COLORS.size()));
        String name = "Fictomyces " + Long.toString(random.nextInt(1 << 30), 36) + (number == 500 ? " Vězda" : " Fr.");
        return StoredTaxa.translated(
                StoredTaxa.stored(
                        StoredTaxa.taxon(number, name, "Ascospores " + String.join(", ", size, septa, color) + ".")),
                "{'ascospores':{'dimensions':['%s'],'septation':['%s'],'color':['%s']}}".formatted(size, septa, color));
    }

    private static int total(Http http, String route) {
        return http.get("/api/" + route).ok().getInt("total");
    }

    /** Takes turns, so that both stores meet the same warmth of the server and the same load on the machine. */
    private static void compare(String what, ToDoubleFunction<String> time, String small, String large) {
        double[] little = new double[2 * ROUNDS];
        double[] much = new double[2 * ROUNDS];
        for (int round = 0; round < 2 * ROUNDS; round++) {
            little[round] = time.applyAsDouble(small);
            much[round] = time.applyAsDouble(large);
        }
        report(
                what,
                median(Arrays.stream(little).skip(ROUNDS)),
                median(Arrays.stream(much).skip(ROUNDS)));
    }

    private static double request(Http http, String route) {
        long start = System.nanoTime();
        Http.Answer answer = http.get("/api/" + route);
        double milliseconds = (System.nanoTime() - start) / 1e6;
        answer.ok();
        return milliseconds;
    }

    private static double visit(Browser browser, String route) {
        return ((Number) browser.run(VISIT, route)).doubleValue();
    }

    private static double median(DoubleStream times) {
        return times.sorted().toArray()[ROUNDS / 2];
    }

    private static void runUpTo(int executions, Jobs jobs, Path article) {
        int id;
        do {
            id = jobs.start("extract-taxa", "source", article, "store", "embedded:one");
            jobs.end(id, "COMPLETED");
        } while (id < executions);
    }

    private static double time(Browser browser, String route) {
        return median(IntStream.range(0, ROUNDS).mapToDouble(round -> visit(browser, route)));
    }

    private static void report(String page, double little, double much) {
        System.out.printf("%-42s %11.0f ms %11.0f ms %7.1f%n", page, little, much, much / little);
    }
}
