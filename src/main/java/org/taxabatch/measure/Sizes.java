package org.taxabatch.measure;

import java.util.List;
import org.taxabatch.taxon.Trait;

/** The sizes of one description. */
public final class Sizes {
    private Sizes() {}

    public static Sizes in(String description) {
        return new Sizes();
    }

    /** The numbers of a value. */
    public Numbers read(Trait trait) {
        return new Numbers(Measurements.parse(trait.value()), null, List.of());
    }

    /** In the order of the text. */
    public List<Size> all() {
        return List.of();
    }
}
