package org.taxabatch.validate;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.measure.Size;
import org.taxabatch.measure.Sizes;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.Reason;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Trait;
import org.taxabatch.taxon.Translation;
import org.taxabatch.taxon.Validation;
import org.taxabatch.text.CleanText;
import org.taxabatch.text.Phrases;

/** Judges a translation against its description, without trusting whatever made it. */
public final class Validator {
    private static final int DEEPEST = 16;
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");

    private Validator() {}

    /** Values that are not in the text, and sizes that are in no value, are listed and do not make the translation invalid. */
    public static Validation validate(String description, Translation translation) {
        CleanText clean = CleanText.of(description);
        Phrases phrases = new Phrases(clean.text());
        // ICU operations change the words, so the spans are all that ties the values to the text.
        boolean transformed = translation.notes().contains(Translation.TRANSFORMED);
        List<String> ungrounded = translation.features().traits().stream()
                .filter(trait -> !transformed || trait.span() == null)
                .map(Trait::value)
                .distinct()
                .filter(value -> phrases.find(CleanText.of(value).text(), 0) < 0)
                .toList();
        List<String> missedSizes = Sizes.in(description, clean)
                .missedBy(translation.features().traits())
                .stream()
                .map(Size::text)
                .toList();
        return new Validation(cause(translation), coverage(clean, translation.features()), ungrounded, missedSizes);
    }

    /**
     * Reads feature JSON that came from elsewhere, and finds each value in the description.
     *
     * @throws BadInputException if it is not objects all the way down to non-empty arrays of strings
     */
    public static Features features(JsonValue json, String description) {
        if (!(json instanceof JsonObject tree)) {
            throw new BadInputException(
                    "bad-shape", "The features must be an object, such as {\"pileus\": {\"color\": [\"red\"]}}.");
        }
        List<Trait> unplaced = new ArrayList<>();
        tree.forEach((key, below) -> collect(List.of(key), below, unplaced));
        CleanText clean = CleanText.of(description);
        Phrases phrases = new Phrases(clean.text());
        List<Trait> traits = new ArrayList<>();
        for (Trait trait : unplaced) {
            String value = CleanText.of(trait.value()).text();
            int at = phrases.find(value, Math.max(0, phrases.find(trait.path().get(0), 0)));
            Span span = at < 0 ? null : new Span(clean.printedStart(at), clean.printedEnd(at + value.length()));
            traits.add(new Trait(trait.path(), trait.value(), span));
        }
        return new Features(List.copyOf(traits));
    }

    private static void collect(List<String> path, JsonValue node, List<Trait> traits) {
        if (path.size() > DEEPEST) {
            throw fault(path, "is nested more than " + DEEPEST + " deep");
        } else if (node instanceof JsonObject object && !object.isEmpty()) {
            object.forEach((key, below) -> {
                List<String> longer = new ArrayList<>(path);
                longer.add(key);
                collect(List.copyOf(longer), below, traits);
            });
        } else if (node instanceof JsonArray values && !values.isEmpty()) {
            for (JsonValue value : values) {
                if (!(value instanceof JsonString text) || text.getString().isBlank()) {
                    throw fault(path, "holds a value that is blank or not a string");
                }
                traits.add(new Trait(path, text.getString(), null));
            }
        } else {
            throw fault(path, "must be a non-empty object or a non-empty array of strings");
        }
    }

    private static BadInputException fault(List<String> path, String fault) {
        return new BadInputException("bad-shape", "The feature \"" + String.join(" > ", path) + "\" " + fault + ".");
    }

    private static @Nullable String cause(Translation translation) {
        if (translation.status() != Status.OK) {
            Reason reason = translation.reason();
            return reason != null && !reason.code().isEmpty()
                    ? reason.code()
                    : translation.status().label();
        }
        List<Trait> traits = translation.features().traits();
        if (traits.isEmpty()) {
            return "no-features";
        }
        Set<List<String>> branches = translation.features().branches();
        boolean misshapen = traits.stream()
                .anyMatch(trait -> trait.path().isEmpty()
                        || branches.contains(trait.path())
                        || trait.value().isBlank());
        return misshapen ? "shape" : null;
    }

    /** The share of the letters and digits that lie in a value or in a word of a key. */
    private static double coverage(CleanText clean, Features features) {
        BitSet inValue = new BitSet();
        Set<String> keyWords = new HashSet<>();
        for (Trait trait : features.traits()) {
            Span span = trait.span();
            if (span != null && span.start() >= 0 && span.start() < span.end()) {
                inValue.set(span.start(), span.end());
            }
            WORD.matcher(Phrases.fold(String.join(" ", trait.path())))
                    .results()
                    .forEach(word -> keyWords.add(word.group()));
        }
        int all = 0;
        int covered = 0;
        for (Matcher word = WORD.matcher(clean.text()); word.find(); ) {
            int length = word.end() - word.start();
            all += length;
            if (inValue.get(clean.printedStart(word.start())) || keyWords.contains(Phrases.fold(word.group()))) {
                covered += length;
            }
        }
        return all == 0 ? 0 : (double) covered / all;
    }
}
