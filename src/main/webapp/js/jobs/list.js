import { get, messageOf, watch } from "../api.js";
import { h, update } from "../dom.js";
import { counted, moment, sum } from "../format.js";
import { labelled, select, valuesOf } from "../forms.js";
import { given } from "../kinds.js";
import { badge, emptyState, linkButton, mayOperate, notice, pageHead, pager, table } from "../parts.js";
import { href, remember } from "../route.js";
import { EXECUTION_STATUSES, isRunning, statusLabel } from "../statuses.js";
import { progress, timeTaken } from "./progress.js";

/** @param {Visit} visit @returns {Promise<View>} */
export async function jobsPage({ query, user, signal }) {
  /** @type {Job[]} */
  const jobs = await get("jobs", {}, signal);
  const failures = h("div");
  const results = h("div");

  async function refresh() {
    const asked = query;
    /** @type {Page<Execution>[]} */
    const [page, failed] = await Promise.all([
      get("executions", { ...asked, limit: 25 }, signal),
      get("executions", { status: "FAILED", limit: 10 }, signal),
    ]);
    if (asked === query) {
      update(failures, waiting(failed.items.filter((execution) => !execution.restartedAs).slice(0, 3)));
      update(
        results,
        page.items.length ? executions(page.items, jobs) : nothing(query, user),
        pager("jobs", query, page.next),
      );
    }
    return page.items.some(isRunning);
  }

  await refresh();
  const filters = h(
    "form",
    { class: "filters", "aria-label": "Filters" },
    labelled("Job", select("job", [["", "All jobs"], ...jobs.map(({ name }) => option(name, name))], query.job)),
    labelled(
      "Status",
      select(
        "status",
        [["", "Any status"], ...EXECUTION_STATUSES.map((status) => option(status, statusLabel(status)))],
        query.status,
      ),
    ),
  );
  filters.onchange = () => {
    query = valuesOf(filters);
    remember("jobs", query);
    refresh().catch((error) => update(results, notice("bad", messageOf(error))));
  };
  watch(signal, refresh);
  const launch = mayOperate(user) && linkButton("Launch a job", href("launch"), "primary");
  return {
    title: "Jobs",
    content: [
      pageHead("Jobs", "Every execution on this server, the newest first.", launch),
      failures,
      filters,
      results,
    ],
  };
}

/** @param {Execution[]} failed */
function waiting(failed) {
  return (
    failed.length > 0 &&
    notice(
      "bad",
      h("strong", {}, "Failed and not restarted"),
      failed.map(({ id, job, failure }) =>
        h("p", { class: "one-line" }, h("a", { href: href("jobs", id) }, `${job} #${id}`), " ", failure),
      ),
    )
  );
}

/** @param {Execution[]} items @param {Job[]} jobs */
function executions(items, jobs) {
  return table(
    "executions",
    ["Execution", "Status", "Problems", "Progress", "Launched"],
    items.map((execution) => {
      const { id, job, restartedAs } = execution;
      const step = execution.steps.at(-1);
      const problems = sum(execution.problems);
      const took = timeTaken(execution);
      const outcome = restartedAs ? `restarted as #${restartedAs}` : took && `took ${took}`;
      const subject = given(
        execution,
        jobs.find(({ name }) => name === job),
        "SOURCE",
        "PATH",
        "STORE",
      );
      return [
        [
          h("a", { class: "row-link", href: href("jobs", id) }, job, h("span", { class: "muted" }, ` #${id}`)),
          h("small", { class: "one-line" }, subject),
        ],
        badge(execution.status),
        problems > 0 && h("span", { class: "tag warn" }, counted(problems, "problem")),
        step && isRunning(execution) ? progress(step, step.name) : h("span", { class: "muted" }, outcome),
        [moment(execution.created), h("small", {}, execution.user)],
      ];
    }),
  );
}

/** @param {Values} query @param {User} user */
function nothing(query, user) {
  if (query.job || query.status || query.after) {
    return emptyState("No execution matches", "Choose another job or status.");
  }
  return emptyState(
    "No job has run yet",
    mayOperate(user)
      ? "Launch a job on your articles, and watch it here."
      : "Executions appear here once an operator launches a job.",
  );
}

/** @param {string} value @param {string} label @returns {[string, string]} */
const option = (value, label) => [value, label];
