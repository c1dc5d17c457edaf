import { address, post, queryString, remove } from "../api.js";
import { h } from "../dom.js";
import { storeOf } from "../kinds.js";
import { button, confirmed, linkButton, mayOperate } from "../parts.js";
import { href } from "../route.js";
import { isRunning, mayRestart } from "../statuses.js";

/**
 * The buttons that this user may use on this execution now.
 *
 * @param {Execution} execution
 * @param {Job | undefined} job absent if its file has been removed
 * @param {User} user
 * @param {(action: (changes: Values) => Promise<string | void>) => unknown} act
 */
export function actions(execution, job, user, act) {
  const { id, status, parameters, outputs } = execution;
  const path = `executions/${id}`;
  const ended = !isRunning(execution);
  const taxa = storeOf(execution, job);

  async function stop() {
    await post(`${path}/stop`);
  }

  /** @param {Values} changes */
  async function restart(changes) {
    // An emptied field has to be sent, or the earlier value would stay.
    const set = job?.parameters.filter(({ name, restartable }) => restartable && parameters[name]) ?? [];
    const cleared = Object.fromEntries(set.map(({ name }) => [name, ""]));
    return href("jobs", (await post(`${path}/restart`, { ...cleared, ...changes })).id);
  }

  async function abandon() {
    if (
      await confirmed(
        `Abandon execution ${id}?`,
        "It cannot be restarted afterwards, and its staged rows are removed. Stored taxa stay.",
        "Abandon",
      )
    ) {
      await post(`${path}/abandon`);
    }
  }

  async function purge() {
    if (
      await confirmed(
        `Delete execution ${id}?`,
        "All attempts at this job go, with their logs and problems. Outputs and stored taxa stay.",
        "Delete",
      )
    ) {
      await remove(path);
      return href("jobs");
    }
  }

  return [
    mayOperate(user) && [
      // It keeps its place, and with it the focus, until Restart takes both.
      !ended &&
        (status === "STOPPING"
          ? h("button", { class: "button", "aria-disabled": "true" }, "Stopping…")
          : button("Stop", () => act(stop))),
      mayRestart(execution) && [
        button("Restart", () => act(restart), "primary"),
        button("Abandon", () => act(abandon)),
      ],
    ],
    status === "COMPLETED" &&
      outputs.map(({ step, path: file }) =>
        h(
          "a",
          { class: "button primary", href: address(`${path}/output${queryString({ step })}`), download: true },
          outputs.length > 1 ? `Download ${file.split("/").at(-1)}` : "Download",
        ),
      ),
    taxa.store && linkButton("Review taxa", href("taxa", "", taxa)),
    ended && job && mayOperate(user) && linkButton("Run again", href("launch", job.name, parameters)),
    ended && user.role === "admin" && button("Delete", () => act(purge)),
  ];
}
