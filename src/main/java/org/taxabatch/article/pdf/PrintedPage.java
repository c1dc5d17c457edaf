package org.taxabatch.article.pdf;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lines of one page, from the top down.
 *
 * @param number its place in the file, from 1
 * @param label the number printed on it
 * @param margins its running heads, footers and page number
 */
record PrintedPage(int number, @Nullable String label, List<PrintedLine> lines, List<PrintedLine> margins) {}
