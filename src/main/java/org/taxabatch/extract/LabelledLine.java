package org.taxabatch.extract;

/** A line of an annotated document, without markers and line end, and the role of the paragraph that it is in. */
public record LabelledLine(String text, ParagraphRole role) {}
