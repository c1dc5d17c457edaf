package org.taxabatch.store;

import static java.util.Objects.requireNonNullElse;
import static org.taxabatch.store.JsonFields.JSON;
import static org.taxabatch.store.JsonFields.integer;
import static org.taxabatch.store.JsonFields.object;
import static org.taxabatch.store.JsonFields.orNull;
import static org.taxabatch.store.JsonFields.text;
import static org.taxabatch.store.JsonFields.texts;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.extract.name.NameParser;
import org.taxabatch.extract.name.ParsedName;
import org.taxabatch.taxon.Name;
import org.taxabatch.taxon.Position;
import org.taxabatch.taxon.Publication;
import org.taxabatch.taxon.Source;
import org.taxabatch.taxon.Taxon;

/**
 * A taxon as the fields of a document. We write the layout that SKOL had in 2025. Where a field of that is missing, we
 * read SKOL's present one: {@code treatment}, {@code ingest}, {@code pdf_page} and {@code pdf_label}.
 */
final class TaxonFields {
    static final List<String> WRITTEN = List.of(
            "taxon",
            "description",
            "diagnosis",
            "genus",
            "epithet",
            "rank",
            "authors",
            "flags",
            "source",
            "line_number",
            "paragraph_number",
            "page_number",
            "empirical_page_number");
    static final List<String> ONLY_READ = List.of("treatment", "ingest", "pdf_page", "pdf_label");

    private static final Pattern PARAGRAPH_BREAK = Pattern.compile("\\n\\s*\\n");

    private TaxonFields() {}

    static Taxon read(JsonObject document) {
        JsonObject source = object(document, "source");
        JsonObject ingest = object(document, "ingest");
        String diagnosis = text(document, "diagnosis");
        List<String> flags = new ArrayList<>(texts(document, "flags"));
        if (!document.containsKey("taxon") && document.getBoolean("synthetic_nomenclature", false)) {
            flags.add("synthetic-name");
        }
        return new Taxon(
                document.getString("_id"),
                requireNonNullElse(either(text(document, "taxon"), text(document, "treatment")), ""),
                requireNonNullElse(text(document, "description"), ""),
                "".equals(diagnosis) ? null : diagnosis,
                name(document),
                new Source(
                        either(text(source, "doc_id"), text(ingest, "_id")),
                        either(StoredTaxon.url(source), text(ingest, "url")),
                        either(text(source, "db_name"), text(ingest, "db_name")),
                        new Publication(
                                either(text(source, "doi"), text(ingest, "doi")),
                                either(text(source, "title"), text(ingest, "title")),
                                either(integer(source, "year"), integer(ingest, "year")))),
                new Position(
                        integer(document, "line_number"),
                        integer(document, "paragraph_number"),
                        either(integer(document, "page_number"), integer(document, "pdf_page")),
                        either(text(document, "empirical_page_number"), text(document, "pdf_label"))),
                List.copyOf(flags));
    }

    private static Name name(JsonObject document) {
        Name stored = new Name(
                text(document, "genus"), text(document, "epithet"), text(document, "rank"), text(document, "authors"));
        String printed = text(document, "treatment");
        if (printed == null
                || document.containsKey("taxon")
                || !stored.equals(Name.UNPARSED)
                || document.getBoolean("synthetic_nomenclature", false)) {
            return stored;
        }
        // SKOL may join the names of several taxa, and then nothing says which the description belongs to.
        List<ParsedName> headings = PARAGRAPH_BREAK
                .splitAsStream(printed.strip())
                .flatMap(paragraph -> NameParser.parse(paragraph).stream())
                .filter(parsed -> !parsed.mayBeSynonym())
                .limit(2)
                .toList();
        return headings.size() == 1 && headings.get(0).isWhole()
                ? headings.get(0).name()
                : stored;
    }

    static JsonObjectBuilder write(JsonObject document, Taxon taxon) {
        return JSON.createObjectBuilder(document)
                .add("taxon", taxon.nomenclature())
                .add("description", taxon.description())
                .add("diagnosis", orNull(taxon.diagnosis()))
                .add("genus", orNull(taxon.name().genus()))
                .add("epithet", orNull(taxon.name().epithet()))
                .add("rank", orNull(taxon.name().rank()))
                .add("authors", orNull(taxon.name().authors()))
                .add("flags", JSON.createArrayBuilder(taxon.flags()))
                .add("source", source(object(document, "source"), taxon.source()))
                .add("line_number", orNull(taxon.position().line()))
                .add("paragraph_number", orNull(taxon.position().paragraph()))
                .add("page_number", orNull(taxon.position().page()))
                .add("empirical_page_number", orNull(taxon.position().printedPage()));
    }

    private static JsonObjectBuilder source(JsonObject stored, Source source) {
        JsonObjectBuilder next = JSON.createObjectBuilder(stored)
                .add("doc_id", orNull(source.docId()))
                .add("url", orNull(source.url()))
                .add("db_name", orNull(source.dbName()));
        // What the file does not say, someone may have filled in.
        Publication publication = source.publication();
        Optional.ofNullable(publication.doi()).ifPresent(doi -> next.add("doi", doi));
        Optional.ofNullable(publication.title()).ifPresent(title -> next.add("title", title));
        Optional.ofNullable(publication.year()).ifPresent(year -> next.add("year", year.intValue()));
        return next;
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
        return first != null ? first : second;
    }
}
