package org.taxabatch.search;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.DoubleRange;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;
import org.taxabatch.character.Cell;
import org.taxabatch.character.Characters;
import org.taxabatch.review.Doubts;
import org.taxabatch.review.ReviewState;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.taxon.Name;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.taxon.Taxon;
import org.taxabatch.taxon.Trait;

/** Makes the index's entry for each document of a store. */
record IndexEntries(Characters characters) {
    static final String NAME = "name";
    static final String SPORES = "spores";
    /** Matches the entries of documents that exist. A deleted one keeps an entry, so that a list can go on after it. */
    static final Term PRESENT = new Term("present", "yes");

    /** Raise this when a change to the code changes any entry; indexes are then built anew. */
    private static final int FORMAT = 2;

    private static final String KEY = "key";
    private static final int LONGEST_NAME = 80;
    private static final int LONGEST_ID = 200;
    private static final Pattern BEFORE_LETTERS = Pattern.compile("^\\P{L}+");
    private static final Logger LOG = Logger.getLogger(IndexEntries.class.getName());

    /** An index that was built under another version is of no use. */
    String version() {
        return FORMAT + " " + IndexEntries.class.getPackage().getImplementationVersion() + " " + characters.version();
    }

    static Term key(String id) {
        return new Term(KEY, bounded(id));
    }

    static String range(String character) {
        return "range " + character;
    }

    static Document deleted(String id, Map<Order, BytesRef> keys) {
        Document entry = new Document();
        entry.add(new StringField(KEY, bounded(id), Field.Store.NO));
        keys.forEach((order, key) -> entry.add(new SortedDocValuesField(order.field(), key)));
        return entry;
    }

    Document of(StoredTaxon stored) {
        try {
            return of(stored, JudgedTranslation.of(stored.result(ResultColumns.USUAL)));
        } catch (RuntimeException e) {
            // One document must not keep all the others from being found. Opening it shows the fault.
            LOG.log(Level.WARNING, "The features of " + stored.id() + " cannot be searched", e);
            return of(stored, Optional.empty());
        }
    }

    private Document of(StoredTaxon stored, Optional<JudgedTranslation> translated) {
        Taxon taxon = stored.taxon();
        JudgedTranslation judged = translated.orElse(null);
        Doubts doubts = judged == null ? new Doubts(List.of(), 0) : Doubts.of(taxon.description(), judged);
        ReviewState review = judged == null ? ReviewState.NONE : ReviewState.of(judged);
        String name = shortName(taxon);
        String id = bounded(taxon.id());
        String byName = (name.isEmpty() ? "\uffff" : PlainLetters.of(name)) + "\0" + id;
        double doubt = review == ReviewState.OUTDATED ? 2 : doubts.share();
        String byDoubt = (3_000_000 - Math.round(doubt * 1_000_000)) + byName;
        Document entry = deleted(
                taxon.id(),
                Map.of(
                        Order.NAME,
                        new BytesRef(byName),
                        Order.DOUBT,
                        new BytesRef(byDoubt),
                        Order.ID,
                        new BytesRef(id)));
        entry.add(new StringField(PRESENT.field(), PRESENT.text(), Field.Store.NO));
        if (!stored.isTaxon() || stored.isWithdrawn()) {
            return entry;
        }

        Tag.LISTED.addTo(entry, "");
        entry.add(new TextField(NAME, new Trigrams(searchable(taxon, name))));
        taxon.flags().forEach(flag -> Tag.FLAG.addTo(entry, flag));
        Tag.REVIEW.addTo(entry, review.label());
        if (judged == null) {
            new Hit(stored.heading(), null, null, review, 0, Map.of()).storeIn(entry);
            return entry;
        }
        String status = judged.translation().status().label();
        double coverage = Math.round(judged.validation().coverage() * 1000) / 1000.0;
        Tag.STATUS.addTo(entry, status);
        List<Cell> cells =
                characters.cells(taxon.description(), judged.translation().features());
        cells.forEach(cell -> add(entry, cell));
        Map<String, List<Trait>> words =
                cells.stream().collect(Collectors.toMap(cell -> cell.character().name(), Cell::traits));
        new Hit(stored.heading(), status, coverage, review, doubts.marks().size(), words).storeIn(entry);
        addSpores(entry, Spores.of(taxon.id(), name, cells));
        return entry;
    }

    private static void add(Document entry, Cell cell) {
        String character = cell.character().name();
        Tag.STATED.addTo(entry, character);
        CellValues.states(cell).forEach(state -> Tag.STATE.addTo(entry, Tag.state(character, state)));
        if (cell instanceof Cell.Range range) {
            entry.add(new DoubleRange(
                    range(character), new double[] {CellValues.low(range)}, new double[] {CellValues.high(range)}));
        }
    }

    private static void addSpores(Document entry, List<Spores> spores) {
        if (!spores.isEmpty()) {
            entry.add(new BinaryDocValuesField(SPORES, Spores.encode(spores)));
        }
    }

    /** Also the name in full, where the article has "F. niger". */
    private static String searchable(Taxon taxon, String name) {
        String printed = PlainLetters.of(taxon.nomenclature());
        String full = PlainLetters.of(name);
        return printed.contains(full) ? printed : printed + "\n" + full;
    }

    /** Without list number and authors. */
    private static String shortName(Taxon taxon) {
        Name parts = taxon.name();
        String name = parts.genus() == null
                ? BEFORE_LETTERS.matcher(taxon.nomenclature()).replaceFirst("").replaceAll("\\s+", " ")
                : parts.genus() + " " + requireNonNullElse(parts.epithet(), "");
        return name.substring(0, Math.min(LONGEST_NAME, name.length())).strip();
    }

    /** Lucene limits a term's length, and CouchDB does not limit an id's. */
    static String bounded(String id) {
        return id.length() <= LONGEST_ID ? id : id.substring(0, LONGEST_ID) + Sha256.hex(id);
    }
}
