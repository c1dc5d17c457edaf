package org.taxabatch.translate;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Moves a value from the sentence's subject to what the words right before it name: another thing, or another medium. */
final class NearerOwners {
    private static final Set<String> SIZES = Set.of("dimensions", "length", "height", "width", "diameter", "thickness");
    private static final String SUBSTRATE =
            "twigs?|branch(?:es)?|logs?|trunks?|sticks?|stumps?|stems|culms?|cones?|roots?|boulders?|spots?|lesions?";
    private static final String GROUP = "chains?|columns?|clusters?|groups?|fascicles?|tufts?|balls?|heads?|patches";
    private static final String APPENDAGE =
            "(?:pseudo)?scleroti(?:um|a)|rhizomorphs?|clypeus|subiculum|stroma|warts?|spines?"
                    + "|ridges?|crests?|verrucae|guttules?|drop(?:let)?s?|sheath|appendages?|hairs|scales|squamules|crystals"
                    + "|papilla|umbo|stalk|pedicel|beak|neck|bulb";
    /** With only a preposition and a few adjectives before it. No substrate is measured in micrometres. */
    private static final Pattern OTHER_THING = Pattern.compile("(?<![\\p{L}-])"
            + "(?:with|on|in|into|from|beneath|below|under|within|by|bearing|containing|forming|causing)"
            + " (?:[\\p{L}-]{1,30} ){0,4}?((?:leaf |oil )?(?:(?:" + SUBSTRATE + ")(?![^,;]{0,40}µm)|" + GROUP + "|"
            + APPENDAGE
            + ")) (?:(?:up )?to |about |ca?\\. )?$");

    private static final String MEDIUM = "pda|mea|oa|cma|cmd|cya|yes|sna|pca|ma|cla|sda|sdya|wa|v8a?|dg18|crea|cz"
            + "|(?<=on )(?:ca|(?:[\\p{L}-]{2,20} ){1,2}agar)";
    /** A medium that opens a phrase. One that follows a value, as in {@code 30 mm on PDA}, is not matched. */
    private static final Pattern MEDIUM_OPENING =
            Pattern.compile("(?:[,;] (?:and |but )?(?:on )?| (?:and|but) on )(" + MEDIUM + "):? (?!and |or )");

    private static final int REACH = 80;

    private NearerOwners() {}

    /** {@code folded} is the description as the model reads it. */
    static Finding corrected(Finding finding, String folded, Segment segment) {
        return sizeOfOtherThing(onOtherMedium(finding, folded, segment), folded, segment);
    }

    private static Finding sizeOfOtherThing(Finding finding, String folded, Segment segment) {
        if (finding.owner().size() > 1
                || !SIZES.contains(finding.attribute())
                || folded.substring(finding.start(), finding.end()).chars().noneMatch(Character::isDigit)) {
            return finding;
        }
        Matcher thing = OTHER_THING
                .matcher(folded)
                .useTransparentBounds(true)
                .region(Math.max(segment.start(), finding.start() - REACH), finding.start());
        return thing.find() && !finding.structure().contains(thing.group(1))
                ? finding.under(List.of(finding.structure(), thing.group(1)))
                : finding;
    }

    private static Finding onOtherMedium(Finding finding, String folded, Segment segment) {
        if (finding.owner().size() > 1 || !finding.structure().startsWith("colonies")) {
            return finding;
        }
        Finding moved = finding;
        Matcher medium = MEDIUM_OPENING.matcher(folded).region(segment.start(), finding.end());
        while (medium.find() && medium.start() < finding.start()) {
            List<String> owner = List.of(CopiedKeys.IMPLIED + medium.group(1));
            boolean listed = JointOwners.names(finding.structure()).contains(owner.get(0));
            int start = Math.max(finding.start(), medium.end());
            moved = new Finding(
                    listed ? finding.owner() : owner, finding.attribute(), start, finding.end(), finding.confidence());
        }
        return moved.start() < moved.end() ? moved : finding;
    }
}
