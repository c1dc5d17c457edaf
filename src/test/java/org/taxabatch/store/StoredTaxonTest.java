package org.taxabatch.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxabatch.store.StoredTaxa.NOON;
import static org.taxabatch.store.StoredTaxa.ORIGIN;
import static org.taxabatch.store.StoredTaxa.corrected;
import static org.taxabatch.store.StoredTaxa.edited;
import static org.taxabatch.store.StoredTaxa.json;
import static org.taxabatch.store.StoredTaxa.judged;
import static org.taxabatch.store.StoredTaxa.stored;
import static org.taxabatch.store.StoredTaxa.taxon;
import static org.taxabatch.store.StoredTaxa.translated;
import static org.taxabatch.store.StoredTaxa.usual;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.taxabatch.taxon.Name;
import org.taxabatch.taxon.Position;
import org.taxabatch.taxon.Publication;
import org.taxabatch.taxon.Source;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Taxon;
import org.taxabatch.taxon.Trait;

class StoredTaxonTest {
    private static final String MODEL = "{'pileus':{'color':['white']}}";
    private static final String OTHER_MODEL = "{'pileus':{'shape':['convex']}}";
    private static final String PERSON = "{'stipe':{'color':['white']}}";

    private final StoredTaxon plain = stored(taxon(1, "Fictomyces albus", "Pileus convex, white. Stipe white."));
    private final StoredTaxon translated = translated(plain, MODEL);
    private final StoredTaxon edited = edited(translated, "{'features_json':" + PERSON + "}");

    @Test
    void aCorrectionStandsBesideTheModelsResultAndOutlastsAnotherModel() {
        StoredTaxon again = translated(corrected(translated, PERSON, "ann"), OTHER_MODEL);
        assertThat(again.document().get("features_json")).isEqualTo(json(OTHER_MODEL));
        assertThat(judged(again).translation().features().toJson()).isEqualTo(json(PERSON));
        assertThat(judged(again).correction())
                .extracting(Correction::kind, Correction::by, Correction::at)
                .containsExactly(Correction.Kind.CORRECTED, "ann", "2026-01-02T12:00:00Z");

        StoredTaxon undone = usual(again).corrections().undone();
        assertThat(judged(undone).correction()).isNull();
        assertThat(usual(undone).features()).isEqualTo(json(OTHER_MODEL));
        assertThat(usual(undone).corrections().earlier())
                .extracting(Correction::by)
                .containsExactly("ann");
    }

    @Test
    void theModelsOwnFeaturesCountAsAccepted() {
        assertThat(judged(corrected(translated, MODEL, "ann")).correction().kind())
                .isEqualTo(Correction.Kind.ACCEPTED);
    }

    @Test
    void anEditInTheStoreOutlastsOtherModelsWhereItWasMade() {
        StoredTaxon again = translated(translated(edited, PERSON), OTHER_MODEL);
        assertThat(again.document().get("features_json")).isEqualTo(json(PERSON));
        assertThat(judged(again).correction().kind()).isEqualTo(Correction.Kind.EDITED);
        assertThat(usual(again).translation().orElseThrow().features().toJson()).isEqualTo(json(OTHER_MODEL));
        assertThat(usual(again).corrections().undone().document().get("features_json"))
                .isEqualTo(json(OTHER_MODEL));
    }

    @Test
    void theLaterOfAnEditAndACorrectionStandsAndTheOtherIsKept() {
        StoredTaxon correctedLast = corrected(edited, OTHER_MODEL, "ann");
        assertThat(usual(correctedLast).features()).isEqualTo(json(OTHER_MODEL));
        assertThat(usual(correctedLast).corrections().earlier())
                .extracting(Correction::features)
                .containsExactly(json(PERSON));

        StoredTaxon editedLast = translated(
                edited(corrected(translated, OTHER_MODEL, "ann"), "{'features_json':" + PERSON + "}"), MODEL);
        assertThat(usual(editedLast).features()).isEqualTo(json(PERSON));
        assertThat(usual(editedLast).corrections().earlier())
                .extracting(Correction::by)
                .containsExactly("ann");
    }

    @Test
    void anEditOfTheWrongShapeIsReportedAndThenSetAside() {
        StoredTaxon spoilt = edited(translated, "{'features_json':{'pileus':'white'}}");
        assertThat(judged(spoilt).validation().cause()).isEqualTo("bad-shape");
        StoredTaxon again = translated(spoilt, MODEL);
        assertThat(judged(again).validation().valid()).isTrue();
        assertThat(usual(again).corrections().earlier())
                .extracting(Correction::features)
                .containsExactly(json("{'pileus':'white'}"));
    }

