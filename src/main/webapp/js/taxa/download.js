import { get, messageOf, save } from "../api.js";
import { h, replace } from "../dom.js";
import { counted } from "../format.js";
import { labelled, requestForm, select } from "../forms.js";
import { button, dialog, notice } from "../parts.js";
import { searchOf } from "./search.js";

/** @type {Values} */
const LAYOUTS = {
  taxa: "a row for each taxon",
  traits: "a row for each value",
  matrix: "a column for each character",
  training: "reviewed taxa, as chats",
};

/** Asks for a layout and a format, and downloads all the taxa that were found. @param {Values} query @param {number} total */
export async function download(query, total) {
  const body = h("div");
  const { close } = dialog(`Download ${counted(total, "taxon", "taxa")}`, "", body);
  try {
    /** @type {{layouts: string[], formats: string[]}} */
    const { layouts, formats } = await get("search/layouts");
    /** @type {[string, string][]} */
    const described = layouts.map((name) => [name, name in LAYOUTS ? `${name}: ${LAYOUTS[name]}` : name]);
    const form = requestForm(
      [
        labelled("Layout", select("layout", described, undefined)),
        labelled(
          "Format",
          select(
            "format",
            formats.map((name) => [name, name]),
            "csv",
          ),
        ),
      ],
      [button("Cancel", () => close()), h("button", { class: "button primary" }, "Download")],
      (choice) => save("search/table", { ...searchOf(query), ...choice }).then(() => close()),
    );
    const [layout, format] = form.querySelectorAll("select");
    // Trainers read chats as JSON Lines.
    layout.onchange = () => layout.value === "training" && (format.value = "jsonl");
    replace(body, form);
    layout.focus();
  } catch (error) {
    replace(
      body,
      notice("bad", messageOf(error)),
      button("Close", () => close()),
    );
  }
}
