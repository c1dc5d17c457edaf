import { h } from "../dom.js";
import { duration, number, rate } from "../format.js";
import { badge, bar, section, table } from "../parts.js";
import { isRunning, tone } from "../statuses.js";

/** @param {Execution} execution */
export function timeTaken({ started, ended }) {
  return started && ended && duration((Date.parse(ended) - Date.parse(started)) / 1000);
}

/** @param {Step} step */
export function progress(step, label = "") {
  const { done, total, secondsLeft } = step;
  const share = step.status === "COMPLETED" ? 1 : Math.min(1, (done ?? 0) / (total || 1));
  const words = [
    label,
    done === undefined ? isRunning(step) && "starting" : `${number(done)} of ${number(total ?? done)}`,
    step.rate && rate(step.rate),
    secondsLeft !== undefined && `${duration(secondsLeft)} left`,
  ];
  return h("div", { class: "progress" }, bar(share, tone(step.status)), words.filter(Boolean).join(" · "));
}

/** @param {Execution} execution */
export function steps(execution) {
  const rows = execution.steps.map((step) => [
    [h("strong", {}, step.name), step.execution !== execution.id && h("small", {}, `in execution ${step.execution}`)],
    badge(step.status),
    progress(step),
    Object.entries(step.summary)
      .flatMap(([name, count]) => (typeof count === "number" ? [`${number(count)}\u00a0${name}`] : []))
      .join(", "),
  ]);
  return section(
    "Steps",
    rows.length
      ? table("steps", ["Step", "Status", "Progress", "Result"], rows)
      : h("p", { class: "card muted" }, "No step has begun."),
  );
}
