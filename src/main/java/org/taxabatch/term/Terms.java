package org.taxabatch.term;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.term.DefinitionFile.Definition;

/** The standard terms: ours, with a user's file on top. Safe across threads. */
public final class Terms {
    private static final String STATES = "states of ";
    private static final String WHICH = "which ";
    private static final String MORPH_STRUCTURES = "structures of morphs";
    private static final Pattern NAME_AND_ID = Pattern.compile("(.+?)\\s*\\((\\w+:[^\\s)]+)\\)");
    private static final DefinitionFile BUNDLED = DefinitionFile.bundled(Terms.class, "terms.txt");
    private static final Terms STANDARD = new Terms(List.of(BUNDLED));

    /** By the heading of their section, then by name. */
    private final Map<String, Map<String, Term>> terms = new HashMap<>();

    private final Map<String, Map<String, Set<String>>> evidence = new HashMap<>();
    private final Map<String, String> morphs = new HashMap<>();
    private final Phrasebook phrasebook;
    private final String version;

    private Terms(List<DefinitionFile> files) {
        List<Definition> definitions =
                files.stream().flatMap(file -> file.definitions().stream()).toList();
        List<Definition> named = definitions.stream().filter(Terms::namesTerm).toList();
        named.forEach(this::addTerm);
        phrasebook = new Phrasebook(
                named.stream().flatMap(each -> phrases(each).stream()).toList());
        named.forEach(this::addPhrases);
        definitions.stream().filter(each -> !namesTerm(each)).forEach(this::addStructureList);
        version = Sha256.hex(files.stream().map(DefinitionFile::text).collect(Collectors.joining()));
    }

    public static Terms standard() {
        return STANDARD;
    }

    /**
     * Ours, extended by the file if there is one. Where both give a phrase in one section, the file's meaning holds.
     *
     * @throws org.taxabatch.error.BadInputException naming the line at fault
     */
    public static Terms extendedBy(@Nullable Path file) {
        return file == null ? STANDARD : new Terms(List.of(BUNDLED, DefinitionFile.read(file, "terms")));
    }

    /** The values of one description in standard terms, in the order of its features. */
    public List<StandardTrait> standardize(String description, Features features) {
        return features.traits().isEmpty() ? List.of() : new Standardizer(this, description, features).traits();
    }

    /** Changes whenever the files do. */
    public String version() {
        return version;
    }

    public Optional<Term> find(Section section, String name) {
        return Optional.ofNullable(
                terms.getOrDefault(section.heading(), Map.of()).get(name));
    }

    /** The structure or the part of this name. */
    public Optional<Term> noun(String name) {
        return find(Section.STRUCTURES, name).or(() -> find(Section.PARTS, name));
    }

    /** The attributes that have states. */
    public List<String> attributes() {
        return terms.keySet().stream()
                .filter(heading -> heading.startsWith(STATES))
                .map(heading -> heading.substring(STATES.length()))
                .sorted()
                .toList();
    }

    /** The names of an attribute's states, in the file's order; empty if the file has no section for it. */
    public List<String> states(String attribute) {
        return List.copyOf(terms.getOrDefault(STATES + attribute, Map.of()).keySet());
    }

    Phrasebook phrasebook() {
        return phrasebook;
    }

    /** The meanings of an ambiguous term, each with the structures that show it; empty for any other term. */
    Map<String, Set<String>> evidence(Term ambiguous) {
        return evidence.getOrDefault(ambiguous.name(), Map.of());
    }

    @Nullable
    String morphOf(Term structure) {
        return morphs.get(structure.name());
    }

    private static boolean namesTerm(Definition definition) {
        return !definition.heading().startsWith(WHICH) && !definition.heading().equals(MORPH_STRUCTURES);
    }

    private static Term term(Definition definition) {
        Matcher withId = NAME_AND_ID.matcher(definition.name());
        return withId.matches() ? new Term(withId.group(1), withId.group(2)) : new Term(definition.name(), null);
    }

    private static List<String> phrases(Definition definition) {
        List<String> phrases = new ArrayList<>(DefinitionFile.items(definition.text()));
        phrases.add(term(definition).name());
        return phrases;
    }

    private void addTerm(Definition definition) {
        Term term = term(definition);
        if (term.name().contains(",") || term.name().contains("(")) {
            throw definition.fault("A line names one term. Write it as term (ONTOLOGY:ID) = synonym, synonym.");
        }
        terms.computeIfAbsent(definition.heading(), heading -> new LinkedHashMap<>())
                .merge(term.name(), term, (earlier, later) -> later.id() == null ? earlier : later);
    }

    private void addPhrases(Definition definition) {
        String heading = definition.heading();
        Term term = terms.getOrDefault(heading, Map.of())
                .getOrDefault(term(definition).name(), term(definition));
        Consumer<Meanings> add;
        if (heading.startsWith(STATES)) {
            add = meanings -> meanings.states().put(heading.substring(STATES.length()), term);
        } else {
            Section section = Stream.of(Section.values())
                    .filter(known -> known.heading().equals(heading))
                    .findAny()
                    .orElseThrow(() -> definition.fault("There is no section [" + heading + "]. Use "
                            + Stream.of(Section.values()).map(Section::heading).collect(Collectors.joining(", "))
                            + ", states of ATTRIBUTE, which TERM or " + MORPH_STRUCTURES + "."));
            add = meanings -> meanings.put(section, term);
        }
        phrases(definition).forEach(phrase -> add.accept(phrasebook.meanings(phrase)));
    }

    private void addStructureList(Definition definition) {
        List<String> structures = DefinitionFile.items(definition.text());
        structures.forEach(name -> requireNoun(definition, name));
        if (definition.heading().equals(MORPH_STRUCTURES)) {
            structures.forEach(name -> morphs.put(name, definition.name()));
            return;
        }
        String ambiguous = definition.heading().substring(WHICH.length());
        requireNoun(definition, ambiguous);
        requireNoun(definition, definition.name());
        evidence.computeIfAbsent(ambiguous, name -> new LinkedHashMap<>())
                .computeIfAbsent(definition.name(), name -> new HashSet<>())
                .addAll(structures);
    }

    private void requireNoun(Definition definition, String name) {
        if (noun(name).isEmpty()) {
            throw definition.fault("\"" + name + "\" is not a term. Add it under [structures] or [parts].");
        }
    }
}
