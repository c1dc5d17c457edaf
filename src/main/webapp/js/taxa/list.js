import { ApiError, get, messageOf, remove } from "../api.js";
import { h, replace } from "../dom.js";
import { counted, number } from "../format.js";
import { jobWith, parameterOf, USUAL_STORE } from "../kinds.js";
import { bar, button, confirmed, emptyState, linkButton, mayOperate, notice, pageHead, pager } from "../parts.js";
import { href, remember } from "../route.js";
import { download } from "./download.js";
import { filterBar } from "./filters.js";
import { sporePlot } from "./plot.js";
import { taxonTable } from "./rows.js";
import { listPage, QUEUE, searchOf } from "./search.js";
import { traitPanel } from "./traits.js";

/** Seconds to wait for a store's index before showing what there is so far. */
const PATIENCE = 2;

/** @param {Visit} visit */
export const queuePage = (visit) => taxaPage({ ...visit, query: { ...visit.query, ...QUEUE } });

/** @param {Visit} visit @returns {Promise<View>} */
export async function taxaPage({ query, user, signal }) {
  /** @type {string[]} */
  const stores = await get("stores", {}, signal);
  const store =
    query.store ??
    sessionStorage.getItem("store") ??
    (stores.includes(USUAL_STORE) ? USUAL_STORE : (stores[0] ?? USUAL_STORE));
  const isQueue = listPage(query) === "review";
  const fixed = { ...(isQueue && QUEUE), ...(query.column && { column: query.column }) };
  const filters = filterBar({ ...query, store }, stores, changed);
  const traits = traitPanel(query, changed);
  const [results, actions] = [h("div", { id: "results" }), h("div", { class: "actions" })];
  const drawing = h("div");
  const plot = h(
    "details",
    { class: "card plot", open: Boolean(query.traits) },
    h("summary", {}, "Spore length against width"),
    drawing,
  );
  let searching = new AbortController();
  /** @type {Values} */
  let shown = {};

  function changed() {
    /** @type {Values} */
    const wanted = { ...filters.values(), ...traits.values(), ...fixed };
    if (!signal.aborted && wanted.store && href("", "", wanted) !== href("", "", shown)) {
      plot.open ||= Boolean(wanted.traits && !shown.traits);
      remember(listPage(wanted), wanted);
      results.ariaBusy = "true";
      search(wanted);
    }
  }

  /** @param {Values} wanted */
  async function search(wanted) {
    shown = wanted;
    searching.abort();
    searching = new AbortController();
    const current = AbortSignal.any([signal, searching.signal]);
    const content = await found(wanted, current).catch(failure);
    if (!current.aborted) {
      replace(results, content);
      replace(
        actions,
        user.role === "admin" && !isQueue && stores.includes(wanted.store) && deleteButton(wanted.store, results),
      );
      results.ariaBusy = "false";
    }
  }

  /** @param {Values} wanted @param {AbortSignal} current */
  async function found(wanted, current) {
    if (wanted.store === USUAL_STORE && !stores.includes(USUAL_STORE)) {
      traits.element.hidden = true;
      return unfilled(wanted.store, user);
    }
    const asked = { ...searchOf(wanted), wait: PATIENCE };
    /** @type {[TaxonListing, Overview]} */
    const [page, overview] = await Promise.all([
      get("taxa", { ...asked, order: wanted.order, after: wanted.after }, current),
      get("search/overview", asked, current),
    ]);
    sessionStorage.setItem("store", wanted.store);
    filters.offerFlags(overview.flags);
    traits.count(overview.characters);
    traits.element.hidden = false;
    if (page.indexing) {
      setTimeout(() => current.aborted || search(wanted), 1000);
    }
    const notices = [page.notice && notice("warn", page.notice), page.indexing && indexing(page.indexing)];
    if (page.items.length === 0) {
      return [notices, !page.indexing && (await nothing(wanted, user))];
    }
    const draw = () =>
      replace(drawing, plot.open && sporePlot(overview, wanted.traits ?? "", (id) => href("taxa", id, wanted)));
    plot.ontoggle = draw;
    draw();
    return [
      notices,
      h(
        "div",
        { class: "found" },
        h("h2", { role: "status" }, counted(page.total, "taxon", "taxa"), isQueue && " to review"),
        button("Download…", () => download(wanted, page.total)),
      ),
      !isQueue && plot,
      taxonTable(page.items, wanted),
      pager(listPage(wanted), wanted, page.next),
    ];
  }

  traits.element.hidden = true;
  await search({ ...query, store });
  const [title, purpose] = isQueue
    ? ["Review", "The least sure taxa come first. Each leaves the queue when it is accepted or corrected."]
    : ["Taxa", "Find taxa by name or by trait, and open one to check each feature against its text."];
  return {
    title,
    content: [
      pageHead(title, purpose, actions),
      query.column &&
        notice("plain", `Each taxon opens with the features in ${query.column}. This list goes by features_json.`),
      filters.element,
      h("div", { class: "finder" }, traits.element, results),
    ],
  };
}

/** @param {{done: number, total: number}} progress */
function indexing({ done, total }) {
  return notice(
    "plain",
    `The store is being indexed, so this list is not complete yet: ${number(done)} of ${number(total)} documents.`,
    bar(Math.min(1, done / (total || 1)), "busy"),
  );
}

/** @param {Values} query @param {User} user */
function nothing(query, user) {
  const isQueue = listPage(query) === "review";
  if (query.name || query.status || query.flag || query.traits || query.after || (query.review && !isQueue)) {
    return emptyState("No taxon matches", "Try a shorter part of the name, a wider range or fewer filters.");
  }
  return isQueue
    ? emptyState("Nothing to review", "Every translated taxon of this store has been accepted or corrected.")
    : unfilled(query.store, user);
}

/** @param {string} store @param {User} user */
async function unfilled(store, user) {
  const job = mayOperate(user) ? jobWith(await get("jobs"), "SOURCE", "STORE") : undefined;
  const parameter = parameterOf(job, "STORE");
  return emptyState(
    "No taxa yet",
    `A job that reads articles fills ${store}.`,
    job && parameter && linkButton("Add articles", href("launch", job.name, { [parameter.name]: store }), "primary"),
  );
}

/** @param {unknown} error */
function failure(error) {
  const absent = error instanceof ApiError && error.status === 404;
  return emptyState(absent ? "No such store" : "The store could not be searched", messageOf(error));
}

/** @param {string} store @param {HTMLElement} results where a refusal is shown */
function deleteButton(store, results) {
  return button("Delete store", async () => {
    const consequence = "Its taxa go, with their translations and everyone's corrections. This cannot be undone.";
    if (await confirmed(`Delete ${store}?`, consequence, "Delete")) {
      try {
        await remove(`stores/${encodeURIComponent(store)}`);
        sessionStorage.removeItem("store");
        remember("taxa", {});
        dispatchEvent(new Event("hashchange"));
      } catch (error) {
        results.prepend(notice("bad", messageOf(error)));
      }
    }
  });
}
