import { h, replace, update } from "../dom.js";
import { number } from "../format.js";

const TYPING_PAUSE = 300;
/** @type {Values} */
const ANSWERS = { true: "yes", false: "no" };

/** The filters in an address, such as `ascospore_length:20-30;ascospore_color:brown`. @param {string | undefined} text */
export const traitsOf = (text) => text?.split(";").filter(Boolean) ?? [];

/**
 * The filters by character. Their fields stay as they are while the counts beside them change.
 *
 * @param {Values} query
 * @param {() => void} changed
 */
export function traitPanel(query, changed) {
  /** What is asked of each character; nothing yet if empty. */
  const wanted = new Map(traitsOf(query.traits).map((trait) => [trait.split(":")[0], trait.split(":")[1] ?? ""]));
  /** @type {Map<string, (counts: CharacterCounts) => void>} */
  const counters = new Map();
  const rows = h("div", { class: "trait-filters" });
  const adder = h("select", { name: "character", "aria-label": "Add a character" });
  const keep = h("input", {
    type: "checkbox",
    name: "unstated",
    checked: query.unstated === "keep",
    onchange: changed,
  });
  const keepLabel = h("label", { class: "check" }, keep, "Keep taxa that do not state a character");
  const add = h("button", { class: "button" }, "Add");
  const adding = h("form", { class: "with-button" }, adder, add);
  const element = h(
    "aside",
    { class: "card traits", "aria-label": "Find by trait" },
    h("h2", {}, "Find by trait"),
    rows,
    adding,
    keepLabel,
  );
  /** @type {CharacterCounts[]} */
  let characters = [];

  /** @param {string} name @param {string} value */
  function want(name, value) {
    wanted.set(name, value);
    changed();
  }

  /** @param {string} name */
  function row(name) {
    const character = characters.find((known) => known.name === name);
    const label = character?.label ?? name;
    const stated = h("small");
    const isRange = character?.kind === "size" || character?.kind === "number";
    const control = isRange
      ? range(character, wanted.get(name) ?? "", (value) => want(name, value))
      : h("div", { class: "chips" });
    const remove = h("button", { type: "button", class: "remove", "aria-label": `Remove ${label}` }, "×");
    const made = h(
      "div",
      { role: "group", "aria-label": label },
      h("header", {}, h("h3", {}, label), stated, remove),
      control,
    );
    remove.onclick = () => {
      wanted.delete(name);
      counters.delete(name);
      made.remove();
      adder.focus();
      changed();
    };
    counters.set(name, (counts) => {
      update(stated, `${number(counts.stated)} state it`);
      if (!isRange) {
        update(
          control,
          states(
            counts,
            () => wanted.get(name) ?? "",
            (value) => want(name, value),
          ),
        );
      }
    });
    return made;
  }

  /** @param {CharacterCounts[]} latest */
  function count(latest) {
    characters = latest;
    [...wanted.keys()].filter((name) => !counters.has(name)).forEach((name) => rows.append(row(name)));
    characters.forEach((character) => counters.get(character.name)?.(character));
    const chosen = adder.value;
    const offered = characters.filter(({ name }) => !wanted.has(name));
    replace(
      adder,
      h("option", { value: "" }, "Choose a character…"),
      [...Map.groupBy(offered, ({ stated }) => stated > 0)]
        .sort(([first], [second]) => Number(second) - Number(first))
        .map(([stated, group]) =>
          h(
            "optgroup",
            { label: stated ? "Stated by these taxa" : "Stated by none of them" },
            group.map(({ name, label, stated }) =>
              h("option", { value: name, selected: name === chosen }, `${label} (${number(stated)})`),
            ),
          ),
        ),
    );
    keepLabel.hidden = wanted.size === 0;
  }

  adding.onsubmit = (event) => {
    event.preventDefault();
    if (adder.value) {
      wanted.set(adder.value, "");
      count(characters);
      /** @type {HTMLElement | null | undefined} */ (rows.lastElementChild?.querySelector("input, .chip"))?.focus();
    }
  };

  /** @returns {Values} */
  function values() {
    const traits = [...wanted].flatMap(([name, value]) => (value ? [`${name}:${value}`] : [])).join(";");
    return { ...(traits && { traits }), ...(keep.checked && { unstated: "keep" }) };
  }

  return { element, count, values };
}

/** @param {CharacterCounts} character @param {string} value @param {(value: string) => void} want */
function range({ label, kind }, value, want) {
  const [low, high = low] = value.split("-");
  const [from, to] = Object.entries({ from: low, to: high }).map(([end, value]) =>
    h("input", { type: "number", min: 0, step: "any", value, placeholder: end, "aria-label": `${label} ${end}` }),
  );
  let pause = 0;
  from.oninput = to.oninput = () => {
    clearTimeout(pause);
    pause = setTimeout(() => {
      // While "30" is being typed after 20, the range would end at 3.
      const usable = from.validity.valid && to.validity.valid && !(from.valueAsNumber > to.valueAsNumber);
      to.ariaInvalid = usable ? null : "true";
      if (usable) {
        want(from.value || to.value ? [from, to].map((end) => end.value && end.valueAsNumber).join("-") : "");
      }
    }, TYPING_PAUSE);
  };
  return h("div", { class: "range" }, from, "–", to, kind === "size" && "µm");
}

/** @param {CharacterCounts} character @param {() => string} value @param {(value: string) => void} want */
function states({ states }, value, want) {
  const chosen = () => value().split(",").filter(Boolean);
  const offered = Object.entries(states).filter(([state, count]) => count > 0 || chosen().includes(state));
  return offered.map(([state, count]) =>
    h(
      "button",
      {
        type: "button",
        class: "chip",
        "aria-pressed": String(chosen().includes(state)),
        onclick: () =>
          want((chosen().includes(state) ? chosen().filter((other) => other !== state) : [...chosen(), state]).join()),
      },
      ANSWERS[state] ?? state,
      " ",
      h("strong", {}, number(count)),
    ),
  );
}