    @Test
    void afterTheDescriptionChangesAPersonsFeaturesAreKeptAndFlaggedUntilTheyLookAgain() {
        Taxon changed = taxon(1, "Fictomyces albus", "Pileus convex, white. Stipe grey.");
        for (StoredTaxon before : List.of(edited, corrected(translated, PERSON, "ann"))) {
            StoredTaxon extracted = before.with(changed, ORIGIN);
            assertThat(usual(extracted).translation()).isEmpty();
            for (StoredTaxon after : List.of(extracted, translated(extracted, MODEL))) {
                assertThat(judged(after).translation().features().toJson()).isEqualTo(json(PERSON));
                assertThat(judged(after).isOutdated()).isTrue();
                assertThat(judged(after).validation().cause()).isEqualTo("correction-outdated");
                assertThat(judged(corrected(after, PERSON, "ann")).validation().valid())
                        .isTrue();
            }
        }
        assertThat(translated.with(changed, ORIGIN)).isEqualTo(stored(changed));
    }

    @Test
    void aRefiledValueKeepsItsPlaceAndAnAddedOneGetsThePlaceWhereItWasSeen() {
        assertThat(judged(corrected(translated, PERSON, "ann"))
                        .translation()
                        .features()
                        .traits())
                .extracting(Trait::span)
                .containsExactly(new Span(15, 20));
        List<String> path = List.of("base", "color");
        for (Span seen : List.of(new Span(28, 33), new Span(0, 5), new Span(28, 900))) {
            StoredTaxon added = usual(plain)
                    .corrections()
                    .with(json("{'base':{'color':['white']}}"), List.of(new Trait(path, "white", seen)), "ann", NOON);
            assertThat(judged(added).translation().features().traits())
                    .extracting(Trait::span)
                    .containsExactly(seen.end() == 33 ? seen : new Span(15, 20));
        }
    }

    @Test
    void theVersionFollowsWhatStands() {
        StoredTaxon corrected = corrected(translated, PERSON, "ann");
        assertThat(Stream.of(plain, translated, edited, corrected, corrected(corrected, PERSON, "bob"))
                        .map(taxon -> usual(taxon).corrections().version()))
                .doesNotHaveDuplicates();
        assertThat(usual(translated(corrected, OTHER_MODEL)).corrections().version())
                .isEqualTo(usual(corrected).corrections().version());
    }

    @Test
    void someoneElsesFieldsOfOurNamesStay() {
        String theirs = "{'status':'ok','reason':'type seen','coverage':0.5,'made_by':'a curator'}";
        StoredTaxon twice = translated(translated(edited(plain, theirs), OTHER_MODEL), MODEL);
        StoredTaxon moved =
                stored(taxon(2, "Fictomyces albus", plain.description())).inherit(twice);
        for (StoredTaxon taxon : List.of(twice, moved)) {
            assertThat(taxon.document()).containsAllEntriesOf(json(theirs));
            assertThat(taxon.document()).containsKeys("features_json_status", "features_json_coverage");
            assertThat(judged(taxon)).isEqualTo(judged(translated));
        }
        Taxon changed = taxon(1, "Fictomyces albus", "Other.");
        assertThat(twice.with(changed, ORIGIN)).isEqualTo(edited(stored(changed), theirs));
    }

    @Test
    void soDoThoseWrittenOverOurs() {
        String theirs = "{'status':'reviewed','reason':'type seen','coverage':'Europe'}";
        StoredTaxon again = translated(edited(translated, theirs), MODEL);
        assertThat(again.document()).containsAllEntriesOf(json(theirs));
        assertThat(judged(again)).isEqualTo(judged(translated));
    }

    @Test
    void skolsPresentLayoutIsRead() {
        Taxon taxon = new StoredTaxon(json("""
                {'_id':'taxon_x','treatment':'Fictomyces albus','description':'White.','diagnosis':'',
                 'ingest':{'_id':'doc','url':null,'db_name':'skol','doi':'10.1/x'},
                 'line_number':10,'pdf_page':7,'pdf_label':'147'}""")).taxon();
        assertThat(taxon.nomenclature()).isEqualTo("Fictomyces albus");
        assertThat(taxon.name().epithet()).isEqualTo("albus");
        assertThat(taxon.diagnosis()).isNull();
        assertThat(taxon.source()).isEqualTo(new Source("doc", null, "skol", new Publication("10.1/x", null, null)));
        assertThat(taxon.position()).isEqualTo(new Position(10, null, 7, "147"));
    }

    @Test
    void skolsListOfSeveralNamesGivesNoneOfThemTheDescription() {
        JsonObject list = json("{'_id':'taxon_x','treatment':'Mycena alba Fr.\\n\\nMycena nigra Fr.'}");
        assertThat(new StoredTaxon(list).taxon().name()).isEqualTo(Name.UNPARSED);
    }

    @Test
    void thePublicationIsKept() {
        Source source = new Source("doc", null, "db", new Publication("10.1/x", "New fungi", 2020));
        Taxon taxon = new Taxon(
                "taxon_1", "A", "B", null, Name.UNPARSED, source, plain.taxon().position(), List.of());
        assertThat(stored(taxon).taxon()).isEqualTo(taxon);
    }
}
