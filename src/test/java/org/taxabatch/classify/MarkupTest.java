package org.taxabatch.classify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class MarkupTest {
    private static final Pattern MARKERS = Pattern.compile("(?<![^\\r\\n])\\[@|#[A-Za-z-]+\\*](?![^\\r\\n])");

    @Provide
    Arbitrary<String> texts() {
        Arbitrary<String> pieces = Arbitraries.of(
                "[@",
                "#Description*]",
                "#Label*]",
                "*]",
                "#",
                "\n",
                "\n",
                "\n",
                "\r",
                "\r\n",
                "\f",
                " ",
                "\ufeff",
                "\u2028",
                "Mycena ficta sp. nov.",
                "Spores 8–10 × 5 µm, smooth",
                "we saw that it was rare.",
                "x".repeat(1200));
        return Arbitraries.oneOf(pieces, pieces, Arbitraries.strings().ofMaxLength(3))
                .list()
                .ofMaxSize(40)
                .map(list -> String.join("", list));
    }

    @Property(seed = "3")
    void removingTheMarkersGivesTheTextBack(@ForAll("texts") String text) {
        assertThat(MARKERS.matcher(ClassifierTest.CLASSIFIER.annotate(text)).replaceAll(""))
                .isEqualTo(text);
    }

    @Example
    void neighbouringLinesOfOneLabelShareABlock() {
        String text = "a\nb\nc\n\nd";
        List<String> labels = List.of("Nomenclature", "Description", "Description", "Description");
        assertThat(Markup.add(text, Line.withText(text.lines().toList()), labels))
                .isEqualTo("[@a#Nomenclature*]\n[@b\nc#Description*]\n\n[@d#Description*]");
    }
}
