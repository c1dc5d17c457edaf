package org.taxabatch.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** How large a kind of structure can be, in micrometres. The limits are wide: they catch a wrong unit or a lost dash. */
enum Scale {
    BASIDIOSPORE(0.3, 100, "basidiospore basidiospores basidiosporae"),
    SPORE(0.2, 600, "spore spores sporae sporis sporidia pollen"),
    SMALL_CELL(0.1, 400, "basidium basidia basidioles phialide phialides metula metulae sterigma sterigmata spermatia"),
    CELL(
            0.1,
            1500,
            "hypha hyphae hyphis ascus asci paraphysis paraphyses pseudoparaphyses periphyses cell cells cellulae"
                    + " cellulis appressoria haustoria oogonia antheridia megaspore megaspores macrospores"
                    + " chlamydospore chlamydospores glomerospores azygospores zygospores stomata"),
    /** Measured in micrometres as a rule, but sometimes in millimetres. */
    TISSUE(
            0,
            Double.MAX_VALUE,
            "conidiophore conidiophores conidiophora sporangiophores seta setae hair hairs wall walls hymenium"
                    + " subhymenium epihymenium epithecium hypothecium exciple excipulum peridium pileipellis"
                    + " stipitipellis cortex medulla layer warts spines ridges ornamentation appendage appendages"
                    + " sheath vesicle vesicles elements septa ostiole ostioles hilum scars loci crystals granules"
                    + " capillitium soredia sporangia sporangium columella columellae apiculus guttules trichomes"),
    FRUIT_BODY(
            10,
            1_000_000,
            "ascoma ascomata ascocarps perithecium perithecia pseudothecia apothecium apothecia cleistothecia"
                    + " thyriothecia pycnidium pycnidia conidioma conidiomata acervuli sporodochia sclerotia uredinia"
                    + " telia aecia"),
    MUSHROOM(
            50,
            2_000_000,
            "pileus pilei basidioma basidiomata basidiome basidiomes basidiocarp basidiocarps colony colonies"),
    /** Seen by the naked eye in one group and by microscope in another. */
    PART(0, 3_000_000, "stipe stipes cap lamellae gills tubes pores context thallus stroma stromata lobes"),
    PLANT(
            0,
            130_000_000,
            "tree trees treelet treelets shrub shrubs subshrub subshrubs herb herbs liana lianas vine vines climber"
                    + " climbers plant plants stem stems culm culms trunk trunks bole branches leaf leaves frond fronds"
                    + " palm palms perennial perennials annual annuals inflorescence inflorescences scape rhizome"
                    + " arbor arbuscula frutex suffrutex herba planta caulis"),
    UNKNOWN(0, Double.MAX_VALUE, "");

    static final int TALLEST_PLANT_IN_METRES = 130;

    private static final Map<String, Scale> BY_NAME = byName();
    /** Parts that cannot be larger than what they belong to. */
    private static final Set<String> SMALLER_PARTS =
            GrammarWords.of("wall walls ornamentation warts spines pore apex base septa apiculus hilum");

    private static final Set<String> PREPOSITIONS = GrammarWords.of("on of in at from with");
    /** No spore varies by more, but one whose decimal point was lost seems to. */
    private static final int WIDEST_SPORE_RANGE = 10;

    private final double least;
    private final double greatest;
    private final String names;

    Scale(double least, double greatest, String names) {
        this.least = least;
        this.greatest = greatest;
        this.names = names;
    }

    static Scale named(String word) {
        Scale scale = BY_NAME.get(word);
        if (scale != null) {
            return scale;
        }
        if (!word.contains("spor") && !word.contains("idi")) {
            return UNKNOWN;
        }
        if (word.endsWith("spores") || word.endsWith("spore") || word.endsWith("sporae")) {
            return SPORE;
        }
        boolean cell = word.endsWith("conidia") || word.endsWith("conidium") || word.endsWith("cystidia");
        return cell ? CELL : UNKNOWN;
    }

    /** Whether the structure that a path of keys names, less its attribute, can have this size. */
    static boolean allows(List<String> path, List<Measurement> micrometres) {
        int last = path.size() - 2;
        if (last > 0 && SMALLER_PARTS.contains(head(path.get(last)))) {
            double limit = named(head(path.get(last - 1))).greatest;
            return micrometres.stream().allMatch(axis -> axis.greatest() <= limit);
        }
        return last < 0 || named(head(path.get(last))).allows(micrometres);
    }

    boolean allows(List<Measurement> micrometres) {
        double longest = 0;
        for (Measurement axis : micrometres) {
            longest = Math.max(longest, axis.greatest());
            Double low = axis.low();
            Double high = axis.high();
            if (isSpore() && low != null && high != null && low >= 1 && high > WIDEST_SPORE_RANGE * low) {
                return false;
            }
        }
        return longest == 0 || (longest >= least && longest <= greatest);
    }

    boolean isMicroscopic() {
        return isSpore() || this == SMALL_CELL || this == CELL || this == TISSUE;
    }

    boolean isSpore() {
        return this == BASIDIOSPORE || this == SPORE;
    }

    /** The noun of a key: {@code colonies} of {@code colonies on oa}, {@code print} of {@code spore print}. */
    private static String head(String key) {
        String head = "";
        for (String word : key.toLowerCase(Locale.ROOT).split(" ", -1)) {
            if (PREPOSITIONS.contains(word)) {
                break;
            }
            head = word;
        }
        return head;
    }

    private static Map<String, Scale> byName() {
        Map<String, Scale> scales = new HashMap<>();
        for (Scale scale : values()) {
            GrammarWords.of(scale.names).forEach(name -> scales.put(name, scale));
        }
        return Map.copyOf(scales);
    }
}
