package org.taxabatch.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.json.JsonObject;
import java.util.List;
import org.taxabatch.taxon.Sha256;

/** Annotations as attachments. The content type carries the hash of what we wrote, so one request stores both. */
final class CouchAnnotations implements AnnotationTarget {
    private static final int CONFLICT_ROUNDS = 20;

    private final CouchDatabase database;

    CouchAnnotations(CouchDatabase database) {
        this.database = database;
    }

    @Override
    public boolean write(SourceDocument article, String annotated) {
        String id = requireNonNull(article.source().docId());
        String name = article.fileName() + ENDING;
        for (int round = 0; round < CONFLICT_ROUNDS; round++) {
            JsonObject document = database.documents(List.of(id)).get(id);
            if (document == null) {
                throw new IllegalArgumentException("It was deleted while the job ran.");
            }
            JsonObject stub = JsonFields.object(JsonFields.object(document, "_attachments"), name);
            if (!stub.isEmpty()) {
                String present = new String(database.attachment(id, name).orElse(new byte[0]), UTF_8);
                if (!stub.getString("content_type", "").equals(contentType(present))) {
                    return false;
                }
                if (present.equals(annotated)) {
                    return true;
                }
            }
            if (database.attach(
                    id, document.getString("_rev"), name, contentType(annotated), annotated.getBytes(UTF_8))) {
                return true;
            }
        }
        throw new IllegalStateException(
                "Something else keeps changing " + id + ". Restart the job when it has finished.");
    }

    private static String contentType(String text) {
        return "text/plain; charset=utf-8; taxabatch-annotation-1=" + Sha256.hex(text);
    }

    @Override
    public void close() {
        database.close();
    }
}
