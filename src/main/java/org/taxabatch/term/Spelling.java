package org.taxabatch.term;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the known word behind a plural, an adjective, a scanner's slip, or two words printed as one. */
final class Spelling {
    private static final int LONGEST_WORD = 40;
    private static final int SHORTEST_STEM = 3;
    private static final int SHORTEST_MISREAD = 7;

    /** Pairs of a printed ending and the ending that the known word may have instead. */
    private static final List<String> ENDINGS = List.of(
            "s", "", "es", "", "ies", "y", "es", "is", "ices", "ex", "ae", "a", "ata", "a", "a", "um", "i", "us", "ish",
            "", "ish", "e", "ial", "ium", "eal", "eus", "hal", "ha", "dal", "d", "atal", "a", "ose", "ous");

    /** Pairs of what a scanner read and what may have been printed. */
    private static final List<String> MISREADINGS =
            List.of("c", "e", "e", "c", "l", "i", "i", "l", "rn", "m", "h", "b", "b", "h", "u", "n", "n", "u");

    private final Set<String> known;
    private final Cache<String, List<String>> found =
            Caffeine.newBuilder().maximumSize(20_000).executor(Runnable::run).build();

    Spelling(Set<String> known) {
        this.known = known;
    }

    boolean knows(String word) {
        return known.contains(word);
    }

    /** The one or two known words that this one stands for, or none. */
    List<String> of(String word) {
        if (known.contains(word)) {
            return List.of(word);
        }
        return word.length() > LONGEST_WORD ? List.of() : found.get(word, this::find);
    }

    private List<String> find(String word) {
        String whole = inflected(word.endsWith("-") ? word.substring(0, word.length() - 1) : word);
        if (whole == null) {
            whole = misread(word);
        }
        if (whole != null) {
            return List.of(whole);
        }
        for (int cut = SHORTEST_STEM; cut <= word.length() - SHORTEST_STEM; cut++) {
            String first = word.substring(0, cut);
            // Three letters begin too many other words: "cap" is not the start of "capitate".
            boolean splits = cut > SHORTEST_STEM || first.equals("non") || first.equals("red");
            String firstKnown = splits ? inflected(first) : null;
            String second = firstKnown == null ? null : inflected(word.substring(cut));
            if (firstKnown != null && second != null) {
                return List.of(firstKnown, second);
            }
        }
        return List.of();
    }

    private @Nullable String inflected(String word) {
        String whole = known.contains(word) ? word : base(word);
        return whole == null && word.startsWith("sub") && word.length() > 2 * SHORTEST_STEM
                ? inflected(word.substring(3))
                : whole;
    }

    /** The known word that this is the plural or the adjective of. */
    @Nullable
    String base(String word) {
        for (int at = 0; at < ENDINGS.size(); at += 2) {
            int stem = word.length() - ENDINGS.get(at).length();
            if (stem >= SHORTEST_STEM && word.endsWith(ENDINGS.get(at))) {
                String changed = word.substring(0, stem) + ENDINGS.get(at + 1);
                if (known.contains(changed)) {
                    return changed;
                }
            }
        }
        return null;
    }

    private @Nullable String misread(String word) {
        for (int pair = 0; word.length() >= SHORTEST_MISREAD && pair < MISREADINGS.size(); pair += 2) {
            String read = MISREADINGS.get(pair);
            for (int at = word.indexOf(read); at >= 0; at = word.indexOf(read, at + 1)) {
                String mended = inflected(
                        word.substring(0, at) + MISREADINGS.get(pair + 1) + word.substring(at + read.length()));
                if (mended != null) {
                    return mended;
                }
            }
        }
        return null;
    }
}
