package org.taxabatch.extract.name;

import java.util.List;
import java.util.Set;

/** The words around a name that are no part of it, in lower case and without their full stops. */
final class Words {
    /** Remarks on a name's status and sense. */
    static final Set<String> REMARKS = setOf("""
            sp spp spec species gen genus comb combinatio nom nomen stat status nov novum anam anamorph teleomorph
            sensu sens ss lat lato str stricto strict ampl auct auctt auctorum sec secundum fide teste emend em
            emendavit corrig orth ined ms mss msc prov provis nud inval illeg illegit cons conserv rej rejic
            dub confus ambig superfl sanct ad interim int pro parte pp excl incl non nec not nob nobis mihi
            ex in apud ap et al syn synon incertae sedis indet agg aggr complex group clade coll cf cfr conf aff nr
            near loc cit op ibid lc err typ herb sched litt olim vel seu sive sic hybr hybrid nothosp new
            anamorphic form-genus genre gr
            """);

    static final Set<String> UNNAMED_SPECIES = setOf("sp spp spec species indet");

    /** Words that begin what follows a name: its figures, its registration and the parts of its treatment. */
    static final Set<String> SEQUELS = setOf("""
            fig figs figg figure figures figura figuras text-fig text-figs textfig pl pls plate plates planche tab
            tabs table tables taf tafel abb abbildung map maps photo photos lam lám illustration illustrations
            mycobank mycobank-no mb if fof fn facesoffungi faces index indexfungorum genbank urn lsid ipni doi http
            https no number type types typus holotype holotypus lectotype neotype epitype isotype paratype basionym
            synonym synonyms synonymy etymology etym diagnosis description descriptions habitat distribution
            ecology note notes remarks comments discussion material materials specimen specimens key
            """);

    /** Words of running text and of headings. */
    static final Set<String> PROSE = setOf("""
            a an the this these that those there their they its it we our and or but nor of on at to by as for from
            with without within into under over between among after before during since while when where which who
            is are was were be been being has have had can may might could would should will does did also only
            very more most much many some several all both each other another such same than then thus however
            although because see two three four five six one first second here now often usually sometimes always
            differs differ resembles resemble occurs grows contains includes including comprises belongs appears
            seems shares produces causes possesses forms represents remains lacks shows similar known found based
            growing described collected isolated reported named strain strains isolate isolates sequences like
            taxonomy taxonomic systematics systematic results treatment treatments introduction abstract summary
            conclusion conclusions references acknowledgements methods morphology phylogeny phylogenetic
            additional selected literature cultural accepted excluded doubtful following nomenclature nomenclatural classification taxon taxa
            authors author order family subfamily class phylum division kingdom
            """);

    /** What descriptions begin with. */
    static final Set<String> STRUCTURES = setOf("""
            pileus stipe lamellae spores basidia basidiospores basidiomata basidioma basidiocarps ascomata asci
            ascospores apothecia perithecia pycnidia conidia conidiophores conidiomata colonies mycelium hyphae
            thallus sori stromata cystidia cheilocystidia pleurocystidia pileipellis leaves flowers fruits plants
            herbs shrubs trees sexual asexual culture cultures saprobic
            """);

    /** Words of the titles of journals and books. */
    static final Set<String> TITLES = setOf("""
            abh acad acta agric akad amer anales ann annales annals annis annls annu archiv ark atti beih beitr ber
            bibl biblioth biol bol boll bolm bot botanical botany brit bull bulletin canad cat catal centralbl champ
            consp contr contrib crypt cryptog cryptogamie descr doc elench enchir enum epicr fl flora fung fungal
            fungi fungorum gaz handb hist hymenomyc icon icones inst jahrb jour journ journal lich lichenologist
            lichens mag mant medd meded mem mém meth mitt monogr mus myc mycokeys mycol mycologia mycological
            mycology mycoscience mycosphere mycosystema mycotaxon mykol nat natl nova obs observ pap philipp
            phytokeys phytopathology phytotaxa pilze pilzk proc prodr publ rep rept rev revis revista revue sci soc
            state stud studies summa suppl syll symb syst tent trans univ verh zeitschr
            bothalia brittonia bryologist farlowia grevillea hedwigia karstenia lilloa linnaea lloydia michelia
            novon persoonia reinwardtia rhodora sydowia torreya
            """);

    /** Authors whose names are among the words above, such as Lamarck, Bulliard and Herbert. */
    static final Set<String> ALSO_AUTHORS = setOf("""
            an boll bull by can champ coll doi dub flowers herb key lam may mitt mut near not over philipp ser so to vel
            """);

    /** Words that stand before a surname. */
    static final Set<String> PARTICLES = setOf("""
            van von vom v vd d de del della delle dela dell degli dei dem den der des di da dal dalla das do dos du
            la le las les los lo ten ter te 't ’t van't van’t zu zum zur af av op el bin ibn ben à i
            """);

    private Words() {}

    /** Whether the word has a meaning around names, and so is no genus or epithet. */
    static boolean isReserved(Token word) {
        return word.isIn(REMARKS) || word.isIn(SEQUELS) || word.isIn(PROSE) || Rank.markedBy(word) != null;
    }

    static Set<String> setOf(String words) {
        return Set.copyOf(List.of(words.strip().split("\\s+", -1)));
    }
}
