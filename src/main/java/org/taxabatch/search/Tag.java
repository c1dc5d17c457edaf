package org.taxabatch.search;

import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/** A kind of fact that taxa are both found and counted by. All kinds share one field, so that one pass counts them. */
enum Tag {
    /** It is a taxon, and is not withdrawn. */
    LISTED,
    STATUS,
    FLAG,
    REVIEW,
    /** It states this character. */
    STATED,
    /** It has this state of a character. */
    STATE;

    static final String FIELD = "tag";
    private static final int LONGEST = 200;

    static String state(String character, String state) {
        return character + ":" + state;
    }

    String term(String value) {
        return name() + " " + value.substring(0, Math.min(LONGEST, value.length()));
    }

    void addTo(Document entry, String value) {
        entry.add(new KeywordField(FIELD, term(value), Field.Store.NO));
    }

    Query query(String value) {
        return new TermQuery(new Term(FIELD, term(value)));
    }
}
