package org.taxabatch.taxon;

/**
 * Why a translation is not {@code ok}.
 *
 * @param code a short fixed name that runs are counted by, such as {@code token-cap}
 */
public record Reason(String code, String sentence) {
    /** Reads the form that stores and messages hold. Text that someone else wrote has no code, and gets an empty one. */
    public static Reason parse(String stored) {
        return stored.matches("(?s)[a-z-]+: .*")
                ? new Reason(stored.substring(0, stored.indexOf(':')), stored.substring(stored.indexOf(':') + 2))
                : new Reason("", stored);
    }

    /** The form in tables, stores and messages: {@code code: sentence}. */
    @Override
    public String toString() {
        return code.isEmpty() ? sentence : code + ": " + sentence;
    }
}
