package org.taxabatch.batch.export;

import jakarta.batch.api.BatchProperty;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.taxabatch.layout.Layout;
import org.taxabatch.layout.LayoutOptions;
import org.taxabatch.layout.Layouts;
import org.taxabatch.table.TableFormat;
import org.taxabatch.taxon.ResultColumns;

/** The output and the layout that a step's properties name. */
@Dependent
class StepLayout {
    final String output;
    final @Nullable String format;
    final String name;
    final LayoutOptions options;

    @Inject
    StepLayout(
            @BatchProperty(name = "output") String output,
            @BatchProperty(name = "format") @Nullable String format,
            @BatchProperty(name = "layout") String name,
            @BatchProperty(name = "outputColumn") String outputColumn,
            @BatchProperty(name = "terms") @Nullable String terms,
            @BatchProperty(name = "characters") @Nullable String characters) {
        this.output = output;
        this.format = format;
        this.name = name;
        options = new LayoutOptions(
                new ResultColumns(outputColumn),
                terms == null ? null : Path.of(terms),
                characters == null ? null : Path.of(characters));
    }

    Layout make(TableFormat written) {
        return Layouts.forFormat(written, name, options);
    }
}
