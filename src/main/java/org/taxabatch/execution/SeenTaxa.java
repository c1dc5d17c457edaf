package org.taxabatch.execution;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.taxabatch.batch.extract.ExtractedDocument;
import org.taxabatch.source.AnnotationTarget;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.taxon.Taxon;

/** The taxa that one job has found so far, by document, so that it can tell which stored ones are gone. */
public final class SeenTaxa {
    private static final String UNREAD = "";
    private static final String NO_TAXA = "-";
    private static final String SELECT = "SELECT taxon_id FROM tb_sighting WHERE instance_id = ? AND document_hash = ?";

    private final JobDatabase database;
    private final long instance;

    public SeenTaxa(JobDatabase database, long instance) {
        this.database = database;
        this.instance = instance;
    }

    /** What became of a stored taxon. */
    public sealed interface Fate {
        /** It was found again, or its document could not be read. */
        record Stays() implements Fate {}

        record Moved(String id) implements Fate {}

        record Gone() implements Fate {}
    }

    public void record(List<ExtractedDocument> documents) {
        List<List<Object>> rows = new ArrayList<>();
        List<List<Object>> keys = new ArrayList<>();
        for (ExtractedDocument extracted : documents) {
            String document = Sha256.hex(extracted.document().key());
            keys.add(List.of(instance, document));
            if (extracted.taxa().isEmpty()) {
                rows.add(List.of(instance, document, extracted.wasRead() ? NO_TAXA : UNREAD, ""));
            }
            for (Taxon taxon : extracted.taxa()) {
                rows.add(List.of(instance, document, taxon.id(), Sha256.hex(taxon.description())));
            }
        }
        database.executeAll("DELETE FROM tb_sighting WHERE instance_id = ? AND document_hash = ?", keys);
        database.executeAll("INSERT INTO tb_sighting VALUES (?, ?, ?, ?)", rows);
    }

    /** A raw article's annotation, or an annotation's raw article, if the job met that. Both give the same ids. */
    public Optional<String> counterpart(String document) {
        String ending = AnnotationTarget.ENDING;
        String other = document.endsWith(ending)
                ? document.substring(0, document.length() - ending.length())
                : document + ending;
        return Optional.of(other)
                .filter(key -> !find(key, "taxon_id <> ? LIMIT 1", UNREAD).isEmpty());
    }

    public Fate fate(StoredTaxon taxon, String document) {
        if (!find(document, "taxon_id = ?", taxon.id()).isEmpty() || isUnread(document)) {
            return new Fate.Stays();
        }
        List<String> twins = find(document, "description_hash = ?", Sha256.hex(taxon.description()));
        return twins.size() == 1 ? new Fate.Moved(twins.get(0)) : new Fate.Gone();
    }

    /** Itself, or a folder above it. */
    private boolean isUnread(String document) {
        int slash = document.lastIndexOf('/');
        return !find(document, "taxon_id = ?", UNREAD).isEmpty()
                || (slash > 0 && isUnread(document.substring(0, slash)));
    }

    private List<String> find(String document, String condition, String value) {
        return database.query(
                SELECT + " AND " + condition, row -> row.getString(1), instance, Sha256.hex(document), value);
    }

    public void forget() {
        database.execute("DELETE FROM tb_sighting WHERE instance_id = ?", instance);
    }
}
