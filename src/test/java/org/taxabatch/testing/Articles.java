package org.taxabatch.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Invented annotated articles, the same for the same seed. */
public final class Articles {
    private static final List<String> COLORS = List.of("white", "brown", "yellow", "grey", "red", "orange");
    private static final List<String> SHAPES = List.of("ellipsoid", "globose", "cylindrical", "fusiform", "ovoid");

    private Articles() {}

    public static String treatment(String name, String description) {
        return "[@" + name + "#Nomenclature*]\n[@" + description + "#Description*]\n";
    }

    public static String description(Random random) {
        int size = 2 + random.nextInt(80);
        return "Pileus " + size + "-" + (size + 1 + random.nextInt(40)) + " mm broad, "
                + COLORS.get(random.nextInt(COLORS.size())) + ". Spores " + (3 + random.nextInt(30)) + " x "
                + (2 + random.nextInt(9)) + " µm, " + SHAPES.get(random.nextInt(SHAPES.size())) + ", smooth.";
    }

    public static String article(int seed, int taxa) {
        Random random = new Random(seed);
        return IntStream.range(0, taxa)
                .mapToObj(taxon ->
                        treatment("Fictomyces " + letters(seed * 1000 + taxon) + "ensis sp. nov.", description(random)))
                .collect(Collectors.joining());
    }

    public static Path folder(Path folder, int articles, int taxaEach) throws IOException {
        Files.createDirectories(folder);
        for (int article = 0; article < articles; article++) {
            Files.writeString(
                    folder.resolve(String.format(Locale.ROOT, "a%03d.txt.ann", article)), article(article, taxaEach));
        }
        return folder;
    }

    public static String database(int articles, int taxaEach) {
        String database = Couch.newDatabase();
        IntStream.range(0, articles)
                .forEach(article -> Couch.putArticle(
                        database, String.format(Locale.ROOT, "a%03d", article), article(article, taxaEach)));
        return database;
    }

    private static String letters(int number) {
        return String.valueOf(number)
                .chars()
                .mapToObj(digit -> "bcdflmnrst".charAt(digit - '0') + "a")
                .collect(Collectors.joining());
    }
}
