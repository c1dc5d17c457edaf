package org.taxabatch.search;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.taxabatch.character.Cell;

/**
 * The size of one kind of a taxon's spores, in µm, for a plot of length against width.
 *
 * @param kind such as {@code ascospore}
 */
public record Spores(
        String id, String name, String kind, double lengthLow, double lengthHigh, double widthLow, double widthHigh) {
    private static final Pattern LENGTH = Pattern.compile("(\\w*(?:spore|conidium))_length");

    /** A size that gives only one end stands as that number. */
    static List<Spores> of(String id, String name, List<Cell> cells) {
        Map<String, Cell.Range> ranges = new LinkedHashMap<>();
        for (Cell cell : cells) {
            if (cell instanceof Cell.Range range && (range.low() != null || range.high() != null)) {
                ranges.put(cell.character().name(), range);
            }
        }
        List<Spores> found = new ArrayList<>();
        ranges.forEach((character, length) -> {
            Matcher kind = LENGTH.matcher(character);
            Cell.Range width = kind.matches() ? ranges.get(kind.group(1) + "_width") : null;
            if (width != null) {
                found.add(new Spores(id, name, kind.group(1), low(length), high(length), low(width), high(width)));
            }
        });
        return found;
    }

    static BytesRef encode(List<Spores> all) {
        ByteBuffersDataOutput bytes = new ByteBuffersDataOutput();
        for (Spores spores : all) {
            for (String text : List.of(spores.id, spores.name, spores.kind)) {
                bytes.writeString(text);
            }
            for (double number : List.of(spores.lengthLow, spores.lengthHigh, spores.widthLow, spores.widthHigh)) {
                bytes.writeLong(Double.doubleToLongBits(number));
            }
        }
        return new BytesRef(bytes.toArrayCopy());
    }

    static List<Spores> decode(BytesRef encoded) throws IOException {
        ByteArrayDataInput bytes = new ByteArrayDataInput(encoded.bytes, encoded.offset, encoded.length);
        List<Spores> all = new ArrayList<>();
        while (!bytes.eof()) {
            all.add(new Spores(
                    bytes.readString(),
                    bytes.readString(),
                    bytes.readString(),
                    Double.longBitsToDouble(bytes.readLong()),
                    Double.longBitsToDouble(bytes.readLong()),
                    Double.longBitsToDouble(bytes.readLong()),
                    Double.longBitsToDouble(bytes.readLong())));
        }
        return all;
    }

    private static double low(Cell.Range range) {
        return requireNonNullElse(range.low(), CellValues.high(range));
    }

    private static double high(Cell.Range range) {
        return requireNonNullElse(range.high(), CellValues.low(range));
    }
}
