package org.taxabatch.store;

import static org.taxabatch.store.JsonFields.JSON;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Trait;
import org.taxabatch.taxon.Translation;
import org.taxabatch.text.CleanText;
import org.taxabatch.text.Phrases;

/**
 * What people have made of one result. A correction is recorded beside the model's features. An edit of the features'
 * own field shows as a difference from what we last wrote there, and is recorded before we write there again. Whatever
 * is replaced or undone joins a list of earlier corrections.
 */
public record StoredCorrections(StoredResult result) {
    /** The correction that takes the place of the model's features. An edit may have the wrong shape. */
    public Optional<Correction> standing() {
        return newEdit().or(this::recorded);
    }

    /** Those that no longer stand, the oldest first. */
    public List<Correction> earlier() {
        return JsonFields.list(document(), columns().earlierCorrections(), JsonObject.class).stream()
                .map(Correction::of)
                .toList();
    }

    /** Changes whenever the description or the features that stand do, so that an editor can tell. */
    public String version() {
        String correction = recorded()
                .map(known -> known.by() + " " + known.at() + " " + known.descriptionHash())
                .orElse("");
        return Sha256.hex(String.join("\n", description(), result.features().toString(), correction))
                .substring(0, 16);
    }

    /**
     * The document with a person's features, which count as accepted if they are the model's.
     *
     * @param places where the person saw the values; one that is not found there is looked for
     * @throws BadInputException if the features have the wrong shape
     */
    public StoredTaxon with(JsonValue features, List<Trait> places, String user, Instant now) {
        Optional<Translation> made = result.translation();
        List<Trait> model = made.map(known -> known.features().traits()).orElse(List.of());
        List<Trait> before = standing()
                .filter(known -> !known.isOutdatedFor(description()))
                .map(Correction::places)
                .orElse(model);
        List<Trait> seen = places.stream().filter(this::standsAtItsPlace).toList();
        Set<List<Object>> placed = pathsAndValues(seen);
        List<Trait> known = Stream.concat(
                        seen.stream(),
                        before.stream().filter(trait -> !placed.contains(Correction.pathAndValue(trait))))
                .toList();
        List<Trait> traits = Correction.place(features, description(), known).traits();
        boolean unchanged = made.isPresent() && pathsAndValues(traits).equals(pathsAndValues(model));
        Correction correction = new Correction(
                unchanged ? Correction.Kind.ACCEPTED : Correction.Kind.CORRECTED,
                features,
                traits,
                user,
                now.truncatedTo(ChronoUnit.SECONDS).toString(),
                Sha256.hex(description()));
        return judged(settled().corrections().replacedBy(correction));
    }

    /** The document in which the model's features stand again. */
    public StoredTaxon undone() {
        return standing().isEmpty()
                ? result.taxon()
                : judged(settled().corrections().replacedBy(null));
    }

    /** The document with the corrections of the same taxon as it was stored under another id. */
    StoredTaxon joinedBy(StoredCorrections other) {
        StoredCorrections theirs = other.settled().corrections();
        if (theirs.recorded().isEmpty() && theirs.earlier().isEmpty()) {
            return result.taxon();
        }
        StoredCorrections ours = settled().corrections();
        for (Correction correction : theirs.earlier()) {
            ours = ours.setAside(correction).corrections();
        }
        Correction incoming = theirs.recorded().orElse(null);
        if (incoming == null || ours.earlier().contains(incoming)) {
            return ours.result.taxon();
        }
        boolean outranked = ours.recorded()
                .filter(own -> !own.isOutdatedFor(description()) || incoming.isOutdatedFor(description()))
                .isPresent();
        return (outranked ? ours.setAside(incoming) : ours.replacedBy(incoming)).taxon();
    }

    /** The result with any new edit recorded. One of the wrong shape cannot stand, and is set aside. */
    StoredResult settled() {
        Correction edit = newEdit().orElse(null);
        if (edit == null) {
            JsonValue field = result.featuresField();
            // Another program's features are no correction of ours, but neither are they ours to lose.
            return isWatched() || field.equals(JsonValue.NULL) ? result : setAside(edit(field));
        }
        try {
            List<Trait> places = edit.placedIn(description()).traits();
            return replacedBy(new Correction(edit.kind(), edit.features(), places, null, null, edit.descriptionHash()));
        } catch (BadInputException e) {
            StoredResult kept = edit.features().equals(JsonValue.NULL) ? result : setAside(edit);
            return changed(JSON.createObjectBuilder(kept.taxon().document())
                    .add(columns().features(), lastWritten()));
        }
    }

    /** An edit stays in the field where it was made, so that its author still finds it there. */
    Optional<JsonValue> recordedEdit() {
        return recorded()
                .filter(known -> known.kind() == Correction.Kind.EDITED)
                .map(Correction::features);
    }

