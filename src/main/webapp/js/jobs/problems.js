import { get, messageOf } from "../api.js";
import { explain } from "../codes.js";
import { h, update } from "../dom.js";
import { commonestFirst, number, sum } from "../format.js";
import { button, notice, section, table } from "../parts.js";
import { href } from "../route.js";

const AT_FIRST = 5;
const AT_A_TIME = 50;

/** The items that gave no clean result, by cause. @param {string} path @param {Query} taxa the store and column @param {AbortSignal} signal */
export function problemsPanel(path, taxa, signal) {
  const element = h("div");
  /** @type {Execution} */
  let execution;
  /** @type {{cause: string, items: Problem[]}} */
  let shown = { cause: "", items: [] };
  const available = () => (shown.cause ? (execution.problems[shown.cause] ?? 0) : sum(execution.problems));

  /** @param {number} limit */
  async function load(limit) {
    const asked = shown;
    /** @type {Page<Problem>} */
    const page = await get(`${path}/problems`, { cause: asked.cause, after: asked.items.at(-1)?.id, limit }, signal);
    if (asked === shown) {
      shown = { cause: asked.cause, items: [...asked.items, ...page.items] };
      render();
    }
  }

  /** @param {number} limit */
  const more = (limit) => load(limit).catch((error) => element.append(notice("bad", messageOf(error))));

  /** @param {string} cause @param {number} count */
  function chip(cause, count) {
    const onclick = () => {
      shown = { cause, items: [] };
      more(AT_FIRST);
    };
    return h(
      "button",
      { type: "button", class: "chip", "aria-pressed": String(cause === shown.cause), onclick },
      cause || "all",
      " ",
      h("strong", {}, number(count)),
    );
  }

  /** @param {Problem} problem */
  function row({ item, cause, detail }) {
    const isTaxon = taxa.store && /^taxon_\w+$/.test(item);
    return [
      isTaxon ? h("a", { class: "one-line", href: href("taxa", item, taxa) }, item) : item,
      h("span", { class: "tag warn" }, cause),
      explain(detail),
    ];
  }

  function render() {
    const rest = available() - shown.items.length;
    update(
      element,
      sum(execution.problems) > 0 &&
        section(
          "Problems",
          h(
            "div",
            { class: "chips" },
            chip("", sum(execution.problems)),
            commonestFirst(execution.problems).map(([cause, count]) => chip(cause, count)),
          ),
          table("problems", ["Item", "Cause", "What happened"], shown.items.map(row)),
          h(
            "div",
            { class: "pager" },
            rest > 0 && button(`Show ${Math.min(rest, AT_A_TIME)} more`, () => more(AT_A_TIME)),
          ),
        ),
    );
  }

  /** @param {Execution} latest */
  async function refresh(latest) {
    execution = latest;
    if (shown.items.length < Math.min(AT_FIRST, available())) {
      await load(AT_FIRST - shown.items.length);
    } else {
      render();
    }
  }

  return { element, refresh };
}
