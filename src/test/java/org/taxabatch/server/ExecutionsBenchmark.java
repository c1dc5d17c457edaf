package org.taxabatch.server;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.taxabatch.database.Sql;
import org.taxabatch.testing.Articles;
import org.taxabatch.testing.Http;
import org.taxabatch.testing.Product;

/** Copies one real execution many times over, and times the lists that an operator asks for. */
public final class ExecutionsBenchmark {
    private static final List<String> REQUESTS = List.of(
            "/api/executions", "/api/executions?status=FAILED", "/api/executions?job=export-taxa", "/api/executions/1");

    private ExecutionsBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "executions");
        try (Product product = new Product(folder).with("TAXABATCH_JAVA_OPTS", "")) {
            product.serve()
                    .run(
                            "taxa-pipeline",
                            "source",
                            Articles.folder(folder.resolve("articles"), 1, 3),
                            "output",
                            folder.resolve("taxa.csv"));
            List<Double> few = time(product, 2, 100);
            List<Double> many = time(product, 101, 10_000);
            for (int i = 0; i < REQUESTS.size(); i++) {
                System.out.printf(
                        Locale.ROOT,
                        "%-34s 100: %5.1f ms   10,000: %5.1f ms   ratio %.1f%n",
                        REQUESTS.get(i),
                        few.get(i),
                        many.get(i),
                        many.get(i) / few.get(i));
            }
        }
    }

    private static List<Double> time(Product product, int from, int to) throws Exception {
        product.terminate();
        try (Connection database = DriverManager.getConnection(
                "jdbc:h2:file:" + product.home().folder().resolve("jobs"), "sa", "sa")) {
            String copies = " FROM SYSTEM_RANGE(" + from + ", " + to + "), ";
            Sql.execute(
                    database,
                    "INSERT INTO job_instance SELECT x, t.* EXCEPT (jobinstanceid)" + copies
                            + "job_instance t WHERE jobinstanceid = 1");
            Sql.execute(
                    database,
                    "INSERT INTO job_execution SELECT x, x, t.* EXCEPT (jobexecutionid, jobinstanceid)" + copies
                            + "job_execution t WHERE jobexecutionid = 1");
            Sql.execute(
                    database,
                    "INSERT INTO step_execution SELECT x * 10 + stepexecutionid, x, t.* EXCEPT (stepexecutionid, jobexecutionid)"
                            + copies + "step_execution t WHERE jobexecutionid = 1");
            Sql.execute(
                    database,
                    "INSERT INTO tb_progress SELECT x, t.* EXCEPT (execution_id)" + copies
                            + "tb_progress t WHERE execution_id = 1");
        }
        Http http = product.serve().http();
        return REQUESTS.stream().map(request -> median(http, request)).toList();
    }

    private static double median(Http http, String request) {
        double[] times = new double[100];
        for (int i = 0; i < times.length; i++) {
            long start = System.nanoTime();
            Http.Answer answer = http.get(request);
            times[i] = (System.nanoTime() - start) / 1e6;
            answer.ok();
        }
        Arrays.sort(times);
        return times[times.length / 2];
    }
}
