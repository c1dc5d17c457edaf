package org.taxabatch.measure;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.measure.Lexeme.Kind;

/**
 * A unit as it stands after a number.
 *
 * @param unit null if it is a unit of length too damaged to tell which
 * @param end the index of the lexeme after it
 */
record PrintedUnit(@Nullable Unit unit, boolean mended, int end) {
    private static final Map<String, Unit> NAMES = names();
    /** What scanners make of the micro sign, alone or two or three together. */
    private static final String SCANNED_MICRO = "µυß\\upjiltfwyzgahkqxı/^~,#„«»£|\uFFFD?!'‘’‚“\"¡∝@$¿*";

    private static final Set<String> SCANNED =
            GrammarWords.of("u p pu µrn urn prn µn µin µni µim µms µnm pnm num tun yun /irn");
    /** Without a product or a direction, these are more likely words, grams or molarities. */
    private static final Set<String> UNSURE = GrammarWords.of("gm am gum aim jam ppm p pu µM uM");

    private static final Set<String> OTHER_WORDS = GrammarWords.of("km atm him ham hum film palm pam qm");
    private static final Set<String> ILLEGIBLE =
            GrammarWords.of("em om ern crn rnm mrn nim inm mn rn mµ mmm ccm cmm nun");
    private static final int MOST_TOKENS = 4;

    /** @param inProduct whether a times sign stood before the number */
    static @Nullable PrintedUnit at(Lexemes lexemes, int start, boolean inProduct) {
        Lexeme first = lexemes.at(start);
        if (first.is(Kind.DASH) && first.glued() && lexemes.at(start + 1).glued()) {
            // 5-µm-wide
            Unit unit = NAMES.get(lexemes.at(start + 1).text());
            boolean symbol = unit == Unit.MICROMETRE || unit == Unit.MILLIMETRE || unit == Unit.CENTIMETRE;
            return symbol ? new PrintedUnit(unit, false, start + 2) : null;
        }
        if (first.glued() && (first.is("″") || first.is("\"")) && DirectionWord.at(lexemes, start + 1) != null) {
            return new PrintedUnit(Unit.INCH, false, start + 1);
        }
        StringBuilder text = new StringBuilder();
        for (int at = start; at < start + MOST_TOKENS; at++) {
            Lexeme lexeme = lexemes.at(at);
            boolean piece = lexeme.isWord() || lexeme.is(Kind.SIGN) || lexeme.is(",") || lexeme.is(".");
            // What is left of the micro sign may stand apart from the m.
            boolean strayM = lexeme.cased().equals("m")
                    && lexemes.at(at - 1).is(Kind.SIGN)
                    && !lexemes.at(at - 1).is(",");
            if (!piece || (at > start && !lexeme.glued() && !strayM)) {
                return null;
            }
            text.append(lexeme.text());
            if (lexeme.isWord()) {
                return named(text.toString(), lexemes, start, at, inProduct);
            }
        }
        return null;
    }

    private static @Nullable PrintedUnit named(String text, Lexemes lexemes, int start, int word, boolean inProduct) {
        Lexeme lexeme = lexemes.at(word);
        Lexeme next = lexemes.at(word + 1);
        int end = word + 1;
        boolean directed = DirectionWord.at(lexemes, lexemes.afterAbbreviation(word)) != null;
        boolean measured = inProduct || directed || next.is(Kind.TIMES);
        if (lexeme.cased().equals("M")
                || lexeme.cased().equals("mM")
                || lexeme.cased().equals("nM")
                || lexeme.cased().equals("Mu")) {
            return null;
        }
        if ((UNSURE.contains(text) || UNSURE.contains(lexeme.cased())) && !measured) {
            return null;
        }
        if (next.is("m") && (text.equals("µ") || text.equals("u") || text.equals("m") || text.equals("c"))) {
            return new PrintedUnit(NAMES.get(text + "m"), true, end + 1);
        }
        if (next.is("=")) {
            return null;
        }
        if (text.equals("in")) {
            boolean inches = next.is(".")
                    || (directed
                            && !next.text().startsWith("diam")
                            && !next.text().endsWith("th")
                            && !next.is("height")
                            && !next.is("thickness"));
            return inches || next.is(Kind.TIMES) ? new PrintedUnit(Unit.INCH, false, end) : null;
        }
        Unit unit = NAMES.get(text);
        if (unit != null) {
            return unit == Unit.LINE && !measured ? null : new PrintedUnit(unit, lexeme.mended(), end);
        }
        if (ILLEGIBLE.contains(text) || text.equals(".mm") || text.equals(".cm")) {
            return new PrintedUnit(null, true, end);
        }
        if (SCANNED.contains(text) || isScannedMicrometre(text)) {
            // In 1lµm the l may be a digit.
            boolean mayBeDigit = lexemes.at(start).glued()
                    && text.length() > 2
                    && text.chars().limit(text.length() - 2L).anyMatch(each -> "li|sbzoa!?".indexOf(each) >= 0);
            return new PrintedUnit(mayBeDigit ? null : Unit.MICROMETRE, true, end);
        }
        return null;
    }

    private static boolean isScannedMicrometre(String text) {
        if (text.length() > 4 || !text.endsWith("m") || OTHER_WORDS.contains(text) || text.equals("/µm")) {
            return false;
        }
        return text.endsWith("µm")
                || text.chars()
                        .limit(text.length() - 1L)
                        .allMatch(each ->
                                SCANNED_MICRO.indexOf(each) >= 0 || Character.getType(each) == Character.PRIVATE_USE);
    }

    private static Map<String, Unit> names() {
        Map<String, Unit> names = new HashMap<>();
        Map.of(
                        Unit.NANOMETRE, "nm nano",
                        Unit.MICROMETRE, "µm micro µ um mu micron microns micra mikron mic mkm мкм",
                        Unit.MILLIMETRE, "mm milli millim mms мм",
                        Unit.CENTIMETRE, "cm centi centim cms см",
                        Unit.DECIMETRE, "dm deci",
                        Unit.METRE, "m ")
                .forEach((unit, spellings) -> {
                    String[] each = spellings.split(" ", -1);
                    for (int i = 0; i < each.length; i++) {
                        // The second of each is the prefix of its name.
                        for (String ending : i == 1 ? GrammarWords.of("metre metres meter meters") : Set.of("")) {
                            names.put(each[i] + ending, unit);
                        }
                    }
                });
        GrammarWords.of("line lines lin").forEach(name -> names.put(name, Unit.LINE));
        GrammarWords.of("inch inches ins").forEach(name -> names.put(name, Unit.INCH));
        GrammarWords.of("ft foot feet").forEach(name -> names.put(name, Unit.FOOT));
        return Map.copyOf(names);
    }
}
