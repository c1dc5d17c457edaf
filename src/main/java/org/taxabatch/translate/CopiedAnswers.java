package org.taxabatch.translate;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.llm.Generation.Value;
import org.taxabatch.measure.Negation;
import org.taxabatch.text.CleanText;
import org.taxabatch.text.Phrases;

/** Corrects a copying model's answers for one description, where a rule is surer than the model. */
final class CopiedAnswers {
    private static final Pattern DIRECTION = Pattern.compile("long|wide|broad|thick|high|tall|deep|diam\\.?");
    private static final Pattern SEPTATION_CLASS = Pattern.compile("[;,] ((?:\\d[-\\d()]{0,10}-|a)septate):");
    private static final Pattern AFTER_SIZE = Pattern.compile("(?:[µmc]m|\\d\\)) $");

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
        boolean goesOn = ";,".indexOf(folded.charAt(segment.start())) >= 0;
        List<Finding> findings = values.stream()
                .map(value -> Finding.of(CopiedKeys.grounded(value.path(), phrases, subject), value, segment))
                .filter(finding -> !isStrayDirection(finding))
                .map(finding -> goesOn ? DependentParts.nested(finding, subject) : finding)
                .map(finding -> NearerOwners.corrected(finding, folded, segment))
                .toList();
        return NegatedLists.joined(
                JointOwners.completed(withSeptationClass(findings, segment), folded, segment), folded, this::isDenied);
    }

    /** The {@code wide} of {@code 3 µm (n = 20) wide} is no value. */
    private boolean isStrayDirection(Finding finding) {
        return DIRECTION.matcher(folded).region(finding.start(), finding.end()).matches()
                && AFTER_SIZE
                        .matcher(folded)
                        .region(Math.max(0, finding.start() - 3), finding.start())
                        .find();
    }

    /** The model can take the {@code 5-septate} of {@code ; 5-septate: 40-50 µm} for a heading. */
    private List<Finding> withSeptationClass(List<Finding> findings, Segment segment) {
        Matcher septation = SEPTATION_CLASS.matcher(folded).region(segment.start(), segment.end());
        if (findings.isEmpty() || !septation.lookingAt() || findings.get(0).start() < septation.end()) {
            return findings;
        }
        Finding size = findings.get(0);
        Finding added = new Finding(size.owner(), "septation", septation.start(1), septation.end(1), size.confidence());
        return Stream.concat(Stream.of(added), findings.stream()).toList();
    }

    private boolean isDenied(int index) {
        if (negation == null) {
            negation = Negation.in(description);
        }
        return negation.negatesWordAt(clean.printedStart(index));
    }
}
