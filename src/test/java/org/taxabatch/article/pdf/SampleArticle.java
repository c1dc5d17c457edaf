package org.taxabatch.article.pdf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.taxabatch.article.pdf.Typesetter.Frame;

/** Writes the sample PDF. Run it from the project's root after changing the text. */
public final class SampleArticle {
    static final Path FILE = Path.of("samples/articles/cloud-forest-fungi.pdf");
    static final String TITLE = "Three invented fungi from an imaginary cloud forest";

    private SampleArticle() {}

    public static void main(String[] arguments) throws IOException {
        Files.createDirectories(FILE.getParent());
        Files.write(FILE, typeset().bytes());
    }

    static Typesetter typeset() {
        Typesetter article = new Typesetter();
        furniture(article);
        article.into(
                Frame.column(1, 0, 190, 535),
                Frame.column(1, 1, 190, 535),
                Frame.column(2, 0, 230, 535),
                Frame.column(2, 1, 230, 535));
        article.heading("<b>Introduction</b>").paragraphs("""
                        The forest was searched after the rains, when fungi are most nu~mer~ous. Three of those that
                        were found seem to have no name. They are de~scribed here from fresh ma~te~rial, and spores
                        were mea~sured in water.""");
        article.heading("<b>Taxonomy</b>");
        agaric(article);
        cupFungus(article);
        mould(article);
        return article.heading("<b>Acknowledgements</b>")
                .paragraphs("No fungus was col~lected for this ar~ti~cle, and no her~barium holds its spec~i~mens.");
    }

    private static void furniture(Typesetter article) {
        article.at(1, 50, 45, 8, "Sample Notes in Taxonomy 2: 17–18 (2026)")
                .at(1, 330, 45, 8, "doi:10.5555/sample-notes.2.17")
                .at(1, 245, 570, 8, "17")
                .at(2, 50, 45, 8, "Sample Notes in Taxonomy 2: 17–18 (2026)")
                .at(2, 340, 45, 8, "<i>Invented fungi of a cloud forest</i>")
                .at(2, 245, 570, 8, "18")
                .at(1, 50, 100, 16, "<b>" + TITLE + "</b>")
                .into(Frame.wide(1, 135, 180))
                .paragraph(9, 0, """
                        <b>Abstract</b> — Every species, place and specimen in this article is invented. It was written as
                        sample input for taxabatch, and no name in it is published.""")
                .into(Frame.wide(2, 190, 220))
                .paragraph(8, 0, """
                        <b>Fig. 1.</b> Spores, drawn to one scale. A. <i>Mycena nebularis</i>, 8–10 µm long. B. <i>Peziza
                        muscorum</i>, 17–20 µm long. C. <i>Curvularia filicum</i>, 22–28 µm long.""");
        float[][] spores = {{36, 20}, {74, 42}, {100, 40}};
        for (int kind = 0; kind < spores.length; kind++) {
            float left = 70 + 130 * kind;
            article.oval(2, left, 165 - spores[kind][0], spores[kind][1], spores[kind][0])
                    .oval(2, left + 50, 165 - 0.9f * spores[kind][0], 0.9f * spores[kind][1], 0.9f * spores[kind][0])
                    .at(2, left - 15, 165, 10, "ABC".substring(kind, kind + 1));
        }
    }

    private static void agaric(Typesetter article) {
        article.heading("<b><i>Mycena nebularis</i></b> sp. nov. — Fig. 1A")
                .paragraphs(
                        "<i>Etymology.</i> Of the clouds, in which it grows.",
                        """
                        Pileus 8–18 mm broad, con~i~cal to cam~pan~u~late, grey~ish brown, translu~cently stri~ate,
                        gla~brous. La~mel~lae ad~nate, dis~tant, white. Stipe 35–60 × 1–2 mm, cy~lin~dri~cal, hol~low,
                        pale grey, pru~i~nose at the apex. Odour ni~trous.""",
                        """
                        Basidiospores (7.5–)8–10(–11) × 4.5–5.5 µm, el~lip~soid, smooth, hy~a~line, am~y~loid.
                        Ba~sidia 24–30 × 7–9 µm, cla~vate, 4-spored. Cheilo~cys~tidia 35–55 × 9–14 µm, fu~si~form,
                        thin-walled. Pleu~ro~cys~tidia ab~sent. Clamp con~nec~tions pres~ent.""",
                        "<i>Specimen examined.</i> Imaginary Ridge, 1900 m, on fallen leaves, sample 511 (holo~type).",
                        """
                        <i>Notes.</i> The grey species that grow with it have spores 11–14 µm long, and none of them
                        has a ni~trous smell.""");
    }

    private static void cupFungus(Typesetter article) {
        article.heading("<b><i>Peziza muscorum</i></b> sp. nov. — Fig. 1B")
                .paragraphs(
                        "<i>Etymology.</i> Of the mosses, among which it was found.",
                        """
                        Apothecia 12–30 mm diam., gre~gar~i~ous, ses~sile, cu~pu~late; disc ol~ive brown, smooth;
                        mar~gin cre~nate; outer sur~face pale brown, fur~fu~ra~ceous. Ectal ex~cip~u~lum 90–140 µm
                        thick, of glo~bose cells 20–45 µm diam. Asci 260–310 × 14–17 µm, cy~lin~dri~cal, oper~cu~late,
                        8-spored, am~y~loid. As~co~spores 17–20 × 9.5–11.5 µm, el~lip~soid, hy~a~line, finely
                        ver~ru~cose, bi~gut~tu~late. Pa~raph~y~ses 5–8 µm wide, cla~vate, sep~tate, pale brown.""",
                        "<i>Specimen examined.</i> Imaginary Ridge, 2100 m, among mosses on a bank, sample 527 (holo~type).",
                        """
                        <i>Notes.</i> It is easily over~looked, since the cups have the colour of the wet moss. It was
                        found only once, al~though the bank was searched every week until the end of the rains, and
                        again in the fol~low~ing year.""");
    }

    private static void mould(Typesetter article) {
        article.heading("<b><i>Curvularia filicum</i></b> sp. nov. — Fig. 1C")
                .paragraphs(
                        "<i>Etymology.</i> Of the ferns, from which it was iso~lated.",
                        """
                        Mycelium im~mersed; hy~phae 2–4 µm wide, branched, sep~tate, pale brown. Co~nid~io~phores
                        60–180 × 4–6 µm, erect, un~branched, ge~nic~u~late, sep~tate, dark brown, smooth.
                        Co~nid~i~og~e~nous cells 8–16 × 4–6 µm, ter~mi~nal, sub~cy~lin~dri~cal, pale brown. Co~nidia
                        (20–)22–28(–31) × 9–12 µm, el~lip~soid, curved, 3-septate, brown, smooth. Chla~myd~o~spores
                        ab~sent.""",
                        """
                        <i>Culture characteristics.</i> Col~o~nies on malt agar 55–65 mm diam. after 7 days at 25 °C,
                        vel~vety, ol~i~va~ceous grey; re~verse black.""",
                        "<i>Specimen examined.</i> Imaginary Ridge, 1750 m, on dead fronds of a tree fern, sample 540 (holo~type).",
                        "<i>Notes.</i> It is not known whether the fun~gus also at~tacks liv~ing fronds.");
    }
}
