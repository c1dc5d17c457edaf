package org.taxabatch.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import jakarta.json.spi.JsonProvider;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Trait;

/** Sizes are found by patterns that know nothing of the grammar, and are read as a value that held them would be. */
class CorpusSizesTest {
    private static final Path TAXA =
            Path.of(System.getProperty("taxabatch.shared", "../shared"), "reference/taxa.jsonl");
    private static final Pattern SIZE = Pattern.compile("\\d\\)? ?(?:[µμ]m|mm|cm)\\b");
    private static final Pattern PRODUCT = Pattern.compile("\\d\\)?\\s?[x×X]\\s?\\(?\\d");

    @Test
    void fewSizesLackNumbersAndNoProductIsOneAxis() throws IOException {
        assumeTrue(Files.exists(TAXA), "no corpus at " + TAXA);
        JsonProvider json = JsonProvider.provider();
        List<Numbers> sizes = new ArrayList<>();
        List<Numbers> products = new ArrayList<>();
        for (String line : Files.readAllLines(TAXA)) {
            String description =
                    json.createReader(new StringReader(line)).readObject().getString("description");
            Sizes read = Sizes.in(description);
            sizes.addAll(matches(SIZE, description, read));
            products.addAll(matches(PRODUCT, description, read));
        }
        long lacking = sizes.stream().filter(size -> size.axes().isEmpty()).count();
        System.out.printf("%d of %d sizes lack numbers; %d products%n", lacking, sizes.size(), products.size());

        assertThat(sizes).hasSizeGreaterThan(5000);
        assertThat(lacking).isLessThanOrEqualTo(sizes.size() * 3L / 100);
        assertThat(products)
                .hasSizeGreaterThan(2000)
                .noneMatch(product -> product.axes().size() == 1);
    }

    private static List<Numbers> matches(Pattern pattern, String description, Sizes sizes) {
        List<Numbers> found = new ArrayList<>();
        for (Matcher match = pattern.matcher(description); match.find(); ) {
            Span span =
                    new Span(description.codePointCount(0, match.start()), description.codePointCount(0, match.end()));
            found.add(sizes.read(new Trait(List.of("other"), match.group(), span)));
        }
        return found;
    }
}
