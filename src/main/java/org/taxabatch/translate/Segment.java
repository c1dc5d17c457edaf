package org.taxabatch.translate;

/**
 * A stretch of a clean text that a model reads in one go.
 *
 * @param retries how often the text around it was tried whole, in vain
 */
record Segment(int start, int end, int retries) {
    Segment(int start, int end) {
        this(start, end, 0);
    }

    String of(String text) {
        return text.substring(start, end);
    }

    int length() {
        return end - start;
    }
}
