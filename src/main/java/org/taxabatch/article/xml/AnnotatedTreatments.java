package org.taxabatch.article.xml;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.article.xml.XmlTreatment.Sorted;
import org.taxabatch.extract.PageMarker;

/**
 * Writes treatments in the annotated format, a paragraph to a line. The description is put right after its name, so
 * that the extractor has nothing left to guess.
 */
final class AnnotatedTreatments {
    private static final Pattern ABBREVIATED = Pattern.compile("(\\p{Lu}\\p{Ll}?)\\. (\\p{Ll}{3,40})");

    private final List<XmlParagraph> article;
    private final StringBuilder text = new StringBuilder();
    private final List<String> undescribed = new ArrayList<>();
    private final Set<List<Sorted>> written = new HashSet<>();
    private @Nullable PageMarker page;

    AnnotatedTreatments(List<XmlParagraph> article) {
        this.article = article;
        block("Treatment-end", "");
    }

    String text() {
        return text.toString();
    }

    /** The names of the marked treatments and new species that have neither description nor diagnosis. */
    List<String> undescribed() {
        return undescribed;
    }

    void add(XmlTreatment treatment) {
        String name = inFull(treatment.name().text());
        List<Sorted> others = new ArrayList<>();
        List<Sorted> taxon = new ArrayList<>(List.of(new Sorted(Topic.OTHER, name)));
        for (Sorted paragraph : treatment.paragraphs()) {
            (paragraph.topic() == Topic.DESCRIPTION || paragraph.topic() == Topic.DIAGNOSIS ? taxon : others)
                    .add(paragraph);
        }
        // Plazi writes a treatment that is nested in another a second time, after it.
        if (!written.add(taxon)) {
            return;
        }
        PageMarker start = treatment.place().page();
        if (start != null && !start.equals(page)) {
            text.append(start.line()).append('\n');
            page = start;
        }
        if (taxon.size() == 1
                && (treatment.place().treatment() != 0
                        || treatment.name().text().contains("sp. nov"))) {
            undescribed.add(name);
        }
        block(taxon.size() == 1 ? Topic.OTHER.label : "Nomenclature", name);
        taxon.subList(1, taxon.size()).forEach(paragraph -> block(paragraph.topic().label, paragraph.text()));
        others.forEach(paragraph -> block(paragraph.topic().label, paragraph.text()));
        block("Treatment-end", "");
    }

    /** Writes out the genus of "A. alba sp. nov." if the article spells that name in one way only. */
    private String inFull(String name) {
        Matcher abbreviated = ABBREVIATED.matcher(name);
        if (!abbreviated.lookingAt()) {
            return name;
        }
        Pattern full =
                Pattern.compile("\\b(" + abbreviated.group(1) + "\\p{Ll}{2,40}+) " + abbreviated.group(2) + "\\b");
        List<String> genera = article.stream()
                .flatMap(paragraph -> full.matcher(paragraph.text()).results())
                .map(found -> found.group(1))
                .distinct()
                .toList();
        return genera.size() == 1 ? genera.get(0) + name.substring(abbreviated.end(1) + 1) : name;
    }

    private void block(String label, String paragraph) {
        // The article's own text must not be taken for a marker.
        String safe = paragraph.replace("[@", "[ @").replace("*]", "* ]");
        text.append("[@").append(safe).append('#').append(label).append("*]\n");
    }
}
