package org.taxabatch.icu;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.ibm.icu.text.Transliterator;
import com.ibm.icu.util.VersionInfo;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.taxabatch.error.BadInputException;
import org.taxabatch.icu.IcuStep.Prepared;

/** Compiled transliterators, in a bounded cache. ICU locks what they share, so one serves every thread. */
public final class Transliterators {
    private static final int MAX_CACHED = 100;
    private static final int MAX_SPEC_LENGTH = 20_000;
    private static final Cache<IcuStep, Prepared> CACHE = Caffeine.newBuilder()
            .maximumSize(MAX_CACHED)
            .executor(Runnable::run)
            .recordStats()
            .build();

    private Transliterators() {}

    public static String icuVersion() {
        return VersionInfo.ICU_VERSION.getMajor() + "." + VersionInfo.ICU_VERSION.getMinor();
    }

    public static List<String> availableIds() {
        return Collections.list(Transliterator.getAvailableIDs()).stream()
                .sorted()
                .toList();
    }

    /** The ids and the starts of the rule texts that are in the cache now. */
    public static List<String> cached() {
        return CACHE.asMap().keySet().stream()
                .map(step -> step instanceof IcuStep.Transliterate byId
                        ? (byId.reverse() ? "reverse:" : "") + byId.id()
                        : ((IcuStep.Rules) step).text())
                .map(Transliterators::shorten)
                .sorted()
                .toList();
    }

    public static long cacheRequests() {
        return CACHE.stats().requestCount();
    }

    public static long cacheHits() {
        return CACHE.stats().hitCount();
    }

    static Prepared get(IcuStep.Transliterate step) {
        return CACHE.get(step, key -> {
            int direction = step.reverse() ? Transliterator.REVERSE : Transliterator.FORWARD;
            Prepared compiled = compile(step.id(), () -> Transliterator.getInstance(step.id(), direction));
            return CharacterTable.ifExact(step, WordCache.ifExact(step, compiled));
        });
    }

    static Prepared get(IcuStep.Rules step) {
        return CACHE.get(
                step,
                key -> compile(step.text(), () -> {
                    RuleVariables.check(step.text());
                    return Transliterator.createFromRules("Rules", step.text(), Transliterator.FORWARD);
                }));
    }

    static void checkSize(String spec) {
        if (spec.length() > MAX_SPEC_LENGTH) {
            throw new BadInputException(
                    "bad-transform", "The transform is longer than 20,000 characters. Split it in several.");
        }
    }

    private static Prepared compile(String spec, Supplier<Transliterator> compiler) {
        checkSize(spec);
        if (spec.isBlank()) {
            throw new BadInputException(
                    "bad-transform", "The transform is empty. Give an id such as Any-Latin, or rules.");
        }
        Transliterator transliterator;
        try {
            transliterator = compiler.get();
        } catch (RuntimeException | StackOverflowError e) {
            throw new BadInputException(
                    "bad-transform",
                    "\"" + shorten(spec) + "\" is not a transform that ICU accepts (" + reason(e)
                            + "). Give an id such as Any-Latin or Latin-ASCII, or well-formed rules.",
                    e);
        }
        return (text, allowance) -> {
            MarkRuns.check(text);
            GuardedText guarded = new GuardedText(text, allowance);
            try {
                transliterator.transliterate(guarded);
            } catch (BadInputException e) {
                throw e;
            } catch (RuntimeException | StackOverflowError e) {
                throw new BadInputException(
                        "bad-transform",
                        "ICU fails on this text with \"" + shorten(spec) + "\" (" + reason(e)
                                + "). Look for a rule that loops.",
                        e);
            }
            return guarded.toString();
        };
    }

    private static String reason(Throwable failure) {
        return failure instanceof StackOverflowError
                ? "nested too deeply"
                : shorten(String.valueOf(failure.getMessage()));
    }

    private static String shorten(String text) {
        return text.length() > 200 ? text.substring(0, 200) + "…" : text;
    }
}
