package org.taxabatch.article.xml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.article.xml.XmlParagraph.Kind;
import org.taxabatch.article.xml.XmlParagraph.Place;

/** Decides where each treatment begins and ends: where the file marks one, and where a name heads one. */
final class TreatmentFinder {
    /** The last line of a heading, which may be marked as a title of its own. */
    private static final Pattern FIGURES = Pattern.compile("(?i)\\(?(?:figs?|figures?|plates?)\\b");

    private final List<XmlTreatment> treatments = new ArrayList<>();
    private final List<String> ownerless = new ArrayList<>();
    /** The latest within each marked treatment, which goes on after one that is nested in it. */
    private final Map<Integer, XmlTreatment> marked = new HashMap<>();

    private @Nullable XmlTreatment current;

    List<XmlTreatment> treatments() {
        return treatments;
    }

    /** The descriptions that stand under no name. */
    List<String> ownerless() {
        return ownerless;
    }

    void read(XmlParagraph paragraph) {
        Place place = paragraph.place();
        if (paragraph.kind() == Kind.NAME) {
            current = null;
            if (Topic.ofTitle(paragraph.text()).filter(Topic.KEY::equals).isEmpty()) {
                open(NameLine.marked(paragraph), paragraph);
            }
            return;
        }
        if (place.treatment() != 0) {
            current = marked.get(place.treatment());
        }
        Optional<NameLine> name = NameLine.of(paragraph);
        if (name.isPresent() && current != null && repeats(name.get(), current)) {
            current.repeat(name.get());
        } else if (name.isPresent() && heads(name.get(), place)) {
            open(name.get(), paragraph);
        } else {
            if (current != null && place.treatment() == 0 && ends(current, paragraph)) {
                current = null;
            }
            if (current == null ? isDescription(paragraph) : !current.add(paragraph)) {
                ownerless.add(paragraph.text());
                current = null;
            }
        }
    }

    private static boolean repeats(NameLine name, XmlTreatment treatment) {
        return !treatment.isDescribed() && name.name().equals(treatment.name().name());
    }

    private boolean heads(NameLine name, Place place) {
        if (current == null) {
            return true;
        }
        boolean speciesOfGenus = current.name().isAboveSpecies() && !name.isAboveSpecies();
        if (place.treatment() != 0) {
            // The markup can miss a treatment, but a name inside one is mostly a synonym or the heading of specimens.
            return name.prominent()
                    && (current.isDescribed() || speciesOfGenus)
                    && !name.name().equals(current.name().name())
                    && !current.isListingNames();
        }
        if (speciesOfGenus && name.name().startsWith(current.name().name() + " ") && !current.announcesName()) {
            return true;
        }
        return name.prominent() || (!current.isListingNames() && (speciesOfGenus || !current.awaitsSynonyms()));
    }

    private void open(NameLine name, XmlParagraph paragraph) {
        String text = name.text();
        int description = XmlParagraphBreaks.descriptionStart(text);
        String heading = description < 0 ? text : text.substring(0, description).strip();
        XmlTreatment treatment = new XmlTreatment(
                new NameLine(heading, name.name(), name.prominent(), name.introducesDescription()), paragraph.place());
        treatments.add(treatment);
        marked.put(paragraph.place().treatment(), treatment);
        current = treatment;
        if (description >= 0) {
            treatment.add(paragraph.part(text.substring(description)));
        }
    }

    /** Some publishers set "Description" and "Notes" beside the name's section, not inside it. */
    private static boolean ends(XmlTreatment treatment, XmlParagraph paragraph) {
        int depth = paragraph.place().depth();
        boolean isMarked = treatment.place().treatment() != 0;
        if (paragraph.kind() != Kind.TITLE || FIGURES.matcher(paragraph.text()).lookingAt()) {
            return depth < treatment.place().depth() - (isMarked ? 2 : 0);
        }
        Optional<Topic> topic = Topic.ofTitle(paragraph.text());
        if (isMarked) {
            // GoldenGATE can end a treatment at a page of figures, before its last parts.
            return topic.isEmpty()
                    || treatment.isOver()
                    || (treatment.isDescribed() && topic.get() == Topic.DESCRIPTION);
        }
        boolean isItsOwn = topic.filter(known -> known != Topic.PART || !treatment.isOver())
                .isPresent();
        return depth < treatment.place().depth() || (depth == treatment.place().depth() && !isItsOwn);
    }

    private static boolean isDescription(XmlParagraph paragraph) {
        DescriptiveStyle style = DescriptiveStyle.of(paragraph.text());
        return style.sizes() >= 3 && style.describes() && !DescriptiveStyle.isCouplet(paragraph.text());
    }
}
