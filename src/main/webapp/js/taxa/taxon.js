import { get } from "../api.js";
import { explain } from "../codes.js";
import { h, replace } from "../dom.js";
import { moment } from "../format.js";
import { backLink, linkButton, mayOperate, notice, pageHead, section } from "../parts.js";
import { href } from "../route.js";
import { editor } from "./editor.js";
import { pageOf, shortName, styledName } from "./naming.js";
import { panes, verdict } from "./review.js";
import { listPage, searchOf } from "./search.js";

/** @param {Visit} visit @returns {Promise<View>} */
export async function taxonPage({ id, query, user, signal }) {
  const place = { store: query.store, column: query.column };
  /** @type {Treatment} */
  const first = await get(`taxa/${encodeURIComponent(id)}`, place, signal);
  const { taxon, withdrawn } = first;
  const [features, history] = [h("div"), h("div")];
  let editing = new AbortController();

  /** @param {Treatment} treatment */
  function show(treatment) {
    editing.abort();
    editing = new AbortController();
    const { taxon, reading, correction } = treatment;
    replace(
      features,
      verdict(reading, [["Review", correction && h("span", { role: "status" }, story(correction))], ...origin(taxon)]),
      mayOperate(user)
        ? editor(treatment, place, show, AbortSignal.any([signal, editing.signal]))
        : panes(taxon.description, reading?.values, reading?.doubts ?? []),
    );
    replace(history, otherVersions(treatment));
  }

  show(first);
  return {
    title: shortName(taxon, taxon.nomenclature),
    content: [
      backLink(listPage(query) === "review" ? "Review" : "Taxa", href(listPage(query), "", query)),
      pageHead(
        styledName(taxon, taxon.nomenclature),
        h("span", { class: "one-line" }, taxon.nomenclature),
        nextLink(id, query, signal),
      ),
      withdrawn && notice("warn", "This taxon is no longer in its article, so searches and exports leave it out."),
      taxon.flags.map((flag) => notice("warn", h("strong", {}, flag), " ", explain(flag))),
      features,
      taxon.nomenclature && section("Name as printed", h("p", { class: "card nomenclature" }, taxon.nomenclature)),
      taxon.diagnosis && section("Diagnosis", h("p", { class: "card prose" }, taxon.diagnosis)),
      history,
    ],
  };
}

/** A store's first search takes long, so the page neither waits for this link nor fails with it. @param {string} id @param {Values} query @param {AbortSignal} signal */
function nextLink(id, query, signal) {
  const next = h("span");
  get("taxa", { ...searchOf(query), order: query.order, after: id, limit: 1, wait: 10 }, signal).then(
    (/** @type {TaxonListing} */ { items, indexing }) =>
      replace(next, !indexing && items.map((following) => linkButton("Next taxon", href("taxa", following.id, query)))),
    () => next.remove(),
  );
  addEventListener(
    "keydown",
    ({ key, ctrlKey, metaKey, altKey }) => {
      if (key === "n" && !ctrlKey && !metaKey && !altKey && !document.querySelector("dialog")) {
        next.querySelector("a")?.click();
      }
    },
    { signal },
  );
  return next;
}

/** @param {Taxon} taxon @returns {[string, Content][]} */
function origin(taxon) {
  const { docId, url, dbName, publication } = taxon.source;
  const { doi, title, year } = publication;
  const article = [dbName, docId].filter(Boolean).join(" / ");
  const link = (/** @type {string} */ href, /** @type {string} */ text) => h("a", { href, rel: "noreferrer" }, text);
  return [
    ["Source", url && /^https?:\/\//i.test(url) ? link(url, article || url) : article || url],
    ["Page", pageOf(taxon)],
    ["Line", taxon.position.line?.toString()],
    ["Article", [title, year && `(${year})`].filter(Boolean).join(" ")],
    ["DOI", doi && link(`https://doi.org/${doi.split("/").map(encodeURIComponent).join("/")}`, doi)],
  ];
}

/** @param {Correction} correction */
const story = ({ kind, by, at }) => (by && at ? `${kind} by ${by}, ${moment(at)}` : "edited in the store");

/** @param {Treatment} treatment */
function otherVersions({ modelFeatures, earlierCorrections }) {
  const fold = (/** @type {string} */ title, /** @type {unknown} */ features) =>
    h("details", {}, h("summary", {}, title), h("pre", {}, JSON.stringify(features, null, 2)));
  const versions = [
    ...(modelFeatures ? [fold("The model's own features", modelFeatures)] : []),
    ...earlierCorrections.toReversed().map((earlier) => fold(`Earlier: ${story(earlier)}`, earlier.features)),
  ];
  return versions.length > 0 && section("Other versions", h("div", { class: "card stack" }, versions));
}
