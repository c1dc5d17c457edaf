package org.taxabatch.measure;

import java.math.BigDecimal;
import java.math.MathContext;

/** A unit of length. */
enum Unit {
    NANOMETRE("nm", "0.001"),
    MICROMETRE("µm", "1"),
    MILLIMETRE("mm", "1000"),
    CENTIMETRE("cm", "10000"),
    DECIMETRE("dm", "100000"),
    METRE("m", "1000000"),
    /** The English line, a twelfth of an inch. */
    LINE("line", "2116.667"),
    INCH("in", "25400"),
    FOOT("ft", "304800");

    private final String symbol;
    private final BigDecimal micrometres;

    Unit(String symbol, String micrometres) {
        this.symbol = symbol;
        this.micrometres = new BigDecimal(micrometres);
    }

    static Unit withSymbol(String symbol) {
        for (Unit unit : values()) {
            if (unit.symbol.equals(symbol)) {
                return unit;
            }
        }
        throw new IllegalArgumentException("No unit of length has the symbol " + symbol);
    }

    String symbol() {
        return symbol;
    }

    // In decimal, so that 1.1 mm is 1100 µm and not 1100.0000000000002.
    BigDecimal convert(BigDecimal number, Unit to) {
        return this == to ? number : number.multiply(micrometres).divide(to.micrometres, MathContext.DECIMAL64);
    }
}
