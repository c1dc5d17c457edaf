package org.taxabatch.source;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** How many of a source's files a job reads, and why it passes over the rest. */
public final class SourceSurvey {
    enum Omission {
        NOT_NAMED("not named by attachments="),
        NOT_ANNOTATED("not annotated, in a source that has annotated files; attachments=*.xml,*.pdf,*.txt reads them"),
        NOT_RAW("annotated already"),
        OTHER_KIND("of no kind that is read"),
        OTHER_FORM("another form of an article that is read"),
        HIDDEN("hidden");

        private final String reason;

        Omission(String reason) {
            this.reason = reason;
        }
    }

    private record Omitted(long count, String example) {}

    private final Map<Omission, Omitted> omitted = new EnumMap<>(Omission.class);
    private long chosen;

    SourceSurvey() {}

    void choose() {
        chosen++;
    }

    void omit(Omission why, ListedFile file) {
        String name = file.document().name() + (file.isGzipped() ? ListedFile.GZIP : "");
        omitted.merge(why, new Omitted(1, name), (sum, one) -> new Omitted(sum.count() + 1, sum.example()));
    }

    public long chosen() {
        return chosen;
    }

    public long passedOver() {
        return omitted.values().stream().mapToLong(Omitted::count).sum();
    }

    /** A sentence for each reason. */
    public List<String> account() {
        return omitted.entrySet().stream()
                .map(entry -> {
                    Omitted files = entry.getValue();
                    return "Passed over " + files.count() + (files.count() == 1 ? " file (" : " files (such as ")
                            + files.example() + "): " + entry.getKey().reason + ".";
                })
                .toList();
    }
}
