package org.taxabatch.translate;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxabatch.error.BadInputException;
import org.taxabatch.llm.Request;
import org.taxabatch.llm.grammar.Grammar;
import org.taxabatch.text.Phrases;

/** Decides how much text goes into one request to a model, and words the request. */
final class RequestPlanner {
    /** Goes with the text, since only requests with the same instruction share a batch. */
    private static final String IN_LATIN = "(This is Latin. Write the keys and the values in English.)\n";
    /** The longest segments that a copying model was trained on. */
    static final int COPYING_CHARACTERS = 200;
    /** It is no structure when one follows it, as in {@code Sexual morph: Ascomata black}. */
    private static final Pattern MORPH_HEADING =
            Pattern.compile("(?i:a?sexual (?:morph|state|stage|form)|teleomorph|anamorph)" + " ?[:–—-] ?(?="
                    + StructureNames.NAME + "[ ,:])");
    /** Left for the notes before a segment. */
    private static final int SPARE_TOKENS = 32;

    private static final int LEAST_TOKENS = 16;

    private final Generator generator;
    private final Plan plan;
    private final int segmentTokens;

    RequestPlanner(Generator generator, Plan plan) {
        this.generator = generator;
        this.plan = plan;
        int overhead = generator.promptOverhead(plan.instruction()) + SPARE_TOKENS;
        // An answer takes two or three times the tokens of its text.
        int room = Math.min(plan.maxLength() - overhead, (generator.contextLength() - overhead) / 3);
        if (room < LEAST_TOKENS) {
            throw new BadInputException(
                    "bad-parameter",
                    "The prompt takes " + overhead + " tokens, which leaves no room for a"
                            + " description: maxLength is " + plan.maxLength() + " and the context "
                            + generator.contextLength()
                            + ". Raise maxLength, or use a shorter prompt such as prompt=brief.");
        }
        segmentTokens = Math.min(room, plan.mostSegmentTokens());
    }

    List<Segment> segments(Segmenter segmenter, List<Segment> sentences, String text) {
        if (plan.copying()) {
            return segmenter.clauses(
                    sentences.stream().map(each -> afterHeading(each, text)).toList(),
                    each -> each.length() <= COPYING_CHARACTERS && fits(Phrases.fold(each.of(text))));
        }
        return segmenter.packed(sentences, each -> fits(each.of(text)));
    }

    private static Segment afterHeading(Segment sentence, String text) {
        Matcher heading = MORPH_HEADING.matcher(text).region(sentence.start(), sentence.end());
        return heading.lookingAt() ? new Segment(heading.end(), sentence.end()) : sentence;
    }

    private boolean fits(String text) {
        return text.length() <= segmentTokens / 4
                || (text.length() <= 16L * segmentTokens && generator.countTokens(text) <= segmentTokens);
    }

    /** {@code subject} is the structure that the text before the segment was about. */
    Request request(String segment, String subject, boolean latin) {
        // A model that goes round in circles is stopped long before the cap.
        int cap = Math.min(plan.maxNewTokens(), 96 + 4 * segment.length());
        if (plan.copying()) {
            String folded = Phrases.fold(segment);
            Grammar grammar = Grammar.ordered(folded, Vocabulary.BUILT_IN.names());
            return new Request("", "# " + subject + " # " + folded, grammar, cap, plan.timeLimit());
        }
        boolean continues = segment.startsWith(";") || segment.startsWith(",");
        return new Request(
                plan.instruction(),
                (latin ? IN_LATIN : "") + (continues ? subject + " …" : "") + segment,
                Grammar.free(),
                cap,
                plan.timeLimit());
    }
}
