package org.taxabatch.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.taxabatch.translate.NamedKeys.Named;

/**
 * Reads the keys above a value as a structure, its parts and an attribute. A structure or part that the text does not
 * name is never replaced by a guess, since the value would then have the wrong owner.
 */
final class GroundedPaths {
    /** Keys that only group others, and own nothing. */
    private static final Set<String> GROUPING = Set.of(("description taxon species features characters characteristics"
                    + " traits morphology structures structure parts attributes properties details general overall"
                    + " appearance surface value values macroscopic microscopic macromorphology micromorphology")
            .split(" "));

    private final NamedKeys text;
    private final NamedKeys before;
    private final Vocabulary vocabulary;
    private final String subject;

    /** The structure and then its parts, with the attribute as the model named it. */
    record Path(List<Named> owners, String attribute) {
        List<String> keys() {
            List<String> keys = new ArrayList<>(owners.stream().map(Named::key).toList());
            keys.add(attribute);
            return keys;
        }
    }

    /** A structure may also be named in the beginning of the text's first sentence, or be the subject before that. */
    GroundedPaths(String text, String sentenceBefore, Vocabulary vocabulary, String subject) {
        this.text = new NamedKeys(text, vocabulary);
        before = new NamedKeys(sentenceBefore, vocabulary);
        this.vocabulary = vocabulary;
        this.subject = subject;
    }

    Optional<Path> read(List<String> written) {
        List<String> keys =
                new ArrayList<>(written.stream().map(NamedKeys::plain).toList());
        if (keys.size() > 1 && keys.get(keys.size() - 1).matches("values?")) {
            keys.remove(keys.size() - 1);
        }
        if (keys.isEmpty()) {
            return Optional.empty();
        }
        String last = keys.remove(keys.size() - 1);
        List<Named> owners = new ArrayList<>();
        for (String key : keys) {
            // A heading such as "Description:" in the text does not make a structure of a key around all others.
            boolean wraps = owners.isEmpty() && keys.size() > 1 && GROUPING.contains(key) && !key.equals("surface");
            Optional<Named> named = wraps ? Optional.empty() : owner(key, owners.isEmpty());
            if (named.isEmpty() && !GROUPING.contains(key)) {
                return Optional.empty();
            }
            named.ifPresent(owners::add);
        }
        Optional<String> attribute = attribute(last);
        if (attribute.isEmpty()) {
            return withUnknownAttribute(owners, last);
        }
        // {"odor": ["mild"]} is about the organism; {"surface": {"color": …}} has lost what it is about.
        return owners.isEmpty() && !keys.isEmpty() && !keys.contains("description")
                ? Optional.empty()
                : Optional.of(new Path(
                        owners.isEmpty() ? List.of(new Named(CopiedKeys.NO_SUBJECT, List.of())) : owners,
                        attribute.get()));
    }

    private Optional<Named> owner(String key, boolean first) {
        Optional<Named> named = text.find(key);
        boolean given = key.equals(CopiedKeys.NO_SUBJECT)
                || before.find(key).isPresent()
                || vocabulary.preferredName(key).equals(vocabulary.preferredName(subject));
        return named.isEmpty() && first && given ? Optional.of(new Named(key, List.of())) : named;
    }

    private Optional<String> attribute(String key) {
        return List.of(key, key.replace(' ', '_'), key.replace(" ", ""), key.replaceFirst("s$", "")).stream()
                .filter(vocabulary::isAttribute)
                .findFirst();
    }

    /** The last key may name a part, as in {@code "margin": ["striate"]} and {@code "margin_color": ["white"]}. */
    private Optional<Path> withUnknownAttribute(List<Named> owners, String last) {
        int space = last.lastIndexOf(' ');
        Optional<String> ending = space < 0 ? Optional.empty() : attribute(last.substring(space + 1));
        Optional<Named> part = text.find(ending.isPresent() ? last.substring(0, space) : last);
        if (ending.isPresent() && part.isEmpty()) {
            return Optional.empty();
        }
        List<Named> all = new ArrayList<>(owners);
        part.filter(named -> owners.stream().noneMatch(owner -> owner.places().equals(named.places())))
                .ifPresent(all::add);
        return all.isEmpty() ? Optional.empty() : Optional.of(new Path(all, ending.orElse(last)));
    }
}
