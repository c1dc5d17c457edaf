package org.taxabatch.batch;

import java.util.ArrayList;
import java.util.List;
import org.taxabatch.store.Origin;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.taxon.Taxon;

/** The taxa that one job has found so far, by document, so that it can tell which stored ones are gone. */
final class Sightings {
    private static final String UNREAD = "";

    private final JobDatabase database;
    private final long instance;

    Sightings(JobDatabase database, long instance) {
        this.database = database;
        this.instance = instance;
    }

    /** What became of a stored taxon. */
    sealed interface Fate {
        /** It was found again, or its document could not be read. */
        record Stays() implements Fate {}

        record Moved(String id) implements Fate {}

        record Gone() implements Fate {}
    }

    void record(List<ExtractedDocument> documents) {
        List<List<Object>> rows = new ArrayList<>();
        List<List<Object>> keys = new ArrayList<>();
        for (ExtractedDocument extracted : documents) {
            String document = Sha256.hex(extracted.document().key());
            keys.add(List.of(instance, document));
            if (!extracted.wasRead()) {
                rows.add(List.of(instance, document, UNREAD, UNREAD));
            }
            for (Taxon taxon : extracted.taxa()) {
                rows.add(List.of(instance, document, taxon.id(), Sha256.hex(taxon.description())));
            }
        }
        database.executeAll("DELETE FROM tb_sighting WHERE instance_id = ? AND document_hash = ?", keys);
        database.executeAll("INSERT INTO tb_sighting VALUES (?, ?, ?, ?)", rows);
    }

    Fate fate(StoredTaxon taxon, Origin origin) {
        String select = "SELECT taxon_id FROM tb_sighting WHERE instance_id = ? AND document_hash = ? AND ";
        String document = Sha256.hex(origin.document());
        if (!database.query(select + "taxon_id IN (?, ?)", row -> true, instance, document, taxon.id(), UNREAD)
                .isEmpty()) {
            return new Fate.Stays();
        }
        List<String> twins = database.query(
                select + "description_hash = ?",
                row -> row.getString(1),
                instance,
                document,
                Sha256.hex(taxon.description()));
        return twins.size() == 1 ? new Fate.Moved(twins.get(0)) : new Fate.Gone();
    }

    void forget() {
        database.execute("DELETE FROM tb_sighting WHERE instance_id = ?", instance);
    }
}
