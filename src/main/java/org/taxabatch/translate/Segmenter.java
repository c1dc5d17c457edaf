package org.taxabatch.translate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.taxabatch.text.CleanText;

/** Cuts a text where it hurts least. A cut inside a sentence leaves the {@code ;} or {@code ,} with what follows. */
final class Segmenter {
    private static final Pattern ABBREVIATION =
            Pattern.compile("(?<![\\p{L}\\d°])(?:\\p{Lu}|(?i:avg?|aver|c|ca|cf|figs?"
                    + "|pl|var|f|sect|subsp|ssp|approx|mu|no|vol|syn|viz|e\\.g|i\\.e|st|mt|dr|vs))\\.$");
    private static final Pattern SENTENCE_END = Pattern.compile("[.!?。][\"”’')\\]]?$");
    /** A bracket that stays open for longer has lost its other half in scanning. */
    private static final int LONGEST_BRACKET = 120;

    private enum Cut {
        NONE,
        CHARACTER,
        WORD,
        COMMA,
        CLAUSE,
        SENTENCE
    }

    private final CleanText clean;
    private final String text;
    private final BitSet bracketed = new BitSet();
    private final BitSet statementLines;

    Segmenter(String printed, CleanText clean) {
        this.clean = clean;
        statementLines = Lines.statementStarts(printed, clean);
        text = clean.text();
        for (int at = 0, open = -1; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '(' || c == '[') {
                open = at;
            } else if ((c == ')' || c == ']') && open >= 0) {
                bracketed.set(open + 1, at + 1, at - open <= LONGEST_BRACKET);
                open = -1;
            }
        }
    }

    List<Segment> sentences() {
        return split(new Segment(0, text.length()), Cut.SENTENCE);
    }

    /** Each clause by itself, cut further until it fits. */
    List<Segment> clauses(List<Segment> sentences, Predicate<Segment> fits) {
        return sentences.stream()
                .flatMap(sentence -> split(sentence, Cut.CLAUSE).stream())
                .flatMap(clause -> fitted(clause, fits).stream())
                .toList();
    }

    /** As many neighbouring sentences together as fit. */
    List<Segment> packed(List<Segment> sentences, Predicate<Segment> fits) {
        List<Segment> packed = new ArrayList<>();
        for (Segment sentence : sentences) {
            int last = packed.size() - 1;
            boolean adjoins = last >= 0 && packed.get(last).end() + 1 >= sentence.start();
            if (adjoins && fits.test(new Segment(packed.get(last).start(), sentence.end()))) {
                packed.set(last, new Segment(packed.get(last).start(), sentence.end()));
            } else {
                packed.addAll(fitted(sentence, fits));
            }
        }
        return packed;
    }

    /** Two halves to try instead of a segment that failed; none if it is one word. */
    List<Segment> retried(Segment segment) {
        return halves(segment, Cut.WORD).stream()
                .map(half -> new Segment(half.start(), half.end(), segment.retries() + 1))
                .toList();
    }

    private List<Segment> fitted(Segment segment, Predicate<Segment> fits) {
        List<Segment> halves = fits.test(segment) ? List.of() : halves(segment, Cut.CHARACTER);
        return halves.isEmpty()
                ? List.of(segment)
                : halves.stream().flatMap(half -> fitted(half, fits).stream()).toList();
    }

    private List<Segment> halves(Segment segment, Cut weakest) {
        int margin = Math.max(1, segment.length() / 8);
        int middle = segment.start() + segment.length() / 2;
        int best = -1;
        Cut bestCut = Cut.NONE;
        for (int at = segment.start() + margin; at <= segment.end() - margin; at++) {
            Cut cut = cut(at);
            if (cut.compareTo(bestCut) > 0 || (cut == bestCut && Math.abs(at - middle) < Math.abs(best - middle))) {
                best = at;
                bestCut = cut;
            }
        }
        return bestCut.compareTo(weakest) < 0
                ? List.of()
                : List.of(trimmed(segment.start(), best), new Segment(best, segment.end()));
    }

    private List<Segment> split(Segment whole, Cut weakest) {
        List<Segment> pieces = new ArrayList<>();
        int start = whole.start();
        for (int at = start + 1; at <= whole.end(); at++) {
            if (at == whole.end() || cut(at).compareTo(weakest) >= 0) {
                pieces.add(trimmed(start, at));
                start = at;
            }
        }
        return pieces;
    }

    private Segment trimmed(int start, int end) {
        return new Segment(start, text.charAt(end - 1) == ' ' ? end - 1 : end);
    }

    /** How good a place this is for a segment to begin. */
    private Cut cut(int at) {
        char c = text.charAt(at);
        if (c == ' ' || Character.isLowSurrogate(c)) {
            return Cut.NONE;
        }
        boolean free = !bracketed.get(at);
        if (free && c == ';') {
            return Cut.CLAUSE;
        }
        if (free && text.startsWith(", ", at)) {
            return Cut.COMMA;
        }
        if (text.charAt(at - 1) != ' ') {
            return Cut.CHARACTER;
        }
        if (free && statementLines.get(at)) {
            return Cut.SENTENCE;
        }
        boolean capital = Character.isUpperCase(c);
        boolean paragraph = clean.startsParagraph(at);
        if (!free || !(capital || paragraph)) {
            return Cut.WORD;
        }
        String before = text.substring(Math.max(0, at - 12), at - 1);
        boolean ended = SENTENCE_END.matcher(before).find()
                && !ABBREVIATION.matcher(before).find();
        return ended || (capital && paragraph) ? Cut.SENTENCE : Cut.WORD;
    }
}
