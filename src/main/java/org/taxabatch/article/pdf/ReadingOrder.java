package org.taxabatch.article.pdf;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Gathers a page's lines into blocks and orders those by their places, since a page may be drawn in any order. A block
 * comes after those above it in its column, and after those to its left unless a wider block runs between the two
 * (Breuel's rules).
 */
final class ReadingOrder {
    /** A page with more blocks is a table or a drawing, and ordering takes cubic time. */
    private static final int MOST_BLOCKS = 150;

    private ReadingOrder() {}

    static List<TextBlock> blocks(List<PrintedLine> lines, BodyText body) {
        List<TextBlock> blocks = gathered(lines, body);
        List<TextBlock> prose =
                blocks.stream().filter(TextBlock::isProse).limit(MOST_BLOCKS).toList();
        blocks.forEach(block -> column(block, prose).ifPresent(block::standIn));
        if (blocks.size() <= MOST_BLOCKS) {
            return ordered(blocks);
        }
        List<TextBlock> all = new ArrayList<>(ordered(prose));
        blocks.stream().filter(block -> !prose.contains(block)).forEach(all::add);
        return all;
    }

    private static List<TextBlock> gathered(List<PrintedLine> lines, BodyText body) {
        List<TextBlock> blocks = new ArrayList<>();
        List<TextBlock> open = new ArrayList<>();
        for (PrintedLine line : lines) {
            open.removeIf(block -> line.baseline() - block.last().baseline()
                    > body.widestPitch(block.last().size()));
            List<TextBlock> above = open.stream()
                    .filter(block -> block.left() < line.right() && line.left() < block.right())
                    .toList();
            TextBlock nearest = above.stream()
                    .max(Comparator.comparingDouble(block -> block.last().baseline()))
                    .orElse(null);
            if (nearest != null
                    && above.stream().filter(TextBlock::isProse).limit(2).count() < 2
                    && PrintedLine.sameSize(nearest.last().size(), line.size())) {
                nearest.add(line);
            } else {
                open.removeAll(above);
                blocks.add(new TextBlock(line));
                if (open.size() < MOST_BLOCKS) {
                    open.add(blocks.get(blocks.size() - 1));
                }
            }
        }
        return blocks;
    }

    /** The narrowest running text on the page between whose margins a heading or a single line stands. */
    private static Optional<TextBlock> column(TextBlock block, List<TextBlock> prose) {
        float slack = block.first().size();
        return block.isProse()
                ? Optional.empty()
                : prose.stream()
                        .filter(other -> other.left() - slack <= block.left() && block.right() <= other.right() + slack)
                        .min(Comparator.comparingDouble(TextBlock::width));
    }

    /** The blocks come from the top down, and among those that are free to go the highest goes first. */
    private static List<TextBlock> ordered(List<TextBlock> blocks) {
        int count = blocks.size();
        List<BitSet> before = new ArrayList<>();
        for (int later = 0; later < count; later++) {
            before.add(new BitSet());
            for (int earlier = 0; earlier < count; earlier++) {
                before.get(later).set(earlier, earlier != later && precedes(blocks, earlier, later));
            }
        }
        BitSet waiting = new BitSet();
        waiting.set(0, count);
        List<TextBlock> ordered = new ArrayList<>();
        while (!waiting.isEmpty()) {
            int next = waiting.stream()
                    .filter(index -> !before.get(index).intersects(waiting))
                    .findFirst()
                    .orElse(waiting.nextSetBit(0));
            waiting.clear(next);
            ordered.add(blocks.get(next));
        }
        return ordered;
    }

    private static boolean precedes(List<TextBlock> blocks, int earlier, int later) {
        TextBlock one = blocks.get(earlier);
        TextBlock other = blocks.get(later);
        if (one.sharesColumnWith(other)) {
            return earlier < later;
        }
        if (one.left() > other.left()) {
            return false;
        }
        for (int between = later + 1; between < earlier; between++) {
            if (blocks.get(between).sharesColumnWith(one) && blocks.get(between).sharesColumnWith(other)) {
                return false;
            }
        }
        return true;
    }
}
