package org.taxabatch.classify;

import java.util.List;
import org.taxabatch.extract.ParagraphRole;

/** What the classifier takes a line for. */
public enum Label {
    NOMENCLATURE("Nomenclature"),
    DESCRIPTION("Description"),
    PAGE_HEADER("Page-header"),
    CAPTION("Figure"),
    OTHER("Misc-exposition");

    /** In the order of a classifier file's rows. */
    static final List<Label> ALL = List.of(values());

    static final int COUNT = ALL.size();

    private final String written;

    Label(String written) {
        this.written = written;
    }

    /** As it stands in a closing marker. */
    public String written() {
        return written;
    }

    static double furniture(double[] probabilities) {
        return PAGE_HEADER.in(probabilities) + CAPTION.in(probabilities);
    }

    int index() {
        return ALL.indexOf(this);
    }

    /** Picks this label's from the probabilities of all. */
    double in(double[] probabilities) {
        return probabilities[index()];
    }

    static Label of(ParagraphRole role) {
        return switch (role) {
            case NOMENCLATURE -> NOMENCLATURE;
            case DESCRIPTION -> DESCRIPTION;
            case PAGE_HEADER -> PAGE_HEADER;
            case CAPTION -> CAPTION;
            case DIAGNOSIS, FRONT_MATTER, OTHER -> OTHER;
        };
    }
}
