package org.taxabatch.llm.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.llm.Generation;
import org.taxabatch.llm.grammar.Grammar.Mode;

/**
 * Follows an answer through its grammar, a byte at a time. A byte is accepted only if the object can still be closed
 * after it, so there is no dead end.
 */
public final class GrammarState {
    private static final int MAX_KEY_BYTES = 80;
    private static final int MAX_FREE_VALUE_BYTES = 400;
    private static final int MAX_CHILDREN = 64;
    /** How many values may begin at one word: "cap, gills and stem white" needs three. */
    private static final int MAX_USES = 3;

    private enum Phase {
        BEFORE_OBJECT,
        BEFORE_KEY,
        IN_KEY,
        AFTER_KEY,
        BEFORE_MEMBER,
        BEFORE_VALUE,
        IN_VALUE,
        AFTER_VALUE,
        AFTER_MEMBER,
        DONE
    }

    /** All that a byte changes, beside the transcript. */
    private static final class Place {
        Phase phase = Phase.BEFORE_OBJECT;
        /** The key whose object or array is open. */
        int parent = Transcript.ROOT;
        /** Open objects. */
        int depth;
        /** Where the open string begins, after its leading space. */
        int from;

        int character = FreeString.READY;
        /** The first phrase start that fits the open value. */
        int start;
        /** The first phrase start that the next value may have. */
        int firstStart;

        void set(Place other) {
            phase = other.phase;
            parent = other.parent;
            depth = other.depth;
            from = other.from;
            character = other.character;
            start = other.start;
            firstStart = other.firstStart;
        }
    }

    private final Mode mode;
    private final PhraseIndex phrases;
    private final byte[][] leafKeys;
    private final Transcript transcript = new Transcript();
    private final Place at = new Place();
    private final Place saved = new Place();

    public GrammarState(Grammar grammar) {
        mode = grammar.mode();
        phrases = new PhraseIndex(grammar.text());
        leafKeys = grammar.leafKeys().stream().map(key -> key.getBytes(UTF_8)).toArray(byte[][]::new);
    }

    public boolean isDone() {
        return at.phase == Phase.DONE;
    }

    public String text() {
        return transcript.text();
    }

    public List<Generation.Value> values() {
        return values(null);
    }

    /** With confidences, if there is a likelihood that has followed the same tokens. */
    public List<Generation.Value> values(@Nullable Likelihood likelihood) {
        return transcript.values(phrases, mode == Mode.ORDERED, likelihood);
    }

    /** How many of the token's first bytes would be accepted. Changes nothing. */
    int accepted(byte[] token) {
        saved.set(at);
        int length = transcript.length();
        int count = transcript.count();
        int accepted = feed(token);
        at.set(saved);
        transcript.truncate(length, count);
        return accepted;
    }

    public void write(byte[] token) {
        if (feed(token) < token.length) {
            throw new IllegalStateException("The grammar refused a token after " + text());
        }
    }

    private int feed(byte[] token) {
        int index = 0;
        while (index < token.length && (mode == Mode.NONE || accept(token[index]))) {
            transcript.append(token[index++]);
        }
        return index;
    }

    private boolean accept(byte unit) {
        byte last = transcript.last();
        if (at.phase == Phase.IN_KEY || at.phase == Phase.IN_VALUE) {
            if (unit == ' ' && at.from == transcript.length()) {
                at.from++;
                return last == '"';
            }
            return at.phase == Phase.IN_KEY ? inKey(unit) : mode == Mode.FREE ? inFreeValue(unit) : inPhrase(unit);
        }
        if (unit == ' ') {
            return last == 0 || last == ':' || last == ',';
        }
        return switch (at.phase) {
            case BEFORE_OBJECT -> unit == '{' && openObject();
            case BEFORE_KEY ->
                unit == '"'
                        ? hasValueLeft() && openString(Phase.IN_KEY)
                        : unit == '}' && transcript.count() == 0 && closeObject();
            case AFTER_KEY -> unit == ':' && enter(Phase.BEFORE_MEMBER);
            case BEFORE_MEMBER ->
                unit == '{'
                        ? at.depth < Grammar.MAX_DEPTH && openObject()
                        : unit == '[' && isLeaf() && enter(Phase.BEFORE_VALUE);
            case BEFORE_VALUE -> unit == '"' && openString(Phase.IN_VALUE);
            case AFTER_VALUE -> unit == ',' ? mayAddValue() && enter(Phase.BEFORE_VALUE) : unit == ']' && leave();
            case AFTER_MEMBER -> unit == ',' ? mayAddKey() && enter(Phase.BEFORE_KEY) : unit == '}' && closeObject();
            case IN_KEY, IN_VALUE, DONE -> false;
        };
    }

