import { get } from "../api.js";
import { explain } from "../codes.js";
import { h, replace } from "../dom.js";
import { backLink, linkButton, notice, pageHead, section } from "../parts.js";
import { href } from "../route.js";
import { pageOf, shortName, styledName } from "./naming.js";
import { review } from "./review.js";

/** @param {Visit} visit @returns {Promise<View>} */
export async function taxonPage({ id, query, signal }) {
  /** @type {Treatment} */
  const { taxon, reading, withdrawn } = await get(
    `taxa/${encodeURIComponent(id)}`,
    { store: query.store, column: query.column },
    signal,
  );
  const { docId, url, dbName } = taxon.source;
  const article = [dbName, docId].filter(Boolean).join(" / ");
  const source =
    url && /^https?:\/\//i.test(url) ? h("a", { href: url, rel: "noreferrer" }, article || url) : article || url;

  // A search can take long in a large database, so the page neither waits for this link nor fails with it.
  const next = h("span");
  get("taxa", { ...query, after: id, limit: 1 }, signal).then(
    (/** @type {Page<Heading>} */ page) =>
      replace(
        next,
        page.items.map((following) => linkButton("Next taxon", href("taxa", following.id, query))),
      ),
    () => next.remove(),
  );

  return {
    title: shortName(taxon, taxon.nomenclature),
    content: [
      backLink("Taxa", href("taxa", "", query)),
      pageHead(styledName(taxon, taxon.nomenclature), h("span", { class: "one-line" }, taxon.nomenclature), next),
      withdrawn && notice("warn", "This taxon is no longer in its article, so searches and exports leave it out."),
      taxon.flags.map((flag) => notice("warn", h("strong", {}, flag), " ", explain(flag))),
      review(taxon.description, reading, [
        ["Source", source],
        ["Page", pageOf(taxon)],
        ["Line", taxon.position.line?.toString()],
      ]),
      taxon.nomenclature && section("Name as printed", h("p", { class: "card nomenclature" }, taxon.nomenclature)),
      taxon.diagnosis && section("Diagnosis", h("p", { class: "card prose" }, taxon.diagnosis)),
    ],
  };
}
