package org.taxabatch.extract;

/** A line of an annotated document, without markers and line end, and what the label of its paragraph means. */
public record LabelledLine(String text, ParagraphRole role, SectionKind section) {}
