package org.taxabatch.text;

import java.util.List;

/** A chain of ICU operations on text. It is safe across threads. */
public record TextOperation(List<IcuStep> steps) {
    public TextOperation {
        steps = List.copyOf(steps);
    }

    /**
     * Reads a chain such as {@code normalize_nfc, Any-Latin, upper:tr}; a blank one changes nothing.
     *
     * @throws IllegalArgumentException if ICU does not know or accept a step
     */
    public static TextOperation parse(String spec) {
        List<IcuStep> steps = OperationSyntax.steps(spec);
        // Compiling them now refuses a bad one before any text is read.
        steps.forEach(IcuStep::prepare);
        return new TextOperation(steps);
    }

    /**
     * Applies each step in turn.
     *
     * @throws IllegalArgumentException if a step runs away on this text
     */
    public String apply(String text) {
        String result = text;
        Allowance allowance = Allowance.forText(text.length());
        for (IcuStep step : steps) {
            result = step.prepare().apply(result, allowance);
        }
        return result;
    }
}
