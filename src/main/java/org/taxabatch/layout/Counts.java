package org.taxabatch.layout;

/** Takes what a layout has to tell the run's summary, such as the words that it found no term for. */
@FunctionalInterface
public interface Counts {
    Counts IGNORED = (group, label) -> {};

    /** Counts one more of {@code label} in the summary's table {@code group}. */
    void count(String group, String label);
}
