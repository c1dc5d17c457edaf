import { address, post, remove } from "../api.js";
import { h } from "../dom.js";
import { button, confirmed, linkButton, mayOperate } from "../parts.js";
import { href } from "../route.js";
import { isRunning } from "./progress.js";

/** @param {Execution} execution */
export const mayRestart = ({ status, restartedAs }) => ["FAILED", "STOPPED"].includes(status) && !restartedAs;

/** Which taxa an execution worked on, as the pages of taxa ask for them. @param {Execution} execution */
export function storeOf({ parameters: { store, outputColumn } }) {
  return { store, column: outputColumn === "features_json" ? undefined : outputColumn };
}

/**
 * The buttons that this user may use on this execution now.
 *
 * @param {Execution} execution
 * @param {User} user
 * @param {(action: (changes: Values) => Promise<string | void>) => unknown} act
 */
export function actions(execution, user, act) {
  const { id, job, status, parameters } = execution;
  const path = `executions/${id}`;
  const ended = !isRunning(execution);
  const wroteFile = job === "train-classifier" || (parameters.output && job !== "annotate-documents");

  async function stop() {
    await post(`${path}/stop`);
  }

  /** @param {Values} changes */
  async function restart(changes) {
    // An emptied field has to be sent, or the earlier value would stay.
    const cleared = parameters.batchSize ? { batchSize: "" } : {};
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
      wroteFile &&
      h("a", { class: "button primary", href: address(`${path}/output`), download: true }, "Download"),
    parameters.store && linkButton("Review taxa", href("taxa", "", storeOf(execution))),
    ended && mayOperate(user) && linkButton("Run again", href("launch", job, parameters)),
    ended && user.role === "admin" && button("Delete", () => act(purge)),
  ];
}
