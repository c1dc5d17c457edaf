package org.taxabatch.translate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.llm.Generation.Value;
import org.taxabatch.measure.Negation;
import org.taxabatch.text.CleanText;
import org.taxabatch.text.Phrases;

/** Corrects a copying model's answers for one description, where a rule is surer than the model. */
final class CopiedAnswers {
    private final String description;
    private final CleanText clean;
    private final String folded;
    private @Nullable Negation negation;

    CopiedAnswers(String description, CleanText clean) {
        this.description = description;
        this.clean = clean;
        folded = Phrases.fold(clean.text());
    }

    /** A key may still list several structures. {@code subject} is what the text before the segment was about. */
    List<Finding> corrected(List<Value> values, Segment segment, String subject) {
        Phrases phrases = new Phrases(segment.of(clean.text()));
        List<Finding> findings = values.stream()
                .map(value -> Finding.of(CopiedKeys.grounded(value.path(), phrases, subject), value, segment))
                .map(finding -> NearerOwners.corrected(finding, folded, segment))
                .toList();
        return NegatedLists.joined(JointOwners.completed(findings, folded, segment), folded, this::isDenied);
    }

    private boolean isDenied(int index) {
        if (negation == null) {
            negation = Negation.in(description);
        }
        return negation.negatesWordAt(clean.printedStart(index));
    }
}
