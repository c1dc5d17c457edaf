package org.taxabatch.execution;

import java.util.ArrayList;
import java.util.List;
import org.taxabatch.source.ListedFile;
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

    /** The taxa of one document under their stored ids; none if it could not be read. */
    public record Document(String key, boolean wasRead, List<Taxon> taxa) {}

    public void record(List<Document> documents) {
        List<List<Object>> rows = new ArrayList<>();
        List<List<Object>> keys = new ArrayList<>();
        for (Document seen : documents) {
            String document = Sha256.hex(seen.key());
            keys.add(List.of(instance, document));
            if (seen.taxa().isEmpty()) {
                rows.add(List.of(instance, document, seen.wasRead() ? NO_TAXA : UNREAD, ""));
            }
            for (Taxon taxon : seen.taxa()) {
                rows.add(List.of(instance, document, taxon.id(), Sha256.hex(taxon.description())));
            }
        }
        database.executeAll("DELETE FROM tb_sighting WHERE instance_id = ? AND document_hash = ?", keys);
        database.executeAll("INSERT INTO tb_sighting VALUES (?, ?, ?, ?)", rows);
    }

    public boolean has(String document, String id) {
        return !find(document, "taxon_id = ?", id).isEmpty();
    }

    public boolean wasRead(String document) {
        return !find(document, "taxon_id <> ? LIMIT 1", UNREAD).isEmpty();
    }

    /** Whether the job met it and could not read it, or a folder or archive that holds it. */
    public boolean isUnread(String document) {
        int slash = document.lastIndexOf('/');
        int end = document.startsWith(ListedFile.INSIDE, slash - 1) ? slash - 1 : slash;
        return has(document, UNREAD) || (end > 0 && isUnread(document.substring(0, end)));
    }

    /** The ids of a document's taxa. */
    public List<String> in(String document) {
        return find(document, "description_hash <> ?", "");
    }

    public List<String> withDescription(String document, String description) {
        return find(document, "description_hash = ?", Sha256.hex(description));
    }

    private List<String> find(String document, String condition, String value) {
        return database.query(
                SELECT + " AND " + condition, row -> row.getString(1), instance, Sha256.hex(document), value);
    }

    public void forget() {
        database.execute("DELETE FROM tb_sighting WHERE instance_id = ?", instance);
    }
}
