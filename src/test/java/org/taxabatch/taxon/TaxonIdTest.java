package org.taxabatch.taxon;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TaxonIdTest {
    private static final Source STORED = new Source("30dfcd72d3b0488a9e62a4d5cfe5888c", null, "skol_dev");

    @Test
    void isTheIdThatSkolStored() {
        assertThat(TaxonId.of(STORED, "article.txt.ann", 4212))
                .isEqualTo("taxon_008a4936284ee379383cf489e543c7a2ea0c5175eff89e999534d075c81844dc")
                .isEqualTo(TaxonId.of(STORED, "ARTICLE.TXT.ANN", 4212))
                .isEqualTo(TaxonId.of(STORED, null, 4212));
    }

    @Test
    void takesInTheUrlAndAnUnusualAttachment() {
        assertThat(TaxonId.of(new Source("a", "https://example.org/a", null), "plates.txt.ann", 7))
                .isEqualTo("taxon_" + Sha256.hex("a:https://example.org/a:7:plates.txt.ann"));
    }

    @Test
    void aSecondTaxonOnALineDiffersFromTheFirstAndFromAnAttachmentNamedLikeItsNumber() {
        assertThat(TaxonId.of(STORED, null, 7, 2))
                .isNotIn(TaxonId.of(STORED, null, 7), TaxonId.of(STORED, "2", 7), TaxonId.of(STORED, null, 72));
    }
}
