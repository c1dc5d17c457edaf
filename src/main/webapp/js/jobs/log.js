import { get } from "../api.js";
import { h } from "../dom.js";
import { clock } from "../format.js";
import { section } from "../parts.js";

/** An execution's log, which grows at its end. @param {string} path @param {AbortSignal} signal */
export function logPanel(path, signal) {
  const lines = h("div", { class: "card log", role: "log", tabindex: 0, "aria-label": "Log lines" });
  let last = 0;

  async function refresh() {
    /** @type {Page<LogLine>} */
    const page = await get(`${path}/log`, { after: last }, signal);
    const following = lines.scrollHeight - lines.scrollTop - lines.clientHeight < 8;
    for (const { id, time, message } of page.items.filter((line) => line.id > last)) {
      lines.append(h("p", {}, h("time", { datetime: time }, clock(time)), h("span", {}, message)));
      last = id;
    }
    if (following) {
      lines.scrollTop = lines.scrollHeight;
    }
  }

  return { element: section("Log", lines), refresh };
}
