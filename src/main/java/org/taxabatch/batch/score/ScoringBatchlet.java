package org.taxabatch.batch.score;

import static java.util.Objects.requireNonNullElse;

import jakarta.batch.api.AbstractBatchlet;
import jakarta.batch.api.BatchProperty;
import jakarta.batch.runtime.BatchStatus;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.InputTable;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.batch.translate.ReadAhead;
import org.taxabatch.batch.translate.StepModel;
import org.taxabatch.error.BadInputException;
import org.taxabatch.score.AnswerKey;
import org.taxabatch.score.Scorecard;
import org.taxabatch.table.InputRow;
import org.taxabatch.table.TableReader;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Reason;
import org.taxabatch.taxon.Status;
import org.taxabatch.translate.Translator;

/** Scores a model on a labelled table. Speed can only be told from one unbroken run, so a restart begins again. */
@Named
@Dependent
public class ScoringBatchlet extends AbstractBatchlet {
    private static final long REPORT_NANOS = Duration.ofSeconds(1).toNanos();

    private final StepProgress progress;
    private final InputTable table;
    private final StepModel model;
    private final String input;
    private final @Nullable String encoding;
    private final String column;
    private final Scorecard card = new Scorecard();
    private long scored;

    @Inject
    ScoringBatchlet(
            StepProgress progress,
            InputTable table,
            StepModel model,
            @BatchProperty(name = "input") String input,
            @BatchProperty(name = "encoding") @Nullable String encoding,
            @BatchProperty(name = "descriptionColumn") String column) {
        this.progress = progress;
        this.table = table;
        this.model = model;
        this.input = input;
        this.encoding = encoding;
        this.column = column;
    }

    @Override
    public String process() throws IOException, InterruptedException, ExecutionException {
        progress.beginAnew();
        Duration taken;
        try (TableReader rows = table.open(input, column, encoding, progress)) {
            String labels = AnswerKey.column(rows.schema().names(), input);
            try (Translator translator = model.open()) {
                translator.forgetAnswers();
                progress.begin(rows.total());
                taken = scoreAll(rows, labels, translator);
            }
        }
        if (progress.isStopping()) {
            return BatchStatus.STOPPED.name();
        }
        if (scored == 0) {
            progress.report();
            throw new BadInputException(
                    "bad-table", "No row of \"" + input + "\" has both a description and its features as an object.");
        }
        card.figures(taken).forEach(progress.tally()::figure);
        progress.exhaust();
        progress.report();
        card.report(taken).forEach(progress::log);
        return BatchStatus.COMPLETED.name();
    }

    private Duration scoreAll(TableReader rows, String labels, Translator translator)
            throws IOException, InterruptedException, ExecutionException {
        long started = System.nanoTime();
        long reported = started;
        // A row without labels is not given to the model, whose time it would take.
        try (ReadAhead<InputRow> ahead = new ReadAhead<>(
                translator,
                ReadAhead.Order.AS_DONE,
                rows::next,
                row -> labelled(row, labels).isPresent() ? requireNonNullElse(rows.text(row), "") : "")) {
            for (var next = ahead.next(model::shouldGiveUp);
                    next != null && !progress.isStopping();
                    next = ahead.next(model::shouldGiveUp)) {
                score(next, labels);
                progress.advance(String.valueOf(next.item().number()));
                if (System.nanoTime() - reported > REPORT_NANOS) {
                    progress.report();
                    reported = System.nanoTime();
                }
            }
        }
        return Duration.ofNanos(System.nanoTime() - started);
    }

    private static Optional<JsonObject> labelled(InputRow row, String labels) {
        return row instanceof InputRow.Good good ? AnswerKey.read(good.row().text(labels)) : Optional.empty();
    }

    private void score(ReadAhead.Translated<InputRow> translated, String labels) {
        if (!(translated.item() instanceof InputRow.Good row)) {
            progress.failure(((InputRow.Bad) translated.item()).problem());
            return;
        }
        Optional<JsonObject> labelled = labelled(row, labels);
        if (labelled.isEmpty() || translated.description().isBlank()) {
            progress.failure(new Problem(
                    row.place(),
                    "unlabelled",
                    "The row needs a description, and \"" + labels + "\" as a JSON object."));
            return;
        }
        card.add(translated.description(), labelled.get(), translated.translation());
        scored++;
        progress.tally().add("descriptions", 1);
        Status status = translated.translation().status();
        progress.tally().count("statuses", status.label());
        Reason reason = translated.translation().reason();
        if (reason != null && status != Status.EMPTY) {
            progress.problem(new Problem(row.place(), reason.code(), reason.sentence()));
        }
    }
}
