package org.taxabatch.batch.translate;

import static java.util.Objects.requireNonNull;

import jakarta.batch.api.chunk.ItemProcessor;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.Rows;
import org.taxabatch.batch.Run;
import org.taxabatch.layout.ResultCells;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.table.InputRow;
import org.taxabatch.table.Row;
import org.taxabatch.taxon.Translation;

/** Waits for a row's translation, validates it, and adds both to the row. */
@Named
@Dependent
public class RowTranslationProcessor implements ItemProcessor {
    private final Run run;

    @Inject
    RowTranslationProcessor(Run run) {
        this.run = run;
    }

    @Override
    public @Nullable Rows processItem(Object item) throws InterruptedException, ExecutionException {
        ReadAhead.Pending<?> pending = (ReadAhead.Pending<?>) item;
        DescriptionRowReader.DescriptionRow input = (DescriptionRowReader.DescriptionRow) pending.item();
        Translation translation = run.await(pending.translation()).orElse(null);
        if (translation == null) {
            return null;
        }
        if (!(input.row() instanceof InputRow.Good good)) {
            run.problem(((InputRow.Bad) input.row()).problem());
            return Rows.NONE;
        }
        JudgedTranslation judged = JudgedTranslation.of(input.description(), translation);
        judged.report(run, good.place());
        Map<String, @Nullable Object> cells = new HashMap<>(good.row().values());
        ResultCells.of(run.arguments().resultColumns(), translation, judged.validation())
                .forEach((name, value) -> cells.put(requireNonNull(input.names().get(name)), value));
        return new Rows(List.of(new Row(cells)));
    }
}
