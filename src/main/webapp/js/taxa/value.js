import { h } from "../dom.js";
import { labelled, requestForm } from "../forms.js";
import { button, dialog } from "../parts.js";
import { clashes } from "./draft.js";

const ATTRIBUTES = ["color", "shape", "surface", "dimensions", "length", "width", "presence", "texture"];

/**
 * Asks where a value belongs. Gives the value as it should be, "remove", or nothing if the person cancels.
 *
 * @param {Trait} trait
 * @param {Trait[]} others the taxon's other values
 * @param {boolean} isNew
 * @returns {Promise<Trait | "remove" | undefined>}
 */
export async function askAbout(trait, others, isNew) {
  const structureOf = (/** @type {Trait} */ { path }) => path.slice(0, -1).join(" / ");
  const attributeOf = (/** @type {Trait} */ { path }) => path.at(-1) ?? "";
  /** @type {Trait | undefined} */
  let answer;
  const form = requestForm(
    [
      field("Value", "value", trait.value, []),
      field("Structure, and any part after a /", "structure", structureOf(trait), others.map(structureOf)),
      field("Attribute", "attribute", attributeOf(trait), [...others.map(attributeOf), ...ATTRIBUTES]),
    ],
    [
      !isNew && button("Remove", () => close("remove"), "apart"),
      button("Cancel", () => close()),
      h("button", { class: "button primary" }, isNew ? "Add" : "Change"),
    ],
    async ({ value, structure = "", attribute }) => {
      const keys = structure === structureOf(trait) ? trait.path.slice(0, -1) : structure.split("/");
      const path = [...keys.map((key) => key.trim()).filter(Boolean), attribute];
      if (!value || !attribute) {
        throw new Error("A value needs its words and an attribute.");
      }
      if (clashes(path, others)) {
        throw new Error("That would make one name both a part and an attribute. Choose another name.");
      }
      answer = { path, value, span: value === trait.value ? trait.span : undefined };
      close();
    },
  );
  const { close, closed } = dialog(isNew ? "Add a value" : "Change the value", "", form);
  const [value, structure, attribute] = form.querySelectorAll("input");
  const first = !trait.value ? value : isNew && structure.value ? attribute : structure;
  first.focus();
  first.select();
  return (await closed) === "remove" ? "remove" : answer;
}

/** @param {string} label @param {string} name @param {string} value @param {string[]} suggestions */
function field(label, name, value, suggestions) {
  const list = `suggested-${name}`;
  return labelled(label, [
    h("input", { name, value, list, autocomplete: "off", spellcheck: "false", autocapitalize: "off" }),
    h(
      "datalist",
      { id: list },
      [...new Set(suggestions)].map((value) => h("option", { value })),
    ),
  ]);
}
