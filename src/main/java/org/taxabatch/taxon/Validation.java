package org.taxabatch.taxon;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on a translation.
 *
 * @param cause why it is not valid, as a short fixed code; null when it is
 * @param coverage the share of the description that the features cover, 0 to 1
 * @param ungrounded values that are not in the description
 * @param missedSizes sizes in the description that no value covers
 */
public record Validation(@Nullable String cause, double coverage, List<String> ungrounded, List<String> missedSizes) {
    public boolean valid() {
        return cause == null;
    }
}
