package org.taxabatch.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.taxabatch.store.StoredTaxa.change;
import static org.taxabatch.store.StoredTaxa.json;
import static org.taxabatch.store.StoredTaxa.stored;
import static org.taxabatch.store.StoredTaxa.taxon;
import static org.taxabatch.store.StoredTaxa.translated;
import static org.taxabatch.store.StoredTaxa.usual;

import jakarta.json.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.error.BadInputException;
import org.taxabatch.error.Refusal;
import org.taxabatch.store.Correction;
import org.taxabatch.store.EmbeddedStore;
import org.taxabatch.store.StoredResult;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.taxon.ResultColumns;

class CorrectorTest {
    private static final JsonObject ANNS = json("{'stipe':{'color':['white']}}");
    private static final JsonObject BOBS = json("{'lamellae':{'color':['white']}}");

    private final TaxonStore store;
    private final Corrector ann;
    private final Corrector bob;

    CorrectorTest(@TempDir Path folder) {
        store = new EmbeddedStore(folder.resolve("taxa"));
        ann = new Corrector(store, ResultColumns.USUAL, "ann");
        bob = new Corrector(store, ResultColumns.USUAL, "bob");
        change(
                store,
                "taxon_1",
                blank -> translated(stored(taxon(1, "A", "White.")), "{'pileus':{'color':['White']}}"));
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void ofTwoEditorsWhoReadTheSameVersionTheSecondIsRefused() {
        String read = version();
        ann.correct("taxon_1", ANNS, List.of(), read);
        assertThatThrownBy(() -> bob.correct("taxon_1", BOBS, List.of(), read)).hasMessageContaining("ann corrected");
        assertThatThrownBy(() -> bob.correct("taxon_1", BOBS, List.of(), null)).hasMessageContaining("version");
        assertThatThrownBy(() -> bob.undo("taxon_1", read)).isInstanceOf(Refusal.class);
        assertThat(usual(ann.correct("taxon_1", ANNS, List.of(), read)).features())
                .isEqualTo(ANNS);

        StoredResult after = usual(bob.correct("taxon_1", BOBS, List.of(), version()));
        assertThat(after.features()).isEqualTo(BOBS);
        assertThat(after.corrections().earlier())
                .extracting(Correction::features)
                .containsExactly(ANNS);
    }

    @Test
    void featuresOfTheWrongShapeAndColumnsThatHoldNoResultAreRefused() {
        String before = version();
        assertThatThrownBy(() -> ann.correct("taxon_1", json("{'pileus':'white'}"), List.of(), null))
                .isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> new Corrector(store, new ResultColumns("description"), "ann")
                        .correct("taxon_1", ANNS, List.of(), null))
                .hasMessageContaining("no features in description");
        assertThatThrownBy(() -> ann.correct("taxon_2", ANNS, List.of(), null)).hasMessageContaining("no taxon");
        assertThat(version()).isEqualTo(before);
    }

    private String version() {
        return usual(store.get("taxon_1").orElseThrow()).corrections().version();
    }
}
