import { messageOf } from "./api.js";
import { h, replace } from "./dom.js";
import { notice } from "./parts.js";
import { withPicker } from "./paths.js";

/** @param {string} name @param {[value: string, label: string][]} options @param {string | undefined} chosen */
export function select(name, options, chosen) {
  return h(
    "select",
    { name },
    options.map(([value, label]) => h("option", { value, selected: value === chosen }, label)),
  );
}

/** @param {string} label @param {Content} control */
export const labelled = (label, control) => h("label", { class: "labelled" }, h("span", {}, label), control);

/** What is filled in. @param {HTMLFormElement} form @returns {Values} */
export function valuesOf(form) {
  const entries = [...new FormData(form)].map(([name, value]) => [name, String(value).trim()]);
  return Object.fromEntries(entries.filter(([, value]) => value));
}

/** A field for each declaration. @param {Parameter[]} parameters @param {Values} values */
export function fields(parameters, values) {
  return h(
    "div",
    { class: "fields" },
    parameters.map((parameter) => {
      const { name, required, description } = parameter;
      const input = control(parameter, values[name]);
      input.id = `field-${name}`;
      input.required = required;
      input.setAttribute("aria-describedby", `hint-${name}`);
      return h(
        "div",
        { class: "field" },
        h("label", { for: input.id }, name, required && h("small", { "aria-hidden": "true" }, "required")),
        withPicker(parameter, input),
        h("p", { id: `hint-${name}` }, description),
      );
    }),
  );
}

/** @param {string} title @param {Parameter[]} parameters @param {Values} values */
export function foldedFields(title, parameters, values) {
  const open = parameters.some(({ name, defaultValue }) => values[name] && values[name] !== defaultValue);
  return parameters.length > 0 && h("details", { open }, h("summary", {}, title), fields(parameters, values));
}

/**
 * A form that sends one request at a time, and shows a refusal at the field that it names.
 *
 * @param {Content} content
 * @param {Content} actions
 * @param {(values: Values) => Promise<void>} send
 */
export function requestForm(content, actions, send) {
  const refusal = h("div");
  const form = h("form", { class: "card stack" }, content, refusal, h("div", { class: "actions" }, actions));
  form.onsubmit = async (event) => {
    event.preventDefault();
    if (form.ariaBusy === "true") {
      return;
    }
    form.ariaBusy = "true";
    form.querySelector("[aria-invalid]")?.removeAttribute("aria-invalid");
    replace(refusal);
    try {
      await send(valuesOf(form));
    } catch (error) {
      replace(refusal, notice("bad", messageOf(error)));
      const blamed = form.elements.namedItem(/^Bad (\w+)\./.exec(messageOf(error))?.[1] ?? "");
      if (blamed instanceof HTMLElement) {
        blamed.ariaInvalid = "true";
        blamed.closest("details")?.setAttribute("open", "");
        blamed.closest(".field")?.append(refusal);
        blamed.focus();
      } else {
        form.lastElementChild?.before(refusal);
      }
    }
    form.ariaBusy = "false";
  };
  return form;
}

/** @param {Parameter} parameter @param {string | undefined} value */
function control({ name, kind, choices, defaultValue, minimum, maximum }, value) {
  if (kind === "CHOICE" || kind === "BOOLEAN") {
    const options = kind === "CHOICE" ? choices : ["false", "true"];
    const offered = defaultValue ? options : ["", ...options];
    return select(
      name,
      offered.map((choice) => [choice, choice || "default"]),
      value ?? defaultValue,
    );
  }
  const type = kind === "INTEGER" ? "number" : "text";
  return h("input", {
    name,
    type,
    value,
    placeholder: defaultValue,
    min: minimum,
    max: maximum,
    spellcheck: "false",
    autocapitalize: "off",
  });
}
