import { ApiError, get, messageOf, put, queryString, remove } from "../api.js";
import { h, replace, update } from "../dom.js";
import { button, confirmed, notice } from "../parts.js";
import { Draft, remainingDoubts, treeOf } from "./draft.js";
import { findWords, selectedWords } from "./pieces.js";
import { panes } from "./review.js";
import { askAbout } from "./value.js";

const KEYS = {
  Enter: "change",
  Delete: "remove",
  A: "add the selected words",
  "Ctrl+Z": "step back",
  "Ctrl+Enter": "save or accept",
  N: "next taxon",
};

/**
 * A description beside its features, which the person may change and then save.
 *
 * @param {Treatment} treatment
 * @param {Query} place the store and the column
 * @param {(latest: Treatment) => void} show is given the taxon as the store now has it
 * @param {AbortSignal} signal
 */
export function editor(treatment, place, show, signal) {
  const { taxon, reading, correction } = treatment;
  const path = `taxa/${encodeURIComponent(taxon.id)}`;
  const draft = new Draft(path + queryString(place), treatment);
  const [toolbar, refusal, body] = [h("div", { class: "toolbar" }), h("div"), h("div")];
  const mayAccept = draft.saved.length > 0 && (!correction || correction.outdated);
  let sending = false;

  /** @param {number} [focus] the value to move the focus to, by its place among the traits */
  function render(focus) {
    const scrolled = body.querySelector(".prose")?.scrollTop ?? 0;
    const doubts = remainingDoubts(reading?.doubts ?? [], draft.saved, draft.traits);
    replace(body, panes(taxon.description, (reading || draft.changed) && draft.traits, doubts));
    body.querySelector(".prose")?.scrollTo(0, scrolled);
    const add = button("Add a value", addValue);
    // A press would otherwise drop the selection before the click.
    add.onmousedown = (event) => event.preventDefault();
    const keys = Object.entries(KEYS).map(([key, meaning]) => h("span", {}, h("kbd", {}, key), ` ${meaning}`));
    update(
      toolbar,
      h("p", { class: "keys" }, keys),
      h(
        "div",
        { class: "actions" },
        add,
        draft.changed && [button("Discard", discard), button("Save correction", save, "primary")],
        !draft.changed && [
          correction && button("Undo correction", undo),
          mayAccept && button("Accept all", save, "primary"),
        ],
      ),
    );
    if (focus !== undefined) {
      const nearest = Math.min(focus, draft.traits.length - 1);
      /** @type {HTMLElement | null} */ (body.querySelector(`button[data-traits~="${nearest}"]`))?.focus();
    }
  }

  /** @param {number[]} members one value, at each of its places @param {Trait | "remove" | undefined} answer */
  function apply(members, answer) {
    if (answer === "remove") {
      draft.change(draft.traits.filter((_, index) => !members.includes(index)));
    } else if (answer) {
      const { path, value } = answer;
      const place = (/** @type {Trait} */ trait) =>
        trait.value === value ? trait.span : findWords(taxon.description, value);
      draft.change(
        draft.traits.map((trait, index) =>
          members.includes(index) ? { path, value, span: place(trait), typed: true } : trait,
        ),
      );
    }
    render(members[0]);
  }

  /** @param {number[]} members */
  async function changeValue(members) {
    const others = draft.traits.filter((_, index) => !members.includes(index));
    apply(members, await askAbout(draft.traits[members[0]], others, false));
  }

  async function addValue() {
    const words = selectedWords(taxon.description, /** @type {HTMLElement} */ (body.querySelector(".prose")));
    // Words most often speak of the same structure as those before them.
    const before = draft.traits
      .filter(({ span }) => span && words && span.start <= words.span.start)
      .sort((first, second) => (first.span?.start ?? 0) - (second.span?.start ?? 0))
      .at(-1);
    const path = [...(before?.path.slice(0, -1) ?? []), ""];
    const answer = await askAbout({ path, value: "", ...words }, draft.traits, true);
    if (answer && answer !== "remove") {
      draft.change([
        ...draft.traits,
        { ...answer, span: answer.span ?? findWords(taxon.description, answer.value), typed: true },
      ]);
      render(draft.traits.length - 1);
    }
  }

  /** @param {() => Promise<Treatment>} request */
  async function send(request) {
    if (sending) {
      return;
    }
    sending = true;
    try {
      const latest = await request();
      draft.discard();
      if (!signal.aborted) {
        show(latest);
      }
    } catch (error) {
      const conflict = error instanceof ApiError && error.status === 409;
      replace(
        refusal,
        notice("bad", messageOf(error), " ", conflict && button("Discard mine and read it again", discard)),
      );
    }
    sending = false;
  }

  function save() {
    const values = draft.traits.map(({ path, value, span }) => ({ path, value, span }));
    send(() =>
      put(`${path}/correction${queryString(place)}`, {
        features: treeOf(draft.traits),
        values,
        version: draft.version,
      }),
    );
  }

  const discard = () => send(() => get(path, place));

  async function undo() {
    const consequence = "The model's features stand again. The correction is kept among the earlier ones.";
    if (await confirmed("Undo the correction?", consequence, "Undo")) {
      send(() => remove(`${path}/correction${queryString({ ...place, version: treatment.version })}`));
    }
  }

  body.onclick = ({ target }) => {
    const members = membersOf(target);
    if (members) {
      changeValue(members);
    }
  };
  addEventListener(
    "keydown",
    (event) => {
      const members = membersOf(event.target);
      const chord = [(event.ctrlKey || event.metaKey) && "Ctrl", event.altKey && "Alt", event.key]
        .filter(Boolean)
        .join("+");
      const action = new Map([
        ["Delete", members && (() => apply(members, "remove"))],
        ["Backspace", members && (() => apply(members, "remove"))],
        ["a", addValue],
        ["Ctrl+Enter", draft.changed || mayAccept ? save : undefined],
        ["Ctrl+z", draft.changed ? stepBack : undefined],
      ]).get(chord);
      if (action && !document.querySelector("dialog")) {
        event.preventDefault();
        action();
      }
    },
    { signal },
  );

  function stepBack() {
    draft.stepBack();
    render(membersOf(document.activeElement)?.[0]);
  }

  render();
  return [refusal, toolbar, body];
}

/** The traits of the value that is `target`, if it is one. @param {EventTarget | null} target */
function membersOf(target) {
  const value = target instanceof Element ? target.closest("button.value") : null;
  return value?.getAttribute("data-traits")?.split(" ").map(Number);
}
