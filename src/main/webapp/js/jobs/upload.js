import { messageOf, upload } from "../api.js";
import { h, update } from "../dom.js";
import { size } from "../format.js";
import { bar, button } from "../parts.js";

const TABLE = /\.(csv|tsv|xlsx|parquet|jsonl|ndjson|json)$/i;

/**
 * What has been uploaded: a table, or the folder that holds the articles so far.
 *
 * @typedef {{kind: "PATH" | "SOURCE", path: string, stamp: string}} Uploaded
 */

/**
 * A place to drop files on. Anywhere on the page will do, since a file that misses would replace the page.
 *
 * @param {number} largest in bytes
 * @param {(uploaded: Uploaded) => void} arrived
 * @param {AbortSignal} signal
 */
export function dropZone(largest, arrived, signal) {
  const stamp = `${new Date().toISOString().slice(0, 19).replace(/\D/g, "-")}-${crypto.getRandomValues(new Uint16Array(1))}`;
  const list = h("ul", { class: "uploads", "aria-label": "Uploads", "aria-live": "polite" });
  const chooser = h("input", { type: "file", multiple: true, hidden: true });
  const zone = h(
    "div",
    { class: "drop-zone" },
    h(
      "div",
      {},
      h("strong", {}, "Drop articles or a table here"),
      h("small", {}, `PDF, XML, text or a zip of them; CSV, Excel, Parquet or JSON. Up to ${size(largest)} each.`),
    ),
    button("Choose files", () => chooser.click()),
    chooser,
    list,
  );
  let queue = Promise.resolve();

  /** @param {File} file @param {HTMLElement} line */
  async function send(file, line) {
    const isTable = TABLE.test(file.name);
    const folder = `uploads/${stamp}${isTable ? "-tables" : ""}`;
    try {
      if (file.size > largest) {
        throw new Error(`It is over the limit of ${size(largest)}. Copy it into one of the server's folders instead.`);
      }
      await file
        .slice(0, 1)
        .arrayBuffer()
        .catch(() => Promise.reject(new Error("It cannot be read. For a folder, drop its files or a zip of it.")));
      const { path } = await upload(
        `${folder}/${file.name}`,
        file,
        (share) => show(line, file.name, bar(share, "busy")),
        signal,
      );
      show(line, path.slice(folder.length + 1), h("span", { class: "tag good" }, `uploaded, ${size(file.size)}`));
      arrived(isTable ? { kind: "PATH", path, stamp } : { kind: "SOURCE", path: folder, stamp });
    } catch (error) {
      show(line, file.name, h("span", { class: "refused", role: "alert" }, messageOf(error)));
    }
  }

  /** @param {FileList | null | undefined} files */
  function take(files) {
    for (const file of files ?? []) {
      const line = list.appendChild(h("li"));
      show(line, file.name, bar(0, "busy"));
      queue = queue.then(() => send(file, line));
    }
    const last = queue;
    zone.ariaBusy = "true";
    last.then(() => last === queue && (zone.ariaBusy = "false"));
  }

  chooser.onchange = () => {
    take(chooser.files);
    chooser.value = "";
  };
  /** @param {DragEvent} event */
  function drag(event) {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
      zone.classList.toggle("over", event.type === "dragover");
      if (event.type === "drop") {
        take(event.dataTransfer.files);
      }
    }
  }
  addEventListener("dragover", drag, { signal });
  addEventListener("dragleave", drag, { signal });
  addEventListener("drop", drag, { signal });
  return zone;
}

/** @param {HTMLElement} line @param {string} name @param {Content} state */
const show = (line, name, state) => update(line, h("span", { class: "one-line" }, name), state);
