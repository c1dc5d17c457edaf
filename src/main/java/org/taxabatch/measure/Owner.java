package org.taxabatch.measure;

import java.util.Set;

/** The scales of the first and the last known structure that a sentence names before a size. */
record Owner(Scale subject, Scale nearest) {
    private static final Set<String> OTHER_OWNERS = Words.of("; : - of on in with from and which");

    /** The scale of the sentence's first word, if nothing since can have brought in another owner. */
    static Scale certain(Tokens tokens, int size) {
        int start = tokens.sentenceStart(size);
        Scale scale = Scale.named(tokens.at(start).text());
        for (int at = start + 1; at < size; at++) {
            if (tokens.at(at).in(OTHER_OWNERS) || StateWords.isNoun(tokens.at(at))) {
                return Scale.UNKNOWN;
            }
        }
        return scale;
    }

    static Owner of(Tokens tokens, int size) {
        Scale subject = Scale.UNKNOWN;
        Scale nearest = Scale.UNKNOWN;
        for (int at = tokens.sentenceStart(size); at < size; at++) {
            Scale scale = tokens.at(at).isWord() ? Scale.named(tokens.at(at).text()) : Scale.UNKNOWN;
            nearest = scale == Scale.UNKNOWN ? nearest : scale;
            subject = subject == Scale.UNKNOWN ? scale : subject;
        }
        return new Owner(subject, nearest);
    }
}
