import { ApiError, get, messageOf } from "./api.js";
import { byId, h, replace, update } from "./dom.js";
import { executionPage } from "./jobs/execution.js";
import { launchPage } from "./jobs/launch.js";
import { jobsPage } from "./jobs/list.js";
import { button, emptyState, linkButton, mayOperate } from "./parts.js";
import { currentRoute, href } from "./route.js";
import { queuePage, taxaPage } from "./taxa/list.js";
import { listPage } from "./taxa/search.js";
import { taxonPage } from "./taxa/taxon.js";
import { tryPage } from "./taxa/try.js";

const SECTIONS = { jobs: "Jobs", taxa: "Taxa", review: "Review", try: "Try it" };
const FOR_OPERATORS = ["launch", "review", "try"];

/** @type {Map<string, (visit: Visit) => Promise<View>>} */
const PAGES = new Map(
  Object.entries({
    jobs: (/** @type {Visit} */ visit) => (visit.id ? executionPage(visit) : jobsPage(visit)),
    taxa: (/** @type {Visit} */ visit) => (visit.id ? taxonPage(visit) : taxaPage(visit)),
    review: queuePage,
    launch: launchPage,
    try: tryPage,
  }),
);

const main = byId("page");
let leaving = new AbortController();
/** @type {User | undefined} */
let user;

async function show() {
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  main.ariaBusy = "true";
  const view = await open(signal).catch(failure);
  if (!signal.aborted) {
    document.title = `${view.title} · taxabatch`;
    update(byId("outage"));
    replace(main, view.content);
    main.ariaBusy = "false";
    main.focus({ preventScroll: true });
    scrollTo(0, 0);
  }
}

/** @param {AbortSignal} signal */
async function open(signal) {
  const { page, id, query } = currentRoute();
  user ??= /** @type {User} */ (await get("me"));
  showSections(user, page === "launch" ? "jobs" : page === "taxa" ? listPage(query) : page);
  const render = PAGES.get(page);
  if (!render) {
    throw new ApiError(404, "The console has no page at this address.");
  }
  if (FOR_OPERATORS.includes(page) && !mayOperate(user)) {
    throw new ApiError(403, "This page needs the role operator, and yours is viewer. An admin can give you that role.");
  }
  return render({ id, query, user, signal });
}

/** @param {User} user @param {string} current */
function showSections(user, current) {
  update(byId("user"), user.name, user.name !== user.role && ` · ${user.role}`);
  update(
    byId("sections"),
    Object.entries(SECTIONS)
      .filter(([page]) => mayOperate(user) || !FOR_OPERATORS.includes(page))
      .map(([page, label]) => h("a", { href: href(page), "aria-current": page === current && "page" }, label)),
  );
}

/** @param {unknown} error @returns {View} */
function failure(error) {
  const status = error instanceof ApiError ? error.status : 500;
  const lasting = [400, 403, 404].includes(status);
  const title = lasting ? (status === 403 ? "Not allowed" : "Not found") : "This page could not be loaded";
  const way = lasting ? linkButton("Go to jobs", href("jobs")) : button("Try again", show);
  return { title, content: emptyState(title, messageOf(error), way) };
}

addEventListener("hashchange", show);
show();
