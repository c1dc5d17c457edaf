import { h } from "./dom.js";
import { href } from "./route.js";
import { statusLabel, tone } from "./statuses.js";

/** The cursor of the page before each page, as the API pages forward only. @type {Map<string, string | undefined>} */
const before = new Map();

/** @param {User} user */
export const mayOperate = (user) => user.role !== "viewer";

/** @param {string} status */
export const badge = (status) => h("span", { class: `badge ${tone(status)}` }, statusLabel(status));

/** @param {string} label @param {() => unknown} onclick */
export const button = (label, onclick, kind = "") =>
  h("button", { type: "button", class: `button ${kind}`, onclick }, label);

/** @param {string} label @param {string} target */
export const linkButton = (label, target, kind = "") => h("a", { class: `button ${kind}`, href: target }, label);

/** @param {string} label @param {string} target */
export const backLink = (label, target) => h("a", { class: "back", href: target }, label);

/** @param {Content} title @param {Content} subtitle @param {Content[]} actions */
export function pageHead(title, subtitle, ...actions) {
  return h(
    "div",
    { class: "page-head" },
    h("div", {}, h("h1", {}, title), h("p", { class: "muted" }, subtitle)),
    h("div", { class: "actions" }, actions),
  );
}

/** @param {string} title @param {Content[]} content */
export const section = (title, ...content) => h("section", { "aria-label": title }, h("h2", {}, title), content);

/** @param {string} title @param {Content} advice @param {Content} [way] */
export function emptyState(title, advice, way) {
  return h("div", { class: "card empty" }, h("h2", {}, title), h("p", { class: "muted" }, advice), way);
}

/** @param {"bad" | "warn" | "plain"} kind @param {Content[]} content */
export function notice(kind, ...content) {
  return h("div", { class: `notice ${kind}`, role: kind === "bad" && "alert" }, content);
}

/** @param {number} share from 0 to 1 */
export function bar(share, kind = "good") {
  return h("span", { class: `bar ${kind}`, style: `--share: ${share}`, "aria-hidden": "true" });
}

/** Pairs without a value are left out. @param {[string, Content][]} pairs */
export function facts(pairs, kind = "facts") {
  return h(
    "dl",
    { class: kind },
    pairs.map(([name, value]) => value && h("div", {}, h("dt", {}, name), h("dd", {}, value))),
  );
}

/** @param {string} kind @param {string[]} columns @param {Content[][]} rows */
export function table(kind, columns, rows) {
  return h(
    "div",
    { class: "card flush" },
    h(
      "table",
      { class: kind },
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          columns.map((column) => h("th", { scope: "col" }, column)),
        ),
      ),
      h(
        "tbody",
        {},
        rows.map((cells) =>
          h(
            "tr",
            {},
            cells.map((cell) => h("td", {}, cell)),
          ),
        ),
      ),
    ),
  );
}

/** @param {string} page @param {Values} query @param {string | undefined} next */
export function pager(page, query, next) {
  const link = (/** @type {string | undefined} */ after) => href(page, "", { ...query, after });
  if (next) {
    before.set(link(next), query.after);
  }
  const previous = before.get(link(query.after));
  return h(
    "nav",
    { class: "pager", "aria-label": "Pages" },
    query.after && linkButton("First", link(undefined)),
    query.after && before.has(link(query.after)) && linkButton("Previous", link(previous)),
    next && linkButton("Next", link(next)),
  );
}

/** Shows a dialog until `close` is called or Escape is pressed. `closed` gives what `close` was given. @param {string} title @param {string} kind @param {Content[]} content */
export function dialog(title, kind, ...content) {
  const element = h("dialog", { class: `card ${kind}`, "aria-label": title }, h("h2", {}, title), content);
  const close = (answer = "") => element.close(answer);
  document.body.append(element);
  element.showModal();
  addEventListener("hashchange", () => close(), { once: true });
  /** @type {Promise<string>} */
  const closed = new Promise((resolve) => {
    element.onclose = () => {
      element.remove();
      resolve(element.returnValue);
    };
  });
  return { close, closed };
}

/** @param {string} question @param {string} consequence @param {string} verb @returns {Promise<boolean>} */
export async function confirmed(question, consequence, verb) {
  const actions = [button("Cancel", () => close()), button(verb, () => close(verb), "danger")];
  const { close, closed } = dialog(
    question,
    "",
    h("p", { class: "muted" }, consequence),
    h("div", { class: "actions" }, actions),
  );
  return (await closed) === verb;
}
