package org.taxabatch.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives a value to each of the structures that share it: {@code Pileus and stipe white}. */
final class JointOwners {
    private static final String CONJUNCTION = ",? (?:and|n?or|and/or|&) ";
    private static final Pattern LAST_JOINT = Pattern.compile(CONJUNCTION);
    private static final Pattern JOINT = Pattern.compile(CONJUNCTION + "|, ");
    private static final Pattern OPENING_LIST = Pattern.compile("(?:; )?(?:(?:both|neither|no) )?(?:the )?(("
            + StructureNames.NAME + ", ){0,6}" + StructureNames.NAME + CONJUNCTION + "(?:the )?" + StructureNames.NAME
            + ")(?! (?:of|on|in) )");
    private static final Pattern COMPOUND_NOUN = Pattern.compile("\\p{L}+(cystidia|conidia|spores|pellis|trama)");
    private static final Pattern NOUN_ENDING = Pattern.compile("(?!alpha|beta|gamma).*(?:[^u]s|a|ae|i|um)");

    private JointOwners() {}

    /**
     * Where the segment opens with a list of structures and the model named one of them, it is given the whole list.
     *
     * @param folded the description as the model reads it
     */
    static List<Finding> completed(List<Finding> findings, String folded, Segment segment) {
        Matcher list = OPENING_LIST.matcher(folded).region(segment.start(), segment.end());
        if (findings.isEmpty() || !list.lookingAt() || findings.get(0).start() < list.end()) {
            return findings;
        }
        String joint = list.group(1).replace(" the ", " ");
        return findings.stream()
                .map(each -> {
                    if (!joint.contains(each.structure())) {
                        return each;
                    }
                    List<String> owner = new ArrayList<>(each.owner());
                    owner.set(0, joint);
                    // The model may have taken the second structure for a part of the first.
                    owner.subList(1, owner.size()).removeIf(names(joint)::contains);
                    return each.under(owner);
                })
                .toList();
    }

    /** The finding once for each structure and each part that its keys list. */
    static Stream<Finding> separated(Finding finding) {
        Stream<Finding> separate = Stream.of(finding);
        for (int depth = 0; depth < Math.min(2, finding.owner().size()); depth++) {
            int level = depth;
            separate = separate.flatMap(each -> names(each.owner().get(level)).stream()
                    .map(name -> {
                        List<String> owner = new ArrayList<>(each.owner());
                        owner.set(level, name);
                        return each.under(owner);
                    }));
        }
        return separate;
    }

    /** The structures that a key lists. One that cannot be taken apart for sure stays whole. */
    static List<String> names(String key) {
        if (!LAST_JOINT.matcher(key).find()) {
            return List.of(key);
        }
        if (key.startsWith(CopiedKeys.IMPLIED)) {
            List<String> media = List.of(JOINT.split(key.substring(CopiedKeys.IMPLIED.length())));
            return media.stream()
                    .map(medium -> CopiedKeys.IMPLIED + medium.replaceFirst("^on ", ""))
                    .toList();
        }
        List<String> items = List.of(JOINT.split(key));
        String last = items.isEmpty() ? "" : items.get(items.size() - 1);
        // In "pileus and stipe surface" the surface may be that of both.
        boolean unclear = last.contains(" ") && StructureNames.isNoun(last.substring(0, last.indexOf(' ')));
        if (unclear || last.isEmpty() || items.contains("") || key.matches(".* (?:of|on|in|at|from) .*")) {
            return List.of(key);
        }
        List<String> names = items.stream().map(item -> withNoun(item, last)).toList();
        return names.contains("") ? List.of(key) : names;
    }

    /** {@code beta} in {@code beta and gamma conidia}, and {@code cheilo-} in {@code cheilo- and pleurocystidia}. */
    private static String withNoun(String item, String last) {
        if (item.endsWith("-")) {
            Matcher compound = COMPOUND_NOUN.matcher(last);
            return compound.matches() ? item.substring(0, item.length() - 1) + compound.group(1) : "";
        }
        boolean isNoun =
                StructureNames.isName(item) || NOUN_ENDING.matcher(item).matches();
        return isNoun || item.contains(" ") || !last.contains(" ") ? item : item + last.substring(last.indexOf(' '));
    }
}