    private Optional<Correction> recorded() {
        JsonObject json = JsonFields.object(document(), columns().correction());
        if (!json.containsKey("description_hash")) {
            return Optional.empty();
        }
        StoredTaxon.requireFormat(document(), json, Correction.FORMAT);
        return Optional.of(Correction.of(json));
    }

    private Optional<Correction> newEdit() {
        JsonValue field = result.featuresField();
        return isWatched() && !field.equals(lastWritten()) ? Optional.of(edit(field)) : Optional.empty();
    }

    /** Whether the features' field is ours, so that a change to it is an edit. */
    private boolean isWatched() {
        return result.fields().holdsResult()
                || recorded().isPresent()
                || (result.taxon().isExtractedByUs() && result.featuresField() instanceof JsonObject);
    }

    private Correction edit(JsonValue features) {
        Optional<Correction> last = recorded().filter(known -> known.kind() == Correction.Kind.EDITED);
        String hash = last.map(Correction::descriptionHash)
                .orElse(result.fields().madeBy().getString("description_hash", Sha256.hex(description())));
        // Whoever edits again after a new translation has the present description before them.
        boolean present = result.translation().isPresent();
        List<Trait> places = last.filter(known -> !known.isOutdatedFor(description()))
                .map(Correction::places)
                .orElseGet(this::modelValues);
        return new Correction(
                Correction.Kind.EDITED, features, places, null, null, present ? Sha256.hex(description()) : hash);
    }

    private JsonValue lastWritten() {
        return recordedEdit().orElseGet(this::modelTree);
    }

    private JsonValue modelTree() {
        ResultFields fields = result.fields();
        List<Trait> values = modelValues();
        // Someone's own status may have replaced ours, and then the field itself tells a failure from an empty result.
        boolean failed = fields.status()
                .map(status -> status == Status.FAILED)
                .orElse(values.isEmpty() && result.featuresField().equals(JsonValue.NULL));
        return !fields.holdsResult() || failed ? JsonValue.NULL : new Features(values).toJson();
    }

    private List<Trait> modelValues() {
        ResultFields fields = result.fields();
        return fields.holdsResult()
                ? StoredSpans.read(document(), fields.of(columns().spans()))
                : List.of();
    }

    private StoredResult replacedBy(@Nullable Correction next) {
        JsonObjectBuilder document =
                JSON.createObjectBuilder(document()).remove(columns().correction());
        if (next != null) {
            document.add(columns().correction(), next.toJson());
        }
        document.add(
                columns().features(),
                next != null && next.kind() == Correction.Kind.EDITED ? next.features() : modelTree());
        StoredResult replaced = changed(document);
        // A person's every save would otherwise be kept.
        return recorded()
                .filter(last -> next == null
                        || last.by() == null
                        || !last.by().equals(next.by())
                        || !last.descriptionHash().equals(next.descriptionHash()))
                .map(replaced.corrections()::setAside)
                .orElse(replaced);
    }

    private StoredResult setAside(Correction correction) {
        if (earlier().contains(correction) || recorded().equals(Optional.of(correction))) {
            return result;
        }
        JsonArrayBuilder all = JSON.createArrayBuilder();
        earlier().forEach(known -> all.add(known.toJson()));
        return changed(
                JSON.createObjectBuilder(document()).add(columns().earlierCorrections(), all.add(correction.toJson())));
    }

    private static StoredTaxon judged(StoredResult changed) {
        return JudgedTranslation.of(changed)
                .map(judged -> changed.with(judged.validation()))
                .orElse(changed.taxon());
    }

    private boolean standsAtItsPlace(Trait trait) {
        Span span = trait.span();
        String text = description();
        if (span == null
                || span.start() < 0
                || span.start() >= span.end()
                || span.end() > text.codePointCount(0, text.length())) {
            return false;
        }
        String printed =
                text.substring(text.offsetByCodePoints(0, span.start()), text.offsetByCodePoints(0, span.end()));
        return letters(printed).equals(letters(trait.value()));
    }

    private static String letters(String text) {
        return Phrases.fold(CleanText.of(text).text()).replaceAll("[\\s-]", "");
    }

    private static Set<List<Object>> pathsAndValues(List<Trait> traits) {
        return traits.stream().map(Correction::pathAndValue).collect(Collectors.toSet());
    }

    private StoredResult changed(JsonObjectBuilder document) {
        return new StoredTaxon(document.build()).result(columns());
    }

    private JsonObject document() {
        return result.taxon().document();
    }

    private String description() {
        return result.taxon().description();
    }

    private ResultColumns columns() {
        return result.columns();
    }
}
