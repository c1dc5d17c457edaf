package org.taxabatch.extract;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxabatch.taxon.Name;
import org.taxabatch.taxon.Position;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Taxon;
import org.taxabatch.taxon.TaxonId;

/** Finds the taxa of annotated documents. Thread-safe. */
public final class TaxonExtractor {
    private static final Pattern BLOCK = Pattern.compile("\\[@(.*?)#([A-Za-z-]+)\\*]", Pattern.DOTALL);

    private record Block(String label, String text, Position position) {}

    public Extraction extract(AnnotatedDocument document) {
        String text = Normalizer.normalize(document.text(), Normalizer.Form.NFC).replaceAll("\r\n?", "\n");
        List<Taxon> taxa = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        List<Block> open = new ArrayList<>();
        int line = 1;
        int page = 1;
        int seen = 0;
        int number = 0;
        for (Matcher found = BLOCK.matcher(text); found.find(); ) {
            for (; seen <= found.start(1); seen++) {
                line += text.charAt(seen) == '\n' ? 1 : 0;
                page += text.charAt(seen) == '\f' ? 1 : 0;
            }
            Block block = new Block(found.group(2), found.group(1) + "\n", new Position(line, ++number, page, null));
            if (block.label().equals("Nomenclature") && !text(open, "Description").isEmpty()) {
                taxa.add(taxon(document, open));
                open.clear();
            }
            if (block.label().equals("Nomenclature") || !open.isEmpty()) {
                open.add(block);
            } else if (block.label().equals("Description")) {
                problems.add(new Problem(document.name() + ":" + line, "no-owner", "No name stands before it."));
            }
        }
        if (!text(open, "Description").isEmpty()) {
            taxa.add(taxon(document, open));
        }
        return new Extraction(taxa, problems);
    }

    private static Taxon taxon(AnnotatedDocument document, List<Block> blocks) {
        Position position = blocks.get(0).position();
        String diagnosis = text(blocks, "Diagnosis");
        return new Taxon(
                TaxonId.of(document.source(), document.attachment(), position.line()),
                text(blocks, "Nomenclature"),
                text(blocks, "Description"),
                diagnosis.isEmpty() ? null : diagnosis,
                Name.UNPARSED,
                document.source(),
                position,
                List.of());
    }

    private static String text(List<Block> blocks, String label) {
        return blocks.stream().filter(block -> block.label().equals(label)).map(Block::text).collect(joining("\n"));
    }
}
