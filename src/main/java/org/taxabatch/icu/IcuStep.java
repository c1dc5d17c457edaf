package org.taxabatch.icu;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.util.ULocale;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.taxabatch.error.BadInputException;

/** One ICU operation; each kind is a route of the ICU service. */
public sealed interface IcuStep {
    /** A step that is ready to run, on any thread. */
    interface Prepared {
        String apply(String text, Allowance allowance);
    }

    /**
     * Compiles the step, or finds it in the cache.
     *
     * @throws BadInputException if ICU does not know or accept it
     */
    Prepared prepare();

    /** Threads queue for a transliterator, so with slow rules one text would use up another's time. */
    default boolean isConcurrent() {
        return !(this instanceof Rules);
    }

    /** A transliterator by its id, which may be compound. */
    record Transliterate(String id, boolean reverse) implements IcuStep {
        @Override
        public Prepared prepare() {
            return Transliterators.get(this);
        }
    }

    /** A transliterator by its rule text. */
    record Rules(String text) implements IcuStep {
        @Override
        public Prepared prepare() {
            return Transliterators.get(this);
        }
    }

    record Normalize(String form) implements IcuStep {
        public static final List<String> FORMS = List.of("NFC", "NFD", "NFKC", "NFKD");

        @Override
        public Prepared prepare() {
            Normalizer2 normalizer = switch (form) {
                case "NFC" -> Normalizer2.getNFCInstance();
                case "NFD" -> Normalizer2.getNFDInstance();
                case "NFKC" -> Normalizer2.getNFKCInstance();
                case "NFKD" -> Normalizer2.getNFKDInstance();
                default ->
                    throw new BadInputException(
                            "bad-transform", "\"" + form + "\" is not a normal form. Use NFC, NFD, NFKC or NFKD.");
            };
            return (text, allowance) -> {
                MarkRuns.check(text);
                return normalizer.normalize(text);
            };
        }
    }

    record CaseMapping(String operation, String locale) implements IcuStep {
        public static final List<String> OPERATIONS = List.of("upper", "lower", "title", "fold");
        private static final Pattern LOCALE = Pattern.compile("(?i)|root|[a-z]{2,3}([-_.@][\\w.@=;-]{1,60})?");
        private static final Set<String> DOTLESS_I = Set.of("tr", "az");

        @Override
        public Prepared prepare() {
            if (!LOCALE.matcher(locale).matches()) {
                throw new BadInputException(
                        "bad-transform", "\"" + locale + "\" is not a locale. Use one such as en, tr or el_GR.");
            }
            ULocale language = new ULocale(locale);
            return switch (operation) {
                case "upper" -> (text, allowance) -> UCharacter.toUpperCase(language, text);
                case "lower" -> (text, allowance) -> UCharacter.toLowerCase(language, text);
                case "title" -> (text, allowance) -> UCharacter.toTitleCase(language, text, null);
                case "fold" ->
                    (text, allowance) -> UCharacter.foldCase(text, !DOTLESS_I.contains(language.getLanguage()));
                default ->
                    throw new BadInputException(
                            "bad-transform",
                            "\"" + operation + "\" is not a case operation. Use upper, lower, title or fold.");
            };
        }
    }

    /** The step for an ICU transform, which is an id, a compound id or rule text. */
    static IcuStep transform(String spec) {
        return OperationSyntax.isRuleText(spec) ? new Rules(spec) : new Transliterate(spec, false);
    }
}
