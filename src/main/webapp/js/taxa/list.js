import { ApiError, get, messageOf } from "../api.js";
import { explain, FLAGS, STATUSES } from "../codes.js";
import { h, replace } from "../dom.js";
import { percent } from "../format.js";
import { labelled, select, valuesOf } from "../forms.js";
import { badge, bar, emptyState, linkButton, mayOperate, notice, pageHead, pager, table } from "../parts.js";
import { href, remember } from "../route.js";
import { pageOf, styledName } from "./naming.js";

const USUAL_STORE = "embedded:taxa";
const TYPING_PAUSE = 200;

/** @param {Visit} visit @returns {Promise<View>} */
export async function taxaPage({ query, user, signal }) {
  /** @type {string[]} */
  const stores = await get("stores", {}, signal);
  const store =
    query.store ??
    sessionStorage.getItem("store") ??
    (stores.includes(USUAL_STORE) ? USUAL_STORE : (stores[0] ?? USUAL_STORE));
  const results = h("div", { id: "results" });
  let searching = new AbortController();

  /** @param {Values} wanted */
  async function search(wanted) {
    searching.abort();
    searching = new AbortController();
    const current = AbortSignal.any([signal, searching.signal]);
    results.ariaBusy = "true";
    const content = await found(wanted, user, stores, current);
    if (!current.aborted) {
      replace(results, content);
      results.ariaBusy = "false";
    }
  }

  const filters = h(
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
    labelled("Status", select("status", [["", "Any status"], ...options(STATUSES)], query.status)),
    labelled("Flag", select("flag", [["", "Any flag"], ...options(Object.keys(FLAGS))], query.flag)),
    storePicker(store, stores),
  );
  let asked = "";
  let pause = 0;
  filters.oninput = filters.onchange = (event) => {
    // Half a store's name would only be refused.
    if (event.type === "input" && /** @type {HTMLInputElement} */ (event.target).name !== "name") {
      return;
    }
    clearTimeout(pause);
    pause = setTimeout(
      () => {
        /** @type {Values} */
        const wanted = { ...valuesOf(filters), ...(query.column && { column: query.column }) };
        if (!signal.aborted && wanted.store && asked !== JSON.stringify(wanted)) {
          asked = JSON.stringify(wanted);
          remember("taxa", wanted);
          search(wanted);
        }
      },
      event.type === "input" ? TYPING_PAUSE : 0,
    );
  };
  filters.onsubmit = (event) => event.preventDefault();

  await search({ ...query, store });
  const column =
    query.column &&
    notice(
      "plain",
      `Each taxon opens with the features in ${query.column}. This list shows the status and coverage of features_json.`,
    );
  return {
    title: "Taxa",
    content: [pageHead("Taxa", "Open a taxon to check each feature against its text."), column, filters, results],
  };
}

/** The embedded stores can be listed; a database has to be typed. @param {string} store @param {string[]} stores */
function storePicker(store, stores) {
  const known = select("store", [...options([...new Set([...stores, store])]), ["", "Another…"]], store);
  const typed = h("input", { name: "store", placeholder: "couchdb:DB", spellcheck: "false", disabled: true });
  const another = labelled("Database", typed);
  another.hidden = true;
  known.onchange = () => {
    another.hidden = typed.disabled = known.value !== "";
    typed.focus();
  };
  return [labelled("Store", known), another];
}

/** @param {Values} query @param {User} user @param {string[]} stores @param {AbortSignal} signal */
async function found(query, user, stores, signal) {
  const launch =
    mayOperate(user) &&
    linkButton("Launch taxa-pipeline", href("launch", "taxa-pipeline", { store: query.store }), "primary");
  const unfilled = emptyState(
    "No taxa yet",
    `taxa-pipeline or extract-taxa fills ${query.store} from annotated articles.`,
    launch,
  );
  if (query.store === USUAL_STORE && !stores.includes(USUAL_STORE)) {
    return unfilled;
  }
  try {
    /** @type {Page<Heading>} */
    const page = await get("taxa", query, signal);
    sessionStorage.setItem("store", query.store);
    if (page.items.length) {
      return [
        table(
          "taxa",
          ["Taxon", "Status", "Coverage", "Flags", "Source"],
          page.items.map((taxon) => row(taxon, query)),
        ),
        pager("taxa", query, page.next),
      ];
    }
    const filtered = query.name || query.status || query.flag || query.after;
    return filtered
      ? emptyState("No taxon matches", "Try a shorter part of the name, or another status or flag.")
      : unfilled;
  } catch (error) {
    return emptyState(
      error instanceof ApiError && error.status === 404 ? "No such store" : "The store could not be searched",
      messageOf(error),
    );
  }
}

/** @param {Heading} taxon @param {Values} query */
function row(taxon, query) {
  const page = pageOf(taxon);
  return [
    [
      h("a", { class: "row-link", href: href("taxa", taxon.id, query) }, styledName(taxon, taxon.taxon)),
      h("small", { class: "one-line" }, taxon.name.authors),
    ],
    badge(taxon.status ?? "untranslated"),
    taxon.coverage !== undefined && h("span", { class: "share" }, bar(taxon.coverage), percent(taxon.coverage)),
    taxon.flags.map((flag) => [h("span", { class: "tag warn", title: explain(flag) }, flag), " "]),
    h("span", { class: "muted" }, taxon.source.docId, page && `, p.\u00a0${page}`),
  ];
}

/** @param {string[]} values @returns {[string, string][]} */
const options = (values) => values.map((value) => [value, value]);
