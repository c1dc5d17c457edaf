package org.taxabatch.store;

import org.taxabatch.error.BadInputException;

/** A range of ids: {@code *}, {@code prefix*}, or one exact id. */
public record IdPattern(String first, boolean exact) {
    public static final IdPattern TAXA = parse("taxon_*");

    public static IdPattern parse(String pattern) {
        int star = pattern.indexOf('*');
        if (star >= 0 && star < pattern.length() - 1) {
            throw new BadInputException(
                    "bad-parameter",
                    "The pattern \"" + pattern
                            + "\" has a * before its end. Give *, a prefix followed by *, or an exact id.");
        }
        return star < 0 ? new IdPattern(pattern, true) : new IdPattern(pattern.substring(0, star), false);
    }

    /** An id above all that match and below the rest, in code-point order. */
    public String end() {
        if (exact) {
            return first + "\u0001";
        }
        for (int length = first.length(); length > 0; ) {
            int last = first.codePointBefore(length);
            length -= Character.charCount(last);
            if (last < Character.MAX_CODE_POINT) {
                int next = last + 1 == Character.MIN_SURROGATE ? Character.MAX_SURROGATE + 1 : last + 1;
                return first.substring(0, length) + Character.toString(next);
            }
        }
        // No text holds this character. Without an end, PouchDB would stop at U+00FF.
        return first + Character.toString(Character.MAX_CODE_POINT);
    }

    public boolean matches(String id) {
        return !id.startsWith("_design/") && (exact ? id.equals(first) : id.startsWith(first));
    }
}
