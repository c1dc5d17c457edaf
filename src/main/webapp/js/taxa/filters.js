import { FLAGS } from "../codes.js";
import { h } from "../dom.js";
import { labelled, select, valuesOf } from "../forms.js";
import { TRANSLATION_STATUSES } from "../statuses.js";
import { QUEUE } from "./search.js";

const TYPING_PAUSE = 200;
/** @type {[string, string][]} */
const REVIEWS = [
  ["", "Any"],
  [QUEUE.review, "To review"],
  ["accepted", "Accepted"],
  ["corrected", "Corrected"],
  ["outdated", "Outdated"],
];

/** The filters by name, status, flag, review and store. @param {Values} query @param {string[]} stores @param {() => void} changed */
export function filterBar(query, stores, changed) {
  const flags = select("flag", [["", "Any flag"], ...options([...Object.keys(FLAGS), query.flag])], query.flag);
  const element = h(
    "form",
    { class: "filters", role: "search" },
    labelled(
      "Name",
      h("input", {
        name: "name",
        type: "search",
        value: query.name,
        maxlength: 200,
        placeholder: "Genus, epithet or author",
        autocomplete: "off",
      }),
    ),
    labelled("Status", select("status", [["", "Any status"], ...options(TRANSLATION_STATUSES)], query.status)),
    labelled("Flag", flags),
    query.order !== QUEUE.order && labelled("Review", select("review", REVIEWS, query.review)),
    storePicker(query.store, stores),
  );
  let pause = 0;
  element.oninput = element.onchange = (event) => {
    // Half a store's name would only be refused.
    if (event.type === "change" || /** @type {HTMLInputElement} */ (event.target).name === "name") {
      clearTimeout(pause);
      pause = setTimeout(changed, event.type === "input" ? TYPING_PAUSE : 0);
    }
  };
  element.onsubmit = (event) => event.preventDefault();

  /** A store may have flags that the console has no words for. @param {Counts} found */
  function offerFlags(found) {
    const offered = [...flags.options].map(({ value }) => value);
    flags.append(...Object.keys(found).flatMap((flag) => (offered.includes(flag) ? [] : [new Option(flag)])));
  }

  return { element, offerFlags, values: () => valuesOf(element) };
}

/** The embedded stores can be listed; a database has to be typed. @param {string} store @param {string[]} stores */
function storePicker(store, stores) {
  const known = select("store", [...options([...stores, store]), ["", "Another…"]], store);
  const typed = h("input", { name: "store", placeholder: "couchdb:DB", spellcheck: "false", disabled: true });
  const another = labelled("Database", typed);
  another.hidden = true;
  known.onchange = () => {
    another.hidden = typed.disabled = known.value !== "";
    typed.focus();
  };
  return [labelled("Store", known), another];
}

/** @param {string[]} values @returns {[string, string][]} */
const options = (values) => [...new Set(values.filter(Boolean))].map((value) => [value, value]);
