package org.taxabatch.llm.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.llm.Generation;

/**
 * An answer under {@link Grammar#free}: JSON as language models write it, with a code fence before it, comments,
 * trailing commas and repeated keys. A model cannot take back what it has begun, so to refuse a slip would force it to
 * write something that it did not mean. Only the syntax is held here; what the answer says is judged afterwards.
 */
public final class JsonState extends GrammarState {
    private static final byte[] FENCE = "```json".getBytes(UTF_8);
    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Cc}\\p{Cs}]+");
    /** Objects and arrays, one within the other. */
    private static final int MAX_OPEN = 15;
    /** Bytes of white space and comments in a row, or of a number. Some models would go on for ever. */
    private static final int MAX_IDLE = 160;
    /** An array must end once it holds the same value this often. */
    private static final int MAX_EQUAL_VALUES = 3;
    /** How many values, over the whole answer, may repeat an earlier one under the same keys. */
    private static final int MAX_REPEATS = 24;

    private enum Phase {
        BEFORE_ANSWER,
        BEFORE_KEY,
        IN_KEY,
        AFTER_KEY,
        BEFORE_VALUE,
        IN_VALUE,
        /** In a number, or in true, false or null. */
        IN_BARE_VALUE,
        AFTER_VALUE,
        DONE
    }

    private static final class Place {
        Phase phase = Phase.BEFORE_ANSWER;
        /** The key whose value is being written. */
        int parent = Transcript.ROOT;
        /** Open objects and arrays. */
        int open;
        /** A bit for each of those, set for an array. The innermost is the lowest. */
        int arrays;
        /** Where the open string begins. */
        int from;

        int character = StringBytes.READY;
        int idle;
        /** Bytes of the fence so far. */
        int fence;
        /** The slashes that begin a comment, of which there are two until its line ends. */
        int slashes;
        /** The last byte that was neither white space nor a comment. */
        byte last;

        void set(Place other) {
            phase = other.phase;
            parent = other.parent;
            open = other.open;
            arrays = other.arrays;
            from = other.from;
            character = other.character;
            idle = other.idle;
            fence = other.fence;
            slashes = other.slashes;
            last = other.last;
        }
    }

    private final Place at = new Place();
    private final Place saved = new Place();
    private final Set<Generation.Value> distinct = new HashSet<>();
    /** False for an answer that is already written, which needs no guard against going on for ever. */
    private final boolean guarded;

    private int counted;
    private int repeats;

    JsonState() {
        this(true);
    }

    private JsonState(boolean guarded) {
        this.guarded = guarded;
    }

    /** Follows an answer that was written elsewhere, as far as it is JSON. */
    public static JsonState reading(String answer) {
        JsonState state = new JsonState(false);
        state.feed(answer.replaceAll("[\\x7F\\x{40000}-\\x{10FFFF}]", " ").getBytes(UTF_8));
        return state;
    }

    @Override
    public boolean isDone() {
        return at.phase == Phase.DONE;
    }

    /** Models lose count of their braces, and leave out the last. */
    @Override
    public boolean mayEnd() {
        return at.open == 1 && at.last == '}';
    }

    @Override
    public boolean isGoingInCircles() {
        return repeats > MAX_REPEATS;
    }

    @Override
    public void write(byte[] token) {
        super.write(token);
        for (; counted < transcript.count(); counted++) {
            if (isValue(counted) && !distinct.add(value(counted, null))) {
                repeats++;
            }
        }
    }

    @Override
    public List<Generation.Value> values(@Nullable Likelihood likelihood) {
        List<Generation.Value> values = new ArrayList<>();
        for (int string = 0; string < transcript.count(); string++) {
            if (isValue(string)) {
                values.add(value(string, likelihood));
            }
        }
        return List.copyOf(values);
    }

    private boolean isValue(int string) {
        if (transcript.kind(string) == Transcript.KEY) {
            return false;
        }
        String text = tidy(transcript.string(string));
        return !text.isEmpty() && !(transcript.kind(string) == Transcript.BARE_VALUE && text.equals("null"));
    }

    private Generation.Value value(int string, @Nullable Likelihood likelihood) {
        return new Generation.Value(
                transcript.path(string).stream().map(JsonState::tidy).toList(),
                tidy(transcript.string(string)),
                -1,
                -1,
                likelihood == null ? null : confidence(string, likelihood));
    }

    private static String tidy(String text) {
        return SPACE.matcher(text).replaceAll(" ").strip();
    }

    /** Doubt about the layout is no doubt about the value, so only the strings count, with their closing quotes. */
    private double confidence(int value, Likelihood likelihood) {
        double log = 0;
        for (int string = value; string != Transcript.ROOT; string = transcript.parent(string)) {
            log += likelihood.log(transcript.from(string), transcript.to(string) + 1);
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
        if (at.phase == Phase.IN_KEY || at.phase == Phase.IN_VALUE) {
            return inString(unit);
        }
        if (at.phase == Phase.IN_BARE_VALUE) {
            if (isBare(unit)) {
                return idle();
            }
            transcript.finish(at.parent, at.from, Transcript.BARE_VALUE);
            afterValue();
        }
        if (at.slashes > 0 || (unit == '/' && at.open > 0)) {
            return inComment(unit);
        }
        if (unit == ' ' || unit == '\n' || unit == '\t' || unit == '\r') {
            return idle();
        }
        if (!acceptMark(unit)) {
            return false;
        }
        at.idle = 0;
        at.last = unit;
        return true;
    }

    private boolean acceptMark(byte unit) {
        return switch (at.phase) {
            case BEFORE_ANSWER -> beforeAnswer(unit);
            case BEFORE_KEY -> unit == '"' ? openString(Phase.IN_KEY, 1) : close(unit);
            case AFTER_KEY -> unit == ':' && enter(Phase.BEFORE_VALUE);
            case BEFORE_VALUE -> openValue(unit) || (inArray() && close(unit));
            case AFTER_VALUE -> unit == ',' ? nextMember() : close(unit);
            case IN_KEY, IN_VALUE, IN_BARE_VALUE, DONE -> false;
        };
    }

    private boolean enter(Phase phase) {
        at.phase = phase;
        return true;
    }

    private boolean idle() {
        return ++at.idle <= MAX_IDLE || !guarded;
    }

    /** The line may always end, and a comment that has only one slash may always get its second. */
    private boolean inComment(byte unit) {
        if (at.slashes < 2) {
            return unit == '/' && (at.slashes++ == 1 || idle());
        }
        if (unit == '\n') {
            at.slashes = 0;
            return true;
        }
        return idle();
    }

    private boolean inArray() {
        return (at.arrays & 1) == 1;
    }

    /** A model that wanted to begin with a sentence must not stray into an array. One from a server is read. */
    private boolean beforeAnswer(byte unit) {
        if (unit == '{' || (unit == '[' && !guarded)) {
            return open(unit);
        }
        return at.fence < FENCE.length && FENCE[at.fence++] == unit;
    }

    private boolean openValue(byte unit) {
        if (unit == '"') {
            return openString(Phase.IN_VALUE, 1);
        }
        boolean bare = (unit >= '0' && unit <= '9') || "-tfn".indexOf(unit) >= 0;
        return bare ? openString(Phase.IN_BARE_VALUE, 0) : open(unit);
    }

    private boolean open(byte unit) {
        if ((unit != '{' && unit != '[') || at.open == MAX_OPEN) {
            return false;
        }
        at.open++;
        at.arrays = at.arrays << 1 | (unit == '[' ? 1 : 0);
        return enter(unit == '[' ? Phase.BEFORE_VALUE : Phase.BEFORE_KEY);
    }

    private boolean close(byte unit) {
        if (unit != (inArray() ? ']' : '}')) {
            return false;
        }
        at.arrays >>= 1;
        return --at.open == 0 ? enter(Phase.DONE) : afterValue();
    }

    private boolean afterValue() {
        if (!inArray()) {
            at.parent = transcript.parent(at.parent);
        }
        return enter(Phase.AFTER_VALUE);
    }

    private boolean nextMember() {
        if (!inArray()) {
            return enter(Phase.BEFORE_KEY);
        }
        boolean circling =
                guarded && at.last == '"' && transcript.equalSiblings(transcript.count() - 1) >= MAX_EQUAL_VALUES;
        return !circling && enter(Phase.BEFORE_VALUE);
    }

    private boolean openString(Phase phase, int quotes) {
        at.from = transcript.length() + quotes;
        return enter(phase);
    }

    private boolean inString(byte unit) {
        if (unit != '"' || at.character != StringBytes.READY) {
            at.character = StringBytes.next(at.character, unit & 0xFF);
            return at.character != StringBytes.REFUSED;
        }
        if (at.phase == Phase.IN_KEY) {
            at.parent = transcript.finish(at.parent, at.from, Transcript.KEY);
            return enter(Phase.AFTER_KEY);
        }
        transcript.finish(at.parent, at.from, Transcript.FREE_VALUE);
        return afterValue();
    }

    /** Also words and spaces, for a model that writes 3-6 cm without quotation marks. */
    private static boolean isBare(byte unit) {
        return (unit & 0xFF) >= ' ' && ",:[]{}\"/\\".indexOf(unit) < 0;
    }
}
