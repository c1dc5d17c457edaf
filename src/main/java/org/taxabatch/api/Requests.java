package org.taxabatch.api;

import org.taxabatch.error.BadInputException;

/** Holds what a request asks for to the limits. */
final class Requests {
    static final int LONGEST_PAGE = 1000;

    private Requests() {}

    static int limit(int limit) {
        if (limit < 1 || limit > LONGEST_PAGE) {
            throw new BadInputException("bad-request", "limit must be from 1 to " + LONGEST_PAGE + ".");
        }
        return limit;
    }
}
