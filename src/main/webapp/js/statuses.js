/**
 * Every status of an execution or a step. One that is `passing` lasts too short a time to filter by.
 *
 * @type {Record<string, {label: string, tone: string, running?: true, passing?: true, restartable?: true}>}
 */
const OF_EXECUTIONS = {
  STARTING: { label: "starting", tone: "busy", running: true, passing: true },
  STARTED: { label: "running", tone: "busy", running: true },
  STOPPING: { label: "stopping", tone: "busy", running: true, passing: true },
  COMPLETED: { label: "completed", tone: "good" },
  FAILED: { label: "failed", tone: "bad", restartable: true },
  STOPPED: { label: "stopped", tone: "warn", restartable: true },
  ABANDONED: { label: "abandoned", tone: "plain" },
};

/** Every status of a translation, with its tone. @type {Values} */
const OF_TRANSLATIONS = { ok: "good", partial: "warn", empty: "plain", failed: "bad" };

export const TRANSLATION_STATUSES = Object.keys(OF_TRANSLATIONS);

export const EXECUTION_STATUSES = Object.keys(OF_EXECUTIONS).filter((status) => !OF_EXECUTIONS[status].passing);

/** @param {string} status */
export const statusLabel = (status) => OF_EXECUTIONS[status]?.label ?? status.toLowerCase();

/** @param {string} status */
export const tone = (status) => OF_EXECUTIONS[status]?.tone ?? OF_TRANSLATIONS[status] ?? "plain";

/** @param {Execution | Step} work */
export const isRunning = ({ status }) => Boolean(OF_EXECUTIONS[status]?.running);

/** @param {Execution} execution */
export const mayRestart = ({ status, restartedAs }) => Boolean(OF_EXECUTIONS[status]?.restartable) && !restartedAs;
