package org.taxabatch.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.taxabatch.store.StoredTaxa.judged;
import static org.taxabatch.store.StoredTaxa.stored;
import static org.taxabatch.store.StoredTaxa.taxon;
import static org.taxabatch.store.StoredTaxa.translated;

import org.junit.jupiter.api.Test;

class DoubtsTest {
    @Test
    void aSizeThatNoValueCoversAndOneThatIsAbsurdAreMarkedButNotARepeatedOne() {
        String text = "Pileus 3–5 cm broad. Basidia 20–30 × 7 µm. Basidiospores 3 × 2 cm. Cap 30–50 mm broad.";
        Doubts doubts = Doubts.of(
                text,
                judged(translated(
                        stored(taxon(1, "A", text)),
                        "{'pileus':{'width':['3–5 cm']},'basidiospores':{'dimensions':['3 × 2 cm']}}")));
        assertThat(doubts.marks())
                .extracting(
                        Doubt::kind,
                        doubt -> text.substring(
                                doubt.span().start(), doubt.span().end()))
                .containsExactly(
                        tuple(Doubt.Kind.MISSED_SIZE, "20–30 × 7 µm"), tuple(Doubt.Kind.DOUBTFUL_SIZE, "3 × 2 cm"));
        assertThat(doubts.share()).isBetween(0.6, 0.7);
    }
}
