package org.taxabatch.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.Optional;
import org.taxabatch.error.BadInputException;
import org.taxabatch.store.JsonFields;
import org.taxabatch.store.couchdb.CouchDatabase;
import org.taxabatch.taxon.Sha256;

/** Annotations as attachments. The content type carries the hash of what we wrote, so one request stores both. */
public final class CouchAnnotations implements AnnotationTarget {
    private static final int CONFLICT_ROUNDS = 20;

    private final CouchDatabase database;

    public CouchAnnotations(CouchDatabase database) {
        this.database = database;
    }

    @Override
    public Optional<byte[]> others(SourceDocument article) {
        JsonObject stub = stub(document(article), article);
        return stub.isEmpty() ? Optional.empty() : present(article).filter(bytes -> !isOurs(stub, bytes));
    }

    @Override
    public boolean write(SourceDocument article, String annotated) {
        String id = requireNonNull(article.source().docId());
        String name = article.fileName() + ENDING;
        for (int round = 0; round < CONFLICT_ROUNDS; round++) {
            JsonObject document = document(article);
            JsonObject stub = stub(document, article);
            if (!stub.isEmpty()) {
                byte[] present = present(article).orElse(new byte[0]);
                if (!isOurs(stub, present)) {
                    return false;
                }
                if (new String(present, UTF_8).equals(annotated)) {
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

    private JsonObject document(SourceDocument article) {
        String id = requireNonNull(article.source().docId());
        JsonObject document = database.documents(List.of(id)).get(id);
        if (document == null) {
            throw new BadInputException("unwritable", "It was deleted while the job ran.");
        }
        return document;
    }

    private Optional<byte[]> present(SourceDocument article) {
        return database.attachment(requireNonNull(article.source().docId()), article.fileName() + ENDING);
    }

    private static JsonObject stub(JsonObject document, SourceDocument article) {
        return JsonFields.object(JsonFields.object(document, "_attachments"), article.fileName() + ENDING);
    }

    private static boolean isOurs(JsonObject stub, byte[] annotation) {
        return stub.getString("content_type", "").equals(contentType(new String(annotation, UTF_8)));
    }

    private static String contentType(String text) {
        return "text/plain; charset=utf-8; taxabatch-annotation-1=" + Sha256.hex(text);
    }

    @Override
    public void close() {
        database.close();
    }
}
