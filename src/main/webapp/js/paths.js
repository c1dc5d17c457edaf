import { get, messageOf } from "./api.js";
import { h, replace } from "./dom.js";
import { size } from "./format.js";
import { button, dialog, notice } from "./parts.js";

/** What a parameter of each kind may name. An output's name is typed after its folder is picked. */
const PICKABLE = new Map([
  ["SOURCE", { file: true, folder: true }],
  ["PATH", { file: true, folder: true }],
  ["FILE", { file: true, folder: false }],
  ["PROMPT", { file: true, folder: false }],
  ["FOLDER", { file: false, folder: true }],
  ["MODEL", { file: false, folder: true }],
  ["OUTPUT", { file: false, folder: true }],
]);

/** The field, with a button that picks its path from the server's folders if it takes one. @param {Parameter} parameter @param {HTMLInputElement | HTMLSelectElement} input */
export function withPicker({ name, kind }, input) {
  const may = PICKABLE.get(kind);
  if (!may) {
    return input;
  }
  const browse = button("Browse…", async () => {
    const path = await pick(`Choose ${name}`, may);
    if (path) {
      input.value = kind === "OUTPUT" ? `${path}/${input.value.split("/").at(-1)}` : path;
      input.dispatchEvent(new Event("input", { bubbles: true }));
      input.focus();
    }
  });
  browse.ariaLabel = `Browse for ${name}`;
  return h("div", { class: "with-button" }, input, browse);
}

/** @param {string} title @param {{file: boolean, folder: boolean}} may */
function pick(title, may) {
  const [body, actions] = [h("div"), h("div", { class: "actions" })];
  const { close, closed } = dialog(title, "picker", body, actions);
  const cancel = button("Cancel", () => close());

  /** @param {FolderEntry} entry */
  function line({ name, path, folder, bytes }) {
    const onclick = () => (folder ? open(path) : close(path));
    return h(
      "button",
      { type: "button", class: folder ? "folder" : "file", disabled: !folder && !may.file, onclick },
      h("span", {}, name),
      !folder && h("small", {}, size(bytes)),
    );
  }

  /** @param {string} path */
  async function open(path) {
    try {
      /** @type {FolderListing} */
      const listing = await get("files", { path });
      replace(
        body,
        h("p", { class: "muted" }, listing.path || "The folders that this server may use"),
        h(
          "div",
          { class: "entries" },
          listing.path && h("button", { type: "button", class: "up", onclick: () => open(listing.parent ?? "") }, "Up"),
          listing.entries.map(line),
          listing.entries.length === 0 && h("small", {}, "This folder is empty."),
          listing.more && h("small", {}, "There are more. Type the path of one that is not shown."),
        ),
      );
      replace(
        actions,
        cancel,
        listing.path && may.folder && button("Use this folder", () => close(listing.path), "primary"),
      );
      body.querySelector("button")?.focus();
    } catch (error) {
      body.querySelector(".notice")?.remove();
      body.append(notice("bad", messageOf(error)));
    }
  }

  replace(actions, cancel);
  open("");
  return closed;
}
