package org.taxabatch.measure;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of a size, a count or a ratio.
 *
 * @param axes as printed; empty if there are none or they could not be read
 * @param sampleSize what follows {@code n =}
 */
public record Numbers(List<Measurement> axes, @Nullable Integer sampleSize, List<MeasurementNote> notes) {
    public static final Numbers NONE = new Numbers(List.of(), null, List.of());

    public Numbers {
        notes = notes.size() < 2
                ? List.copyOf(notes)
                : notes.stream().distinct().sorted().toList();
    }

    static Numbers none(MeasurementNote why) {
        return new Numbers(List.of(), null, List.of(why));
    }

    Numbers noted(MeasurementNote note) {
        return new Numbers(
                axes, sampleSize, Stream.concat(notes.stream(), Stream.of(note)).toList());
    }

    Numbers withAxes(List<Measurement> others) {
        return new Numbers(List.copyOf(others), sampleSize, notes);
    }

    /** Whether the text has a size here that a person must read. */
    public boolean doubtful() {
        return !notes.isEmpty() && notes.stream().anyMatch(MeasurementNote::doubt);
    }

    /** The axes to compute with. Empty for a count, a ratio, a doubtful size or a range of means. */
    public List<Measurement> micrometres() {
        return doubtful() || notes.contains(MeasurementNote.RANGE_OF_MEANS)
                ? List.of()
                : axes.stream().flatMap(axis -> axis.inMicrometres().stream()).toList();
    }

    /** The codes of the notes with a space between them, or null if there are none. */
    public @Nullable String note() {
        return notes.isEmpty()
                ? null
                : notes.stream().map(MeasurementNote::code).collect(joining(" "));
    }
}