    private boolean enter(Phase phase) {
        at.phase = phase;
        return true;
    }

    private boolean openObject() {
        at.depth++;
        return enter(Phase.BEFORE_KEY);
    }

    private boolean closeObject() {
        return --at.depth == 0 ? enter(Phase.DONE) : leave();
    }

    private boolean leave() {
        at.parent = transcript.parent(at.parent);
        return enter(Phase.AFTER_MEMBER);
    }

    private boolean openString(Phase phase) {
        at.from = transcript.length() + 1;
        at.start = at.firstStart;
        return enter(phase);
    }

    private int written() {
        return transcript.length() - at.from;
    }

    private boolean inKey(byte unit) {
        if (unit == '"') {
            if (!mayCloseKey()) {
                return false;
            }
            at.parent = transcript.finish(at.parent, at.from, Transcript.KEY);
            return enter(Phase.AFTER_KEY);
        }
        if (needsLeafKey()) {
            for (byte[] key : leafKeys) {
                if (written() < key.length && key[written()] == unit && transcript.begins(at.from, key) && isNew(key)) {
                    return true;
                }
            }
            return false;
        }
        // A key at its limit may still grow while it could not end, as when it repeats an earlier one.
        boolean full = written() >= MAX_KEY_BYTES && (unit == ' ' || mayCloseKey());
        return unit != '\\' && !full && inCharacter(unit);
    }

    private boolean mayCloseKey() {
        if (needsLeafKey()) {
            for (byte[] key : leafKeys) {
                if (written() == key.length && transcript.begins(at.from, key)) {
                    return isNew(key);
                }
            }
            return false;
        }
        return written() > 0
                && at.character == FreeString.READY
                && transcript.last() != ' '
                && (mode == Mode.ORDERED || !transcript.wouldRepeat(at.parent, at.from));
    }

    private boolean inCharacter(byte unit) {
        at.character = FreeString.next(at.character, unit & 0xFF);
        return at.character != FreeString.REFUSED && !(unit == ' ' && transcript.last() == ' ');
    }

    private boolean inFreeValue(byte unit) {
        if (at.character != FreeString.READY) {
            return inCharacter(unit);
        }
        if (unit == '"') {
            return written() > 0 && closeValue(Transcript.FREE_VALUE);
        }
        return written() < MAX_FREE_VALUE_BYTES && inCharacter(unit);
    }

    private boolean inPhrase(byte unit) {
        int length = written();
        for (int start = at.start; start < phrases.count(); start++) {
            boolean closes = unit == '"' && phrases.mayEnd(start, length);
            if ((closes || phrases.continues(start, length, unit))
                    && (start == at.start || phrases.agree(start, at.start, length))
                    && isUsable(start)) {
                at.start = start;
                if (closes && mode == Mode.ORDERED) {
                    at.firstStart = phrases.after(start, length);
                }
                return !closes || closeValue(start);
            }
        }
        return false;
    }

    private boolean closeValue(int start) {
        transcript.finish(at.parent, at.from, start);
        return enter(Phase.AFTER_VALUE);
    }

    private boolean isUsable(int start) {
        return mode == Mode.ORDERED || transcript.uses(start) < MAX_USES;
    }

    private boolean hasValueLeft() {
        for (int start = at.firstStart; start < phrases.count(); start++) {
            if (isUsable(start)) {
                return true;
            }
        }
        return mode == Mode.FREE;
    }

    private boolean hasRoom() {
        return hasValueLeft() && (mode == Mode.ORDERED || transcript.children(at.parent) < MAX_CHILDREN);
    }

    /** A repeated value ends its array and is dropped: to refuse it would force the model to write some other. */
    private boolean mayAddValue() {
        return hasRoom() && (mode == Mode.ORDERED || !transcript.repeats(transcript.count() - 1));
    }

    private boolean mayAddKey() {
        boolean keyLeft = !needsLeafKey();
        for (int index = 0; !keyLeft && index < leafKeys.length; index++) {
            keyLeft = isNew(leafKeys[index]);
        }
        return keyLeft && hasRoom();
    }

    private boolean needsLeafKey() {
        return mode != Mode.FREE && at.depth == Grammar.MAX_DEPTH;
    }

    private boolean isNew(byte[] key) {
        return mode == Mode.ORDERED || !transcript.hasChild(at.parent, key);
    }

    private boolean isLeaf() {
        for (byte[] key : leafKeys) {
            if (transcript.is(at.parent, key, 0, key.length)) {
                return at.depth > 1;
            }
        }
        return mode == Mode.FREE;
    }
}
