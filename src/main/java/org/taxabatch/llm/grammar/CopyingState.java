package org.taxabatch.llm.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.llm.Generation;

/** An answer under {@link Grammar#ordered}: compact JSON whose values are phrases of the text, in its order. */
final class CopyingState extends GrammarState {
    /** The most keys on the way to a value. */
    static final int MAX_DEPTH = 4;

    private static final int MAX_KEY_BYTES = 80;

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

    private static final class Place {
        Phase phase = Phase.BEFORE_OBJECT;
        /** The key whose object or array is open. */
        int parent = Transcript.ROOT;
        /** Open objects. */
        int depth;
        /** Where the open string begins, after its leading space. */
        int from;

        int character = StringBytes.READY;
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

    private final PhraseIndex phrases;
    private final byte[][] leafKeys;
    private final Place at = new Place();
    private final Place saved = new Place();

    CopyingState(String text, List<String> leafKeys) {
        phrases = new PhraseIndex(text);
        this.leafKeys = leafKeys.stream().map(key -> key.getBytes(UTF_8)).toArray(byte[][]::new);
    }

    @Override
    public boolean isDone() {
        return at.phase == Phase.DONE;
    }

    @Override
    public List<Generation.Value> values(@Nullable Likelihood likelihood) {
        List<Generation.Value> values = new ArrayList<>();
        for (int string = 0; string < transcript.count(); string++) {
            int start = transcript.kind(string);
            if (start != Transcript.KEY) {
                values.add(new Generation.Value(
                        transcript.path(string),
                        transcript.string(string),
                        phrases.startOffset(start),
                        phrases.endOffset(start, transcript.to(string) - transcript.from(string)),
                        likelihood == null ? null : confidence(string, likelihood)));
            }
        }
        return List.copyOf(values);
    }

    /** The marks before a string say where it belongs, so it answers for all bytes since the string before it. */
    private double confidence(int value, Likelihood likelihood) {
        double log = 0;
        for (int string = value; string != Transcript.ROOT; string = transcript.parent(string)) {
            log += likelihood.log(string == 0 ? 0 : transcript.to(string - 1) + 1, transcript.to(string) + 1);
        }
        return Likelihood.confidence(log);
    }

    @Override
    void mark() {
        saved.set(at);
    }

    @Override
    void reset() {
        at.set(saved);
    }

    @Override
    boolean accept(byte unit) {
        byte last = transcript.last();
        if (at.phase == Phase.IN_KEY || at.phase == Phase.IN_VALUE) {
            if (unit == ' ' && at.from == transcript.length()) {
                at.from++;
                return last == '"';
            }
            return at.phase == Phase.IN_KEY ? inKey(unit) : inPhrase(unit);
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
                        ? at.depth < MAX_DEPTH && openObject()
                        : unit == '[' && isLeaf() && enter(Phase.BEFORE_VALUE);
            case BEFORE_VALUE -> unit == '"' && openString(Phase.IN_VALUE);
            case AFTER_VALUE -> unit == ',' ? hasValueLeft() && enter(Phase.BEFORE_VALUE) : unit == ']' && leave();
            case AFTER_MEMBER -> unit == ',' ? hasValueLeft() && enter(Phase.BEFORE_KEY) : unit == '}' && closeObject();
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
        if (at.depth == MAX_DEPTH) {
            for (byte[] key : leafKeys) {
                if (written() < key.length && key[written()] == unit && transcript.begins(at.from, key)) {
                    return true;
                }
            }
            return false;
        }
        // A key at its limit may still grow while it could not end, as in the middle of a character.
        boolean full = written() >= MAX_KEY_BYTES && (unit == ' ' || mayCloseKey());
        if (unit == '\\' || full) {
            return false;
        }
        at.character = StringBytes.next(at.character, unit & 0xFF);
        return at.character != StringBytes.REFUSED && !(unit == ' ' && transcript.last() == ' ');
    }

    private boolean mayCloseKey() {
        if (at.depth == MAX_DEPTH) {
            for (byte[] key : leafKeys) {
                if (written() == key.length && transcript.begins(at.from, key)) {
                    return true;
                }
            }
            return false;
        }
        return written() > 0 && at.character == StringBytes.READY && transcript.last() != ' ';
    }

    private boolean inPhrase(byte unit) {
        int length = written();
        for (int start = at.start; start < phrases.count(); start++) {
            boolean closes = unit == '"' && phrases.mayEnd(start, length);
            if ((closes || phrases.continues(start, length, unit))
                    && (start == at.start || phrases.agree(start, at.start, length))) {
                at.start = start;
                if (closes) {
                    at.firstStart = phrases.after(start, length);
                    transcript.finish(at.parent, at.from, start);
                    enter(Phase.AFTER_VALUE);
                }
                return true;
            }
        }
        return false;
    }

    private boolean hasValueLeft() {
        return at.firstStart < phrases.count();
    }

    private boolean isLeaf() {
        for (byte[] key : leafKeys) {
            if (transcript.is(at.parent, key)) {
                return at.depth > 1;
            }
        }
        return false;
    }
}
