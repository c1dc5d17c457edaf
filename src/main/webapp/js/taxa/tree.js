import { h } from "../dom.js";

/** The feature tree. Each name and value lists its traits' numbers in `data-traits`. @param {Trait[]} traits @param {Doubt[]} doubts */
export function featureTree(traits, doubts) {
  const tree = h(
    "div",
    { class: "tree", role: "group", "aria-label": "Feature values; the arrow keys move among them" },
    level(traits, [...traits.keys()], 0),
  );
  const values = [...tree.querySelectorAll("button")];
  for (const { kind, span } of doubts) {
    const doubted = traits.findIndex((trait) => trait.span?.start === span.start && trait.span.end === span.end);
    tree.querySelector(`button[data-traits~="${doubted}"]`)?.classList.add(kind);
  }
  // One stop for the Tab key, however many values there are.
  values[0]?.setAttribute("tabindex", "0");
  tree.addEventListener("focusin", ({ target }) =>
    values.forEach((value) => (value.tabIndex = value === target ? 0 : -1)),
  );
  tree.onkeydown = (event) => {
    const at = values.findIndex((value) => value === event.target);
    const to = {
      ArrowDown: at + 1,
      ArrowRight: at + 1,
      ArrowUp: at - 1,
      ArrowLeft: at - 1,
      Home: 0,
      End: values.length - 1,
    }[event.key];
    if (to !== undefined && !event.altKey && !event.metaKey) {
      event.preventDefault();
      values[to]?.focus();
    }
  };
  return tree;
}

/** @param {Trait[]} traits @param {number[]} members @param {number} depth @returns {HTMLElement} */
function level(traits, members, depth) {
  /** @type {Map<string, number[]>} */
  const groups = new Map();
  for (const member of members) {
    const key = traits[member].path[depth];
    groups.set(key, [...(groups.get(key) ?? []), member]);
  }
  return h(
    "dl",
    {},
    [...groups].map(([key, below]) => {
      const isAttribute = traits[below[0]].path.length === depth + 1;
      return h(
        "div",
        { class: isAttribute ? "attribute" : "structure" },
        h(
          "dt",
          {},
          h(
            "span",
            { "data-traits": below.join(" ") },
            key.split(/(?<=_)/).map((word) => [word, h("wbr")]),
          ),
        ),
        h("dd", {}, isAttribute ? values(traits, below) : level(traits, below, depth + 1)),
      );
    }),
  );
}

/** A value that the text has twice is shown once, as in the JSON. @param {Trait[]} traits @param {number[]} members */
function values(traits, members) {
  return [...new Set(members.map((member) => traits[member].value))].map((value) => {
    const same = members.filter((member) => traits[member].value === value);
    const grounded = same.some((member) => traits[member].span || traits[member].typed);
    return h(
      "button",
      { type: "button", class: grounded ? "value" : "value ungrounded", tabindex: -1, "data-traits": same.join(" ") },
      value,
      !grounded && h("small", {}, "not in the text"),
    );
  });
}
