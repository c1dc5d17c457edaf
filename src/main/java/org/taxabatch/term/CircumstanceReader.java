package org.taxabatch.term;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out the {@link Circumstances} of one description's values. */
final class CircumstanceReader {
    private static final int LONGEST_ABBREVIATION = 4;
    private static final int TEMPERATURE_REACH = 16;
    private static final Pattern DEGREES =
            Pattern.compile("(?:(\\d\\s*(?:[-–—−±]|to|and|or)\\s*)|(?<![\\d.]))(\\d{1,2}(?:\\.\\d)?)\\s*[°º˚⁰'’]\\s*$");
    private static final Pattern BARE_DEGREES = Pattern.compile("\\b[Aa]t\\s+()(\\d{1,2})\\s*$");

    private final Terms terms;
    private final Scope<String> media = new Scope<>();

    /** Empty stands for a range, which is no one temperature. */
    private final Scope<Optional<Double>> temperatures = new Scope<>();

    /** From where on which morph is described; an empty name ends one. */
    private final NavigableMap<Integer, String> morphs = new TreeMap<>();

    CircumstanceReader(Terms terms, String description, List<Phrase> phrases) {
        this.terms = terms;
        Set<String> headed = new HashSet<>();
        for (Phrase phrase : phrases) {
            Term medium = phrase.meanings().in(Section.MEDIA);
            if (medium != null && isPrintedAsMedium(description, phrase)) {
                media.add(phrase, medium.name());
            }
            if (phrase.text().equals("c") || phrase.text().equals("oc")) {
                addTemperature(description, phrase);
            }
            Term heading = phrase.meanings().in(Section.MORPHS);
            Term structure = phrase.meanings().in(Section.STRUCTURES);
            String morph = heading != null ? heading.name() : structure == null ? null : terms.morphOf(structure);
            if (heading != null) {
                headed.add(heading.name());
            }
            if (morph != null && !headed.isEmpty()) {
                morphs.put(phrase.start(), headed.contains(morph) ? morph : "");
            }
        }
    }

    /** {@code inDescription} is false for a value that stands for itself, having no place in the description. */
    Circumstances of(ValueInText value, boolean inDescription, List<Phrase> keys, Subject subject) {
        Term treatment = Hedges.treatment(value, keys);
        Term keyMedium = Hedges.first(keys, Section.MEDIA);
        Optional<Double> temperature = inDescription ? temperatures.of(value, null) : null;
        return new Circumstances(
                name(Hedges.frequency(value)),
                name(treatment != null ? treatment : Hedges.condition(value, keys)),
                treatment != null,
                morph(inDescription ? morphs.floorEntry(value.start()) : null, keys, subject),
                inDescription ? media.of(value, name(keyMedium)) : name(keyMedium),
                temperature == null ? null : temperature.orElse(null));
    }

    private @Nullable String morph(Map.@Nullable Entry<Integer, String> heading, List<Phrase> keys, Subject subject) {
        String own = subject.term() == null ? null : terms.morphOf(subject.term());
        if (own != null) {
            return terms.find(Section.MORPHS, own).isPresent() ? own : null;
        }
        Term inKeys = Hedges.first(keys, Section.MORPHS);
        return inKeys != null
                ? inKeys.name()
                : heading == null || heading.getValue().isEmpty() ? null : heading.getValue();
    }

    private void addTemperature(String description, Phrase celsius) {
        // The º of "25 ºC" counts as a letter, so the phrase may begin before the C.
        int letter = celsius.end() - 1;
        String before = description.substring(Math.max(0, letter - TEMPERATURE_REACH), letter);
        Matcher degrees = DEGREES.matcher(before);
        if (!degrees.find()) {
            degrees = BARE_DEGREES.matcher(before);
            if (!degrees.find()) {
                return;
            }
        }
        boolean range = degrees.group(1) != null && !degrees.group(1).isEmpty();
        temperatures.add(celsius, range ? Optional.empty() : Optional.of(Double.valueOf(degrees.group(2))));
    }

    /** "CA" is a medium and "ca" is not. */
    private static boolean isPrintedAsMedium(String description, Phrase phrase) {
        return phrase.text().length() > LONGEST_ABBREVIATION
                || (Character.isUpperCase(description.charAt(phrase.start()))
                        && !Character.isLowerCase(description.charAt(phrase.end() - 1)));
    }

    private static @Nullable String name(@Nullable Term term) {
        return term == null ? null : term.name();
    }
}
