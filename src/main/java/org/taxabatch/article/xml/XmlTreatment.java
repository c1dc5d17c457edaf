package org.taxabatch.article.xml;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.article.xml.Topic.RunIn;
import org.taxabatch.article.xml.XmlParagraph.Kind;
import org.taxabatch.article.xml.XmlParagraph.Place;

/**
 * The paragraphs under one name, sorted as they are read. A title or label says how much evidence a paragraph needs to
 * count as description, and its wording gives the evidence. A section's type counts least: it is often wrong.
 */
final class XmlTreatment {
    /** A paragraph with the topic that it turned out to have. */
    record Sorted(Topic topic, String text) {}

    /** After a description, these are signs of the next taxon's name. */
    private static final Pattern REGISTRATION = Pattern.compile("(?i)myco ?bank|\\b(?:sp|comb)\\. ?nov\\b");

    private static final Pattern AFTER_NAMES = Pattern.compile("(?i)examined|studied|distribution|habitat|description");

    private final Place place;
    private final List<Sorted> sorted = new ArrayList<>();
    private NameLine name;
    private int section;
    private @Nullable Topic topic;
    /** The title that no paragraph has followed yet. */
    private @Nullable String title;

    private boolean pastNames;
    private boolean described;
    private boolean diagnosed;
    /** Whether specimens or notes have come since the description began, or at all if there is none. */
    private boolean movedOn;

    XmlTreatment(NameLine name, Place place) {
        this.name = name;
        this.place = place;
        this.section = place.section();
        if (name.introducesDescription()) {
            topic = Topic.DESCRIPTION;
        }
    }

    NameLine name() {
        return name;
    }

    Place place() {
        return place;
    }

    boolean isDescribed() {
        return described;
    }

    /** Whether its description has been followed by specimens or notes. */
    boolean isOver() {
        return described && movedOn;
    }

    /** Whether a name that stands here, and is not set off, would be one of its synonyms or its type. */
    boolean awaitsSynonyms() {
        return !described && (topic == Topic.SYNONYMS || !(movedOn || pastNames));
    }

    /** Whether a title such as "Type species" has just announced a name. */
    boolean announcesName() {
        return title != null && topic == Topic.SYNONYMS;
    }

    boolean isListingNames() {
        return topic == Topic.SYNONYMS || topic == Topic.KEY || (topic == Topic.SPECIMENS && title != null);
    }

    /** A title often gives the bare name, and the first paragraph repeats it with its authors. */
    void repeat(NameLine fuller) {
        boolean isBare = name.text().length() <= name.name().length() + 12;
        sorted.add(new Sorted(Topic.OTHER, isBare ? name.text() : fuller.text()));
        name = isBare && fuller.text().length() > name.text().length() ? fuller : name;
    }

    /** Returns false for a description that is likely another taxon's, whose name was not recognized. */
    boolean add(XmlParagraph paragraph) {
        if (paragraph.place().section() != section && title == null) {
            topic = Topic.ofTitle(paragraph
                            .place()
                            .sectionType()
                            .replace("treatment-", "")
                            .replace('_', ' '))
                    .filter(hint -> hint != Topic.DESCRIPTION || !isOver())
                    .orElse(null);
        }
        section = paragraph.place().section();
        String text = paragraph.text();
        Optional<RunIn> label = Topic.runIn(text);
        if (label.filter(runIn -> runIn.rest().isEmpty()).isPresent() || isTitle(paragraph)) {
            title(text);
            return true;
        }
        String heading = label.map(RunIn::words).orElse(title);
        String prefix = label.isEmpty() && title != null && topic == Topic.PART && !title.matches("(?i)m[ai]cro.*")
                ? title + ": "
                : "";
        pastNames |= heading != null && AFTER_NAMES.matcher(heading).find();
        title = null;
        topic = label.map(RunIn::topic).orElse(topic);
        String body = label.map(RunIn::rest).orElse(text);
        DescriptiveStyle style = DescriptiveStyle.of(body);
        if (topic == Topic.KEY
                || text.startsWith("Key to ")
                || (heading == null && DescriptiveStyle.isCouplet(text) && style.sizes() < 4)) {
            sorted.add(new Sorted(Topic.KEY, text));
        } else if (style.isLatin()
                && label.isEmpty()
                && !style.listsSpecimens()
                && (style.sizes() > 0 || style.opensAsOne())) {
            // Until 2012 a new name needed a Latin diagnosis, which the type and then the description follow.
            diagnosed = true;
            sorted.add(new Sorted(Topic.DIAGNOSIS, body));
        } else if (topic == Topic.DESCRIPTION && isOver() && paragraph.place().treatment() == 0 && style.describes()) {
            return false;
        } else if (topic == Topic.DESCRIPTION || topic == Topic.PART) {
            underDescription(topic == Topic.PART ? prefix + text : body, style, heading != null);
        } else if (topic == Topic.DIAGNOSIS && isDiagnosis(style, heading != null)) {
            diagnosed = true;
            sorted.add(new Sorted(Topic.DIAGNOSIS, body));
        } else {
            return elsewhere(paragraph, style, label.isPresent());
        }
        return true;
    }

