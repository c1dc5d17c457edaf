package org.taxabatch.measure;

import java.util.Set;

/** The scales of the first and the last known structure that a sentence names before a size. */
record SizeOwner(Scale subject, Scale nearest) {
    private static final Set<String> OTHER_OWNERS = GrammarWords.of("; : - of on in with from and which");

    /** The scale of the sentence's first word, if nothing since can have brought in another owner. */
    static Scale certain(Lexemes lexemes, int size) {
        int start = lexemes.sentenceStart(size);
        Scale scale = Scale.named(lexemes.at(start).text());
        for (int at = start + 1; at < size; at++) {
            if (lexemes.at(at).in(OTHER_OWNERS) || StateWords.isNoun(lexemes.at(at))) {
                return Scale.UNKNOWN;
            }
        }
        return scale;
    }

    static SizeOwner of(Lexemes lexemes, int size) {
        Scale subject = Scale.UNKNOWN;
        Scale nearest = Scale.UNKNOWN;
        for (int at = lexemes.sentenceStart(size); at < size; at++) {
            Scale scale = lexemes.at(at).isWord() ? Scale.named(lexemes.at(at).text()) : Scale.UNKNOWN;
            nearest = scale == Scale.UNKNOWN ? nearest : scale;
            subject = subject == Scale.UNKNOWN ? scale : subject;
        }
        return new SizeOwner(subject, nearest);
    }
}
