package org.taxabatch.character;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.term.DefinitionFile;
import org.taxabatch.term.DefinitionFile.Definition;
import org.taxabatch.term.StandardTrait;
import org.taxabatch.term.Terms;

/** The characters of the matrix, and what a description states of them. Safe across threads. */
public final class Characters {
    /** Raise it when the code reads other cells from the same values, so that an index of cells is built again. */
    private static final int REVISION = 1;

    private static final int MOST_CHARACTERS = 2000;
    private static final DefinitionFile BUNDLED = DefinitionFile.bundled(Characters.class, "characters.txt");
    private static final Characters STANDARD = new Characters(Terms.standard(), BUNDLED);

    private final Terms terms;
    private final List<CellReader> readers = new ArrayList<>();
    private final String version;

    private Characters(Terms terms, DefinitionFile file) {
        this.terms = terms;
        List<Definition> lines = file.definitions();
        if (lines.isEmpty() || lines.size() > MOST_CHARACTERS) {
            throw new BadInputException(
                    "bad-definition",
                    "\"" + file.name() + "\" defines " + lines.size() + " characters. Give it 1 to 2,000.");
        }
        Set<String> taken = new HashSet<>();
        for (Definition line : lines) {
            CellReader reader = new CharacterDefinition(line, terms).reader();
            Set<String> names = new HashSet<>(reader.character().columns());
            names.add(line.name());
            if (names.stream().anyMatch(taken::contains)) {
                throw line.fault(
                        "An earlier character has the name or a column of \"" + line.name() + "\". Rename one.");
            }
            taken.addAll(names);
            readers.add(reader);
        }
        version = Sha256.hex(REVISION + terms.version() + file.text());
    }

    public static Characters standard() {
        return STANDARD;
    }

    /**
     * Reads a user's files. Null stands for ours alone.
     *
     * @param terms extends the standard terms
     * @param characters replaces the standard characters
     * @throws BadInputException naming the line at fault
     */
    public static Characters read(@Nullable Path terms, @Nullable Path characters) {
        return terms == null && characters == null
                ? STANDARD
                : new Characters(
                        Terms.extendedBy(terms),
                        characters == null ? BUNDLED : DefinitionFile.read(characters, "characters"));
    }

    public Terms terms() {
        return terms;
    }

    public List<MatrixCharacter> all() {
        return readers.stream().map(CellReader::character).toList();
    }

    /** Changes whenever the same features may give other cells. */
    public String version() {
        return version;
    }

    /** The cells that the description states, in the order of {@link #all}. */
    public List<Cell> cells(String description, Features features) {
        return cells(terms.standardize(description, features));
    }

    /** The same from values that {@link #terms} has standardized. */
    public List<Cell> cells(List<StandardTrait> traits) {
        DescribedStructures description = new DescribedStructures(traits);
        List<Cell> cells = new ArrayList<>();
        readers.forEach(reader -> reader.read(description).ifPresent(cells::add));
        return cells;
    }
}
