import { explain } from "../codes.js";
import { h } from "../dom.js";
import { counted, percent } from "../format.js";
import { badge, bar, table } from "../parts.js";
import { href } from "../route.js";
import { pageOf, styledName } from "./naming.js";
import { traitsOf } from "./traits.js";

/** @type {Values} */
const REVIEW_TONES = { accepted: "good", corrected: "busy", outdated: "bad" };

/** @param {Heading[]} taxa @param {Values} query */
export function taxonTable(taxa, query) {
  return table(
    "taxa",
    ["Taxon", "Status", "Coverage", "Source"],
    taxa.map((taxon) => row(taxon, query)),
  );
}

/** @param {Heading} taxon @param {Values} query */
function row(taxon, query) {
  const page = pageOf(taxon);
  const { docId, publication } = taxon.source;
  const reviewed = REVIEW_TONES[taxon.review];
  return [
    [
      h("a", { class: "row-link", href: href("taxa", taxon.id, query) }, styledName(taxon, taxon.taxon)),
      h("small", { class: "one-line" }, taxon.name.authors),
      matches(taxon, query),
    ],
    h(
      "span",
      { class: "tags" },
      badge(taxon.status ?? "untranslated"),
      reviewed && h("span", { class: `tag ${reviewed}` }, taxon.review),
      !reviewed && taxon.doubts > 0 && h("span", { class: "tag plain" }, counted(taxon.doubts, "doubt")),
      taxon.flags.map((flag) => h("span", { class: "tag warn", title: explain(flag) }, flag)),
    ),
    taxon.coverage !== undefined && h("span", { class: "share" }, bar(taxon.coverage), percent(taxon.coverage)),
    [
      h(
        "span",
        { class: "one-line muted source", title: docId },
        publication.title ?? docId?.split("/").slice(-2).join("/"),
      ),
      h("small", {}, [publication.year, page && `p.\u00a0${page}`].filter(Boolean).join(", ")),
    ],
  ];
}

/** The words that met each filter. @param {Heading} taxon @param {Values} query */
function matches(taxon, query) {
  const asked = traitsOf(query.traits).map((trait) => trait.split(":")[0]);
  const label = (/** @type {string} */ character) => character.replaceAll("_", " ");
  const words = new Map(
    taxon.matches.flatMap(({ character, values }) => values.map(({ value }) => [value, label(character)])),
  );
  const unstated = asked.filter((name) => !taxon.matches.some(({ character }) => character === name));
  return (
    asked.length > 0 &&
    h(
      "span",
      { class: "tags matches" },
      [...words].map(([value, title]) => h("mark", { title }, value)),
      unstated.length > 0 && h("small", {}, `${unstated.map(label).join(", ")} not stated`),
    )
  );
}
