import { h } from "../dom.js";

const LONGEST = 90;
const RANK = /( (?:subsp|ssp|var|f|subg|subgen|sect)\. )/;

/** The name without authors and citation, or else the start of what is printed. @param {Found} taxon @param {string} printed */
export function shortName({ id, name }, printed) {
  const line = printed.replace(/\s+/g, " ").trim();
  if (name.genus) {
    return `${name.genus} ${name.epithet ?? ""}`.trim();
  }
  const letters = [...line];
  return letters.length > LONGEST ? `${letters.slice(0, LONGEST).join("")}…` : line || id;
}

/** @param {Found} taxon @param {string} printed */
export function styledName(taxon, printed) {
  const parts = shortName(taxon, printed).split(RANK);
  return h(
    taxon.name.genus ? "i" : "span",
    { class: "name" },
    parts.map((part, index) => (index % 2 ? h("span", {}, part) : part)),
  );
}

/** @param {Found} taxon */
export function pageOf({ position }) {
  return position.printedPage ?? position.page?.toString();
}
