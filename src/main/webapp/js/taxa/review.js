import { explain } from "../codes.js";
import { h, update } from "../dom.js";
import { percent } from "../format.js";
import { badge, bar, facts, notice } from "../parts.js";
import { treeOf } from "./draft.js";
import { pieces } from "./pieces.js";
import { featureTree } from "./tree.js";

const HINT = "Point at a value, or at its words.";
/** @type {Values} */
const DOUBTS = { unsure: "unsure", "doubtful-size": "doubtful size", "missed-size": "unread size" };

/**
 * A description beside its features.
 *
 * @param {string} description
 * @param {Trait[] | undefined | false} values absent if it is not translated
 * @param {Doubt[]} doubts
 */
export function panes(description, values, doubts) {
  const traits = values || [];
  const shown = pieces(description, traits, doubts).map(({ kind, text, traits: owners, doubt }) =>
    (kind === "plain" && !doubt) || !values
      ? text
      : h(
          kind === "value" ? "mark" : "span",
          {
            class: [kind, doubt?.kind].filter(Boolean).join(" "),
            "data-traits": owners.length > 0 && owners.join(" "),
            title: doubt && [DOUBTS[doubt.kind], doubt.detail].filter(Boolean).join(": "),
          },
          text,
        ),
  );
  const text = h(
    "div",
    { class: "prose", tabindex: 0, role: "group", "aria-label": "Description" },
    description.trim() ? shown : h("span", { class: "muted" }, "There is no description."),
  );
  const caption = h("p", { class: "caption one-line" }, traits.length > 0 && HINT);
  const legend = h(
    "p",
    { class: "legend" },
    h("span", { class: "value" }, "in a feature"),
    h("span", { class: "uncovered" }, "not covered"),
    Object.keys(DOUBTS)
      .filter((kind) => doubts.some((doubt) => doubt.kind === kind))
      .map((kind) => h("span", { class: kind }, DOUBTS[kind])),
  );
  const absent = values ? "There are no features." : "Not translated yet. A job with a model does that.";
  const json = h("details", {}, h("summary", {}, "JSON"), h("pre", {}, JSON.stringify(treeOf(traits), null, 2)));
  const both = h(
    "div",
    { class: "review" },
    h("section", { class: "card text" }, h("header", {}, h("h2", {}, "Description"), values && legend), text, caption),
    h(
      "section",
      { class: "card features" },
      h("header", {}, h("h2", {}, "Features")),
      traits.length ? [featureTree(traits, doubts), json] : h("p", { class: "muted" }, absent),
    ),
  );
  if (traits.length) {
    connect(both, text, caption, traits);
  }
  return both;
}

/** The facts above the panes. @param {Reading | undefined} reading @param {[string, Content][]} origin where the description is from */
export function verdict(reading, origin) {
  return [
    reading?.reason &&
      notice(reading.status === "failed" ? "bad" : "warn", explain(reading.reason.replace(/^[a-z-]+: /, ""))),
    facts([...outcome(reading), ...origin, ["Notes", reading?.notes.map(explain).join(" ")]]),
  ];
}

/** @param {Reading | undefined} reading @returns {[string, Content][]} */
function outcome(reading) {
  if (!reading) {
    return [["Status", badge("untranslated")]];
  }
  const { model, modelHash, adapterHash } = reading.madeBy;
  return [
    [
      "Status",
      [
        badge(reading.status),
        reading.status === "ok" && !reading.valid && [" ", h("span", { class: "tag bad" }, "not valid")],
      ],
    ],
    ["Coverage", h("span", { class: "share" }, bar(reading.coverage), percent(reading.coverage))],
    [
      "Model",
      model && h("span", { title: modelHash }, model, adapterHash && ` with adapter ${adapterHash.slice(0, 8)}`),
    ],
  ];
}

/**
 * Lights what belongs to the thing pointed at, or else to the value that has the focus.
 *
 * @param {HTMLElement} panes
 * @param {HTMLElement} text
 * @param {HTMLElement} caption
 * @param {Trait[]} traits
 */
function connect(panes, text, caption, traits) {
  const ends = [.../** @type {NodeListOf<HTMLElement>} */ (panes.querySelectorAll("mark, button.value"))];
  /** @param {EventTarget | null} target */
  const ownersOf = (target) =>
    (target instanceof Element && target.closest("[data-traits]")?.getAttribute("data-traits")?.split(" ")) || [];

  /** @param {EventTarget | null} target */
  function light(target) {
    const source = ownersOf(target).length || !panes.contains(document.activeElement) ? target : document.activeElement;
    const owners = new Set(ownersOf(source));
    const lit = ends.filter((end) =>
      end.classList.toggle(
        "lit",
        ownersOf(end).some((owner) => owners.has(owner)),
      ),
    );
    const pointed = [...owners].map((owner) => traits[Number(owner)]);
    const paths = new Set(pointed.map(({ path }) => path.join(" › ")));
    const confidence = pointed.length === 1 ? pointed[0].confidence : undefined;
    update(
      caption,
      [...paths].join(", ") || HINT,
      confidence !== undefined && h("small", {}, `${percent(confidence)} sure`),
    );
    const words = lit.find((end) => text.contains(end));
    if (words && source === target && !text.contains(/** @type {Node} */ (target))) {
      reveal(words, text);
    }
    return lit;
  }

  panes.onpointerover = ({ target }) => light(target);
  panes.onpointerleave = () => light(null);
  panes.addEventListener("focusin", ({ target }) => light(target));
  panes.addEventListener("focusout", () => light(null));
  text.onclick = ({ target }) => {
    if (getSelection()?.isCollapsed) {
      light(target)
        .find((end) => !text.contains(end))
        ?.focus();
    }
  };
}

/** Scrolls the pane alone; scrollIntoView would move the page from under the pointer. @param {HTMLElement} words @param {HTMLElement} pane */
function reveal(words, pane) {
  const [inner, outer] = [words.getBoundingClientRect(), pane.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    pane.scrollTop += inner.top - outer.top - outer.height / 3;
  }
}