    /** Its paragraphs, of which those with the topics description and diagnosis make the taxon. */
    List<Sorted> paragraphs() {
        int length = sorted.stream()
                .filter(paragraph -> paragraph.topic() == Topic.DESCRIPTION)
                .mapToInt(paragraph -> paragraph.text().length())
                .sum();
        // Some authors head their whole description "Diagnosis".
        List<Sorted> all = sorted.stream()
                .map(paragraph -> paragraph.topic() == Topic.DIAGNOSIS
                                && paragraph.text().length() > length
                                && standsForDescription(DescriptiveStyle.of(paragraph.text()))
                        ? new Sorted(Topic.DESCRIPTION, paragraph.text())
                        : paragraph)
                .toList();
        if (described || !all.equals(sorted)) {
            return all;
        }
        return all.stream()
                .map(paragraph ->
                        paragraph.topic() == Topic.DESCRIPTION || (paragraph.topic() == Topic.DIAGNOSIS && !diagnosed)
                                ? new Sorted(Topic.OTHER, paragraph.text())
                                : paragraph)
                .toList();
    }

    private boolean standsForDescription(DescriptiveStyle diagnosis) {
        return diagnosis.isLatin() ? !described && diagnosis.sizes() >= 2 : diagnosis.describes();
    }

    /** GoldenGATE takes a line of a description for a heading now and then. */
    private static boolean isTitle(XmlParagraph paragraph) {
        return paragraph.kind() == Kind.TITLE
                && DescriptiveStyle.of(paragraph.text()).sizes() == 0;
    }

    private void title(String text) {
        String words = text.replaceFirst("^[\\d. ]++", "").replaceFirst("[ :.—–-]{1,5}$", "");
        Optional<Topic> known = DescriptiveStyle.isStructure(words) ? Optional.of(Topic.PART) : Topic.ofTitle(words);
        // An unknown title under "Description" names a part of it.
        topic = known.orElse(title != null && topic == Topic.DESCRIPTION ? Topic.PART : null);
        title = words;
        sorted.add(new Sorted(Topic.OTHER, text));
    }

    private void underDescription(String text, DescriptiveStyle style, boolean isFirst) {
        boolean saysUnknown = topic == Topic.PART && isFirst && style.words() <= 4 && style.terms() > 0;
        boolean fits = (isFirst && style.fitsItsTitle())
                || style.mayDescribe()
                || (style.sizes() >= 3 && (style.opensAsOne() || !style.discusses()) && !style.listsSpecimens());
        if (fits) {
            describe(text);
        } else if (saysUnknown
                || (topic == Topic.PART && isFirst && described && !style.listsSpecimens() && style.words() < 40)) {
            sorted.add(new Sorted(Topic.DESCRIPTION, text));
        } else {
            other(text, style);
        }
    }

    private boolean isDiagnosis(DescriptiveStyle style, boolean isFirst) {
        if (style.listsSpecimens() || style.words() < 3) {
            return false;
        }
        return isFirst || (diagnosed ? style.discusses() && !described : style.discusses() || style.mayDescribe());
    }

    private boolean elsewhere(XmlParagraph paragraph, DescriptiveStyle style, boolean isLabelled) {
        String text = paragraph.text();
        boolean inProse = topic == null && !described && style.mayDescribe() && style.sizes() >= 2;
        boolean isDescription = topic == Topic.NOTES
                ? style.describes() && style.sizes() >= 3 && !isLabelled && style.opensAsOne()
                : !isLabelled && (style.describes() || inProse);
        if (isDescription && isOver() && (paragraph.place().treatment() == 0 || topic == Topic.NOTES)) {
            sorted.add(new Sorted(Topic.OTHER, text));
            return style.sizes() < 3;
        }
        int start = isLabelled && topic != Topic.NOTES && !isOver() ? XmlParagraphBreaks.descriptionStart(text) : -1;
        if (isDescription) {
            takeInDiagnosis(text);
            topic = Topic.DESCRIPTION;
            describe(text);
        } else if (start > 0) {
            other(text.substring(0, start).strip(), style);
            topic = Topic.DESCRIPTION;
            describe(text.substring(start));
        } else if (!isLabelled
                && !described
                && topic != Topic.NOTES
                && style.discusses()
                && style.terms() * 4 > style.words()) {
            sorted.add(new Sorted(Topic.DIAGNOSIS, text));
        } else {
            other(text, style);
        }
        return true;
    }

    /** A description that is headed "Diagnosis" can run to several paragraphs, of which only one starts from the top. */
    private void takeInDiagnosis(String next) {
        if (topic == Topic.DIAGNOSIS && !sorted.isEmpty()) {
            Sorted last = sorted.get(sorted.size() - 1);
            DescriptiveStyle style = DescriptiveStyle.of(last.text());
            if (style.describes() && style.sizes() >= 2 && !next.contains(DescriptiveStyle.firstWord(last.text()))) {
                sorted.set(sorted.size() - 1, new Sorted(Topic.DESCRIPTION, last.text()));
            }
        }
    }

    private void describe(String text) {
        movedOn &= described;
        described = true;
        sorted.add(new Sorted(Topic.DESCRIPTION, text));
    }

    private void other(String text, DescriptiveStyle style) {
        Topic found = topic == null || topic == Topic.DESCRIPTION || topic == Topic.PART || topic == Topic.DIAGNOSIS
                ? Topic.OTHER
                : topic;
        // Where treatments are not marked, notes often follow the description without a label.
        if (found == Topic.OTHER && described && place.treatment() == 0 && style.discusses() && style.words() > 12) {
            found = Topic.NOTES;
            topic = found;
        }
        movedOn |= found == Topic.NOTES
                || (described
                        && (found == Topic.SPECIMENS
                                || style.listsSpecimens()
                                || REGISTRATION.matcher(text).find()));
        sorted.add(new Sorted(found, text));
    }
}
