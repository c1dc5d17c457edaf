package org.taxabatch.translate;

import java.util.List;
import java.util.regex.Pattern;

/** Puts what can only be a part of something under the structure before it: {@code Pileus red; margin striate}. */
final class DependentParts {
    private static final Pattern OF_ANYTHING = Pattern.compile(
            "margins?|edges?|apex|apices|base|cent(?:re|er)|surface|reverse|walls?|septa|terminal (?:cells|elements)");
    private static final Pattern OF_TISSUES = Pattern.compile("hyphae|cells|elements");
    private static final Pattern TISSUE =
            Pattern.compile(".*(?:pellis|trama|cuticle|mycelium|context|excipulum|subiculum|peridium|layer|veil)");
    private static final List<String> FLESHY = List.of("pileus", "cap", "stipe", "stem");

    private DependentParts() {}

    /** For a clause that goes on from one about {@code subject}, after a comma or a semicolon. */
    static Finding nested(Finding finding, String subject) {
        String key = finding.structure();
        if (key.equals(subject)
                || subject.equals(CopiedKeys.NO_SUBJECT)
                || finding.owner().size() > 1) {
            return finding;
        }
        if (key.equals("colony") && subject.startsWith(CopiedKeys.IMPLIED)) {
            return finding.under(List.of(subject));
        }
        boolean isPart = OF_ANYTHING.matcher(key).matches()
                || (OF_TISSUES.matcher(key).matches() && TISSUE.matcher(subject).matches())
                || (key.equals("context") && FLESHY.contains(subject));
        return isPart ? finding.under(List.of(subject, key)) : finding;
    }
}
