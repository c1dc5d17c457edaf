package org.taxabatch.table;

import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** The two files that describe a Darwin Core Archive: {@code meta.xml} for its columns, {@code eml.xml} for its content. */
final class DarwinCoreMetadata {
    static final String EML = "eml.xml";

    private DarwinCoreMetadata() {}

    static void writeDescriptor(Writer out) throws IOException {
        out.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")
                .append("<archive xmlns=\"http://rs.tdwg.org/dwc/text/\" metadata=\"" + EML + "\">\n");
        for (DarwinCoreFile file : DarwinCoreFile.values()) {
            boolean core = file == DarwinCoreFile.TAXON;
            String element = core ? "core" : "extension";
            out.append("  <" + element + " encoding=\"UTF-8\" fieldsTerminatedBy=\"\\t\" linesTerminatedBy=\"\\n\"")
                    .append(" fieldsEnclosedBy=\"\" ignoreHeaderLines=\"1\" rowType=\"" + file.rowType + "\">\n")
                    .append("    <files><location>" + file.fileName + "</location></files>\n")
                    .append(core ? "    <id index=\"0\"/>\n" : "    <coreid index=\"0\"/>\n");
            List<String> terms = file.addresses();
            for (int index = core ? 0 : 1; index < terms.size(); index++) {
                out.append("    <field index=\"" + index + "\" term=\"" + terms.get(index) + "\"/>\n");
            }
            out.append("  </" + element + ">\n");
        }
        out.append("</archive>\n");
    }

    static void writeEml(Writer out, String packageId, String title) throws IOException {
        String escaped = title.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\p{Cc}\\uFFFE\\uFFFF]", " ");
        out.append("""
                <?xml version="1.0" encoding="UTF-8"?>
                <eml:eml xmlns:eml="https://eml.ecoinformatics.org/eml-2.2.0" packageId="%s" system="taxabatch" xml:lang="en">
                  <dataset>
                    <title>%s</title>
                    <creator><organizationName>taxabatch</organizationName></creator>
                    <abstract>
                      <para>Traits that the program taxabatch has read from published descriptions of taxa. The remarks \
                of each fact quote its words and name its source. A trait that is not listed was not stated or not read; \
                it is not known to be absent.</para>
                    </abstract>
                    <contact><positionName>The publisher of this archive</positionName></contact>
                  </dataset>
                </eml:eml>
                """.formatted(packageId, escaped));
    }
}
