package org.taxabatch.extract.name;

import static org.taxabatch.extract.name.Level.ABOVE_GENUS;
import static org.taxabatch.extract.name.Level.BELOW_GENUS;
import static org.taxabatch.extract.name.Level.BELOW_SPECIES;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The ranks, with the markers that stand for them. The first marker is the one that we write. */
enum Rank {
    SUBKINGDOM(ABOVE_GENUS, "subregn. subregnum subkingdom"),
    PHYLUM(ABOVE_GENUS, "phyl."),
    SUBPHYLUM(ABOVE_GENUS, "subphyl. subphylum"),
    CLASS(ABOVE_GENUS, "classis"),
    SUBCLASS(ABOVE_GENUS, "subcl. subclass subclassis"),
    SUPERORDER(ABOVE_GENUS, "superord. superorder"),
    ORDER(ABOVE_GENUS, "ord. ordo"),
    SUBORDER(ABOVE_GENUS, "subord. suborder subordo"),
    FAMILY(ABOVE_GENUS, "fam. familia"),
    SUBFAMILY(ABOVE_GENUS, "subfam. subfamilia"),
    TRIBE(ABOVE_GENUS, "trib. tr. tribe tribus"),
    SUBTRIBE(ABOVE_GENUS, "subtrib. subtr. subtribe subtribus"),
    GENUS(Level.GENUS, ""),
    SUBGENUS(BELOW_GENUS, "subg. subgen. subgenus sg. sous-genre"),
    NOTHOSUBGENUS(BELOW_GENUS, "nothosubg. nothosubgen. nothosubgenus"),
    SUPERSECTION(BELOW_GENUS, "supersect. supersection supersectio"),
    SECTION(BELOW_GENUS, "sect. section sectio sekt. sektion"),
    NOTHOSECTION(BELOW_GENUS, "nothosect. nothosection"),
    SUBSECTION(BELOW_GENUS, "subsect. subsection subsectio sous-section"),
    NOTHOSUBSECTION(BELOW_GENUS, "nothosubsect."),
    SUPERSERIES(BELOW_GENUS, "superser. superseries"),
    SERIES(BELOW_GENUS, "ser. series sér. série"),
    NOTHOSERIES(BELOW_GENUS, "nothoser."),
    SUBSERIES(BELOW_GENUS, "subser. subseries"),
    STIRPS(BELOW_GENUS, "stirps stirp."),
    SPECIES(Level.SPECIES, ""),
    HYBRID(Level.SPECIES, ""),
    SUBSPECIES(BELOW_SPECIES, "subsp. ssp. subspec. subspecies sub-sp. sbsp. subs."),
    NOTHOSUBSPECIES(BELOW_SPECIES, "nothosubsp. nothossp. nssp. nsubsp. nothosubspecies"),
    PROLES(BELOW_SPECIES, "proles prol."),
    RACE(BELOW_SPECIES, "race natio"),
    GREX(BELOW_SPECIES, "grex gx"),
    CONVARIETY(BELOW_SPECIES, "convar. convariety"),
    VARIETY(BELOW_SPECIES, "var. v. variety varietas variété"),
    NOTHOVARIETY(BELOW_SPECIES, "nothovar. nvar."),
    SUBVARIETY(BELOW_SPECIES, "subvar. subv. subvariety subvarietas"),
    FORM(BELOW_SPECIES, "f. fo. fm. fma. form forma forme formae"),
    NOTHOFORM(BELOW_SPECIES, "nothof. nothofo. nothoforma"),
    SUBFORM(BELOW_SPECIES, "subf. subfo. subform subforma"),
    FORMA_SPECIALIS(BELOW_SPECIES, "f.sp. fsp."),
    NOTHOMORPH(BELOW_SPECIES, "nm. nothomorph"),
    MORPH(BELOW_SPECIES, "morph morpha"),
    ABERRATION(BELOW_SPECIES, "ab. aberr."),
    MUTATION(BELOW_SPECIES, "mut. mutatio"),
    LUSUS(BELOW_SPECIES, "lusus lus. monstr."),
    PATHOVAR(BELOW_SPECIES, "pv. pathovar"),
    BIOVAR(BELOW_SPECIES, "bv. biovar"),
    SEROVAR(BELOW_SPECIES, "sv. serovar"),
    CHEMOVAR(BELOW_SPECIES, "chemovar chemotype chemoform"),
    CULTIVAR(BELOW_SPECIES, "cv. cultivar"),
    /** Below a genus or a species. */
    UNRANKED(BELOW_SPECIES, "unr. unranked infrasp. infragen.");

    private static final Map<String, Rank> BY_MARKER = new HashMap<>();
    private static final Map<String, Rank> BY_LABEL = new HashMap<>();

    private static final Set<String> OLD_FAMILY_NAMES =
            Words.setOf("compositae cruciferae gramineae guttiferae labiatae leguminosae palmae umbelliferae");

    /** An ending stands before those that it ends with. */
    private static final List<Map.Entry<String, Rank>> ENDINGS = List.of(
            Map.entry("obionta", SUBKINGDOM),
            Map.entry("mycota", PHYLUM),
            Map.entry("ophyta", PHYLUM),
            Map.entry("mycotina", SUBPHYLUM),
            Map.entry("phytina", SUBPHYLUM),
            Map.entry("mycetes", CLASS),
            Map.entry("phyceae", CLASS),
            Map.entry("opsida", CLASS),
            Map.entry("idae", SUBCLASS),
            Map.entry("anae", SUPERORDER),
            Map.entry("ales", ORDER),
            Map.entry("ineae", SUBORDER),
            Map.entry("aceae", FAMILY),
            Map.entry("oideae", SUBFAMILY),
            Map.entry("eae", TRIBE),
            Map.entry("inae", SUBTRIBE));

    static {
        for (Rank rank : values()) {
            BY_LABEL.put(rank.label(), rank);
            for (String marker : rank.markers.split(" ", -1)) {
                BY_MARKER.put(marker.replace(".", ""), rank);
            }
        }
    }

    private final Level level;
    private final String markers;

    Rank(Level level, String markers) {
        this.level = level;
        this.markers = markers;
    }

    /** A single capital is an initial, and no marker. */
    static @Nullable Rank markedBy(Token word) {
        return word.isLowerCase() || word.text().length() > 1 ? BY_MARKER.get(word.key()) : null;
    }

    /** The rank above the genus that a capitalized word's ending shows. */
    static @Nullable Rank shownBy(Token word) {
        if (word.isIn(OLD_FAMILY_NAMES)) {
            return FAMILY;
        }
        for (Map.Entry<String, Rank> ending : ENDINGS) {
            if (word.key().endsWith(ending.getKey())
                    && word.key().length() > ending.getKey().length() + 1) {
                return ending.getValue();
            }
        }
        return null;
    }

    static Rank labelled(@Nullable String label) {
        return BY_LABEL.getOrDefault(label, UNRANKED);
    }

    Level level() {
        return level;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    String marker() {
        return markers.split(" ", 2)[0];
    }
}
