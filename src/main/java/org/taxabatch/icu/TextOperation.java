package org.taxabatch.icu;

import java.util.List;
import org.taxabatch.error.BadInputException;

/** A chain of ICU operations on text. It is safe across threads. */
public final class TextOperation {
    private final List<IcuStep> steps;
    private final List<IcuStep.Prepared> prepared;

    private TextOperation(List<IcuStep> steps) {
        this.steps = List.copyOf(steps);
        this.prepared = steps.stream().map(IcuStep::prepare).toList();
    }

    /**
     * Reads a chain such as {@code normalize_nfc, Any-Latin, upper:tr}; a blank one changes nothing.
     *
     * @throws BadInputException if ICU does not know or accept a step
     */
    public static TextOperation parse(String spec) {
        return new TextOperation(OperationSyntax.steps(spec));
    }

    /**
     * Applies each step in turn.
     *
     * @throws BadInputException if a step runs away on this text
     */
    public String apply(String text) {
        String result = text;
        Allowance allowance = Allowance.forText(text.length());
        for (IcuStep.Prepared step : prepared) {
            result = step.apply(result, allowance);
            allowance.checkLength(result.length());
            allowance.checkTime();
        }
        return result;
    }

    List<IcuStep> steps() {
        return steps;
    }
}
