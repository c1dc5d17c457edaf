package org.taxabatch.icu;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/** Transforms texts in this process. */
public record LocalTransformer(TextOperation operation) implements TextTransformer {
    /** So few rows are still in the processor's cache when they are worked on. */
    @Override
    public int batchSize() {
        return 500;
    }

    @Override
    public boolean isConcurrent() {
        return operation.steps().stream().allMatch(IcuStep::isConcurrent);
    }

    @Override
    public List<Result> transform(List<? extends @Nullable String> texts) {
        return texts.stream().map(this::transformOne).toList();
    }

    private Result transformOne(@Nullable String text) {
        try {
            return Result.of(text == null ? null : operation.apply(text));
        } catch (BadInputException e) {
            return new Result(text, new Failure(Failure.REFUSED, String.valueOf(e.getMessage())));
        }
    }
}
