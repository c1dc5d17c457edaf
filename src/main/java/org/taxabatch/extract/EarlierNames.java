package org.taxabatch.extract;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.extract.name.Epithets;
import org.taxabatch.extract.name.Level;
import org.taxabatch.extract.name.ParsedName;
import org.taxabatch.extract.name.ParsedName.Missing;
import org.taxabatch.taxon.Name;

/** Completes {@code F. niger} and {@code var. niger} from the names that stand before them in their article. */
final class EarlierNames {
    private static final int PARAGRAPHS_SEARCHED = 60;
    private static final int CHARACTERS_SEARCHED = 30_000;
    private static final int LONGEST_GENUS = 40;
    private static final Pattern FIRST_LOWER_PART = Pattern.compile(" (?=\\S+ \\S+)");

    private final Set<String> genera = new HashSet<>();
    private Name lastHeading = Name.UNPARSED;

    /** In a list of bare epithets, one with a capital looks like a genus. */
    private boolean listsEpithets;

    void noteHeading(ParsedName heading) {
        Name name = heading.name();
        String genus = name.genus();
        if (listsEpithets && genus != null && name.epithet() == null && Epithets.endsAsEpithet(genus)) {
            return;
        }
        listsEpithets = heading.missing() == Missing.GENUS;
        if (genus != null && !genus.endsWith(".")) {
            genera.add(genus);
        }
        lastHeading = name;
    }

    void startArticle() {
        genera.clear();
        lastHeading = Name.UNPARSED;
    }

    /** The name as it is, if it is whole or the earlier names leave a doubt. */
    ParsedName complete(ParsedName parsed, List<Paragraph> before) {
        Name name = parsed.name();
        String genus = lastHeading.genus();
        String epithet = name.epithet();
        if (parsed.missing() == Missing.NOTHING || epithet == null) {
            return parsed;
        }
        if (parsed.missing() == Missing.REST_OF_GENUS) {
            genus = spelledOut(String.valueOf(name.genus()).replace(".", ""), epithet, before);
        } else if (parsed.missing() == Missing.SPECIES) {
            epithet = lastSpecies().map(parent -> parent + " " + name.epithet()).orElse(null);
        }
        return genus == null || epithet == null || genus.endsWith(".")
                ? parsed
                : parsed.completedAs(new Name(genus, epithet, name.rank(), name.authors()));
    }

    /** The species of the last heading. Its own lower names are left off, as the Code allows. */
    private Optional<String> lastSpecies() {
        String epithet = lastHeading.epithet();
        if (epithet == null || Level.of(lastHeading).isAbove(Level.SPECIES) || "hybrid".equals(lastHeading.rank())) {
            return Optional.empty();
        }
        return Optional.of(FIRST_LOWER_PART.split(epithet, 2)[0]);
    }

    private @Nullable String spelledOut(String start, String epithet, List<Paragraph> before) {
        Set<String> written = writtenWith(start, epithet.split(" ", 2)[0], before);
        if (written.size() == 1) {
            return written.iterator().next();
        }
        String last = lastHeading.genus();
        if (last != null && last.startsWith(start) && (written.isEmpty() || written.contains(last))) {
            return last;
        }
        List<String> fitting =
                genera.stream().filter(genus -> genus.startsWith(start)).toList();
        return written.isEmpty() && fitting.size() == 1 ? fitting.get(0) : null;
    }

    /** The genera that the text before spells out in front of this epithet. */
    private static Set<String> writtenWith(String start, String epithet, List<Paragraph> before) {
        Set<String> found = new HashSet<>();
        int unread = CHARACTERS_SEARCHED;
        for (int i = before.size() - 1; i >= Math.max(0, before.size() - PARAGRAPHS_SEARCHED) && unread > 0; i--) {
            String text = before.get(i).text();
            int from = Math.max(0, text.length() - unread);
            for (int at = text.indexOf(epithet, from); at > 0; at = text.indexOf(epithet, at + 1)) {
                int end = at + epithet.length();
                String word = wordBefore(text, at);
                boolean whole = end == text.length() || !Character.isLetter(text.charAt(end));
                if (whole && word.startsWith(start) && word.length() > start.length()) {
                    found.add(word);
                }
            }
            unread -= text.length();
        }
        found.removeIf(word -> Heading.nameOf(word + " " + epithet).isEmpty());
        return found;
    }

    /** Empty unless one space or line end follows it. */
    private static String wordBefore(String text, int at) {
        int start = at - 1;
        while (start > 0 && at - start < LONGEST_GENUS && Character.isLetter(text.charAt(start - 1))) {
            start--;
        }
        return Character.isWhitespace(text.charAt(at - 1)) ? text.substring(start, at - 1) : "";
    }
}
