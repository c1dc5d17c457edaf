package org.taxabatch.llm.grammar;

/** The bytes inside a JSON string as a state machine: well-formed UTF-8, and escapes. */
final class StringBytes {
    static final int REFUSED = -1;
    /** Between two characters. */
    static final int READY = 0;

    // 1 to 3 count the continuation bytes to come. The next three narrow the first of them.
    private static final int AFTER_E0 = 4;
    private static final int AFTER_ED = 5;
    private static final int AFTER_F0 = 6;
    private static final int ESCAPE = 7;
    // The states above this one count the hex digits to come.
    private static final int HEX = 10;

    private StringBytes() {}

    /** The state after a byte from 0 to 255, which is not the closing quote. */
    static int next(int state, int unit) {
        return switch (state) {
            case READY -> first(unit);
            case 1, 2, 3 -> within(unit, 0x80, 0xBF, state - 1);
            case AFTER_E0 -> within(unit, 0xA0, 0xBF, 1);
            case AFTER_ED -> within(unit, 0x80, 0x9F, 1);
            case AFTER_F0 -> within(unit, 0x90, 0xBF, 2);
            case ESCAPE -> unit == 'u' ? HEX + 4 : "\"\\/bfnrt".indexOf(unit) >= 0 ? READY : REFUSED;
            default -> hex(state, unit);
        };
    }

    private static int first(int unit) {
        return switch (unit) {
            case '\\' -> ESCAPE;
            case 0xE0 -> AFTER_E0;
            case 0xED -> AFTER_ED;
            case 0xF0 -> AFTER_F0;
            default ->
                unit < 0x80
                        ? within(unit, ' ', '~', READY)
                        : unit < 0xE0 ? within(unit, 0xC2, 0xDF, 1) : within(unit, 0xE1, 0xEF, 2);
        };
    }

    private static int hex(int state, int unit) {
        if (Character.digit(unit, 16) < 0) {
            return REFUSED;
        }
        return state == HEX + 1 ? READY : state - 1;
    }

    private static int within(int unit, int low, int high, int next) {
        return unit >= low && unit <= high ? next : REFUSED;
    }

    /** Resolves the escapes of a string that this machine accepted. */
    static String unescape(String written) {
        if (written.indexOf('\\') < 0) {
            return written;
        }
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < written.length(); ) {
            char character = written.charAt(at++);
            if (character == '\\') {
                character = written.charAt(at++);
                if (character == 'u') {
                    character = (char) Integer.parseInt(written, at, at + 4, 16);
                    at += 4;
                } else if ("bfnrt".indexOf(character) >= 0) {
                    character = ' ';
                }
            }
            text.append(Character.isISOControl(character) ? ' ' : character);
        }
        return text.toString();
    }
}
