import { h } from "../dom.js";
import { commonestFirst, number, percent } from "../format.js";
import { bar, section } from "../parts.js";
import { href } from "../route.js";
import { tone, TRANSLATION_STATUSES } from "../statuses.js";

const COMMONEST = 8;

/** Charts of the step that judged the translations, if there is one. @param {Execution} execution @param {Query} taxa */
export function quality(execution, { store, column }) {
  const summary = execution.steps.findLast((step) => step.summary.statuses)?.summary;
  if (!summary?.total) {
    return undefined;
  }
  const { total, valid = 0, statuses = {}, coverage = {}, structures = {}, attributes = {} } = summary;
  // The search knows the status of the usual column only.
  const label = (/** @type {string} */ status) =>
    store && !column ? h("a", { href: href("taxa", "", { store, status }) }, status) : status;
  return section(
    "Quality",
    h(
      "div",
      { class: "charts" },
      chart(
        "Statuses",
        `Of ${number(total)} translated`,
        h("p", { class: "headline" }, h("strong", {}, percent(valid / total)), " valid"),
        bars(
          TRANSLATION_STATUSES.map((status) => [label(status), statuses[status] ?? 0, tone(status)]),
          total,
        ),
      ),
      chart("Coverage", "Descriptions, by the share of their text that features cover", histogram(coverage)),
      chart("Structures", "Descriptions that have each", commonest(structures)),
      chart("Attributes", "Values of each", commonest(attributes)),
    ),
  );
}

/** @param {string} title @param {string} meaning @param {Content[]} content */
function chart(title, meaning, ...content) {
  return h(
    "figure",
    { class: "card", "aria-label": title },
    h("figcaption", {}, h("h3", {}, title), h("small", {}, meaning)),
    content,
  );
}

/** @param {Counts} counts */
function commonest(counts) {
  const top = commonestFirst(counts).slice(0, COMMONEST);
  return top.length ? bars(top, top[0][1]) : h("p", { class: "muted" }, "None were found.");
}

/** @param {[label: Content, count: number, tone?: string][]} rows @param {number} full */
function bars(rows, full) {
  return h(
    "ul",
    { class: "bars" },
    rows.map(([label, count, kind]) =>
      h(
        "li",
        {},
        h("span", { class: "one-line", title: typeof label === "string" && label }, label),
        bar(count / full, kind),
        h("span", {}, number(count)),
      ),
    ),
  );
}

/** @param {Counts} counts by the tenth that they start at, from "0%" to "90%" */
function histogram(counts) {
  const most = Math.max(1, ...Object.values(counts));
  const columns = Array.from({ length: 10 }, (_, tenth) => {
    const count = counts[`${tenth * 10}%`] ?? 0;
    const words = `${tenth * 10}–${tenth * 10 + 10}%: ${number(count)}`;
    return h(
      "li",
      { style: `--share: ${count / most}`, title: words, "aria-label": words },
      count === most && h("span", {}, number(count)),
    );
  });
  return [
    h("ol", { class: "histogram" }, columns),
    h(
      "p",
      { class: "axis", "aria-hidden": "true" },
      ["0%", "50%", "100%"].map((tick) => h("span", {}, tick)),
    ),
  ];
}
