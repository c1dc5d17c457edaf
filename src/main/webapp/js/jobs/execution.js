import { get, messageOf, watch } from "../api.js";
import { h, replace, update } from "../dom.js";
import { moment, sum } from "../format.js";
import { fields, valuesOf } from "../forms.js";
import { storeOf } from "../kinds.js";
import { backLink, badge, facts, mayOperate, notice, pageHead, section } from "../parts.js";
import { href } from "../route.js";
import { isRunning, mayRestart } from "../statuses.js";
import { actions } from "./actions.js";
import { logPanel } from "./log.js";
import { problemsPanel } from "./problems.js";
import { progress, steps, timeTaken } from "./progress.js";
import { quality } from "./quality.js";

/** @param {Visit} visit @returns {Promise<View>} */
export async function executionPage({ id, user, signal }) {
  const path = `executions/${encodeURIComponent(id)}`;
  /** @type {Execution} */
  const first = await get(path, {}, signal);
  /** @type {Job[]} */
  const jobs = await get("jobs", {}, signal);
  const job = jobs.find(({ name }) => name === first.job);
  const changeable = job?.parameters.filter(({ restartable }) => restartable) ?? [];
  const taxa = storeOf(first, job);
  const changes = h("form", { onsubmit: (event) => event.preventDefault() }, fields(changeable, first.parameters));
  const restartSettings = h("details", { class: "card" }, h("summary", {}, "Settings for the restart"), changes);
  const [head, refusal, body] = [h("div"), h("div"), h("div")];
  const problems = problemsPanel(path, taxa, signal);
  const log = logPanel(path, signal);
  let acting = false;

  /** @param {(changes: Values) => Promise<string | void>} action may give the address to go on to */
  async function act(action) {
    if (acting) {
      return;
    }
    acting = true;
    replace(refusal);
    try {
      const next = await action(valuesOf(changes));
      if (next && !signal.aborted) {
        location.hash = next;
        return;
      }
      acting = false;
      await refresh();
    } catch (error) {
      acting = false;
      replace(refusal, notice("bad", messageOf(error)));
    }
  }

  /** @param {Execution} execution */
  async function render(execution) {
    const took = timeTaken(execution);
    const story = [
      `Launched ${moment(execution.created)}`,
      execution.user && ` by ${execution.user}`,
      took && ` · took\u00a0${took}`,
    ];
    const title = [
      execution.job,
      h("span", { class: "muted" }, ` #${execution.id} `),
      h("span", { role: "status" }, badge(execution.status)),
    ];
    update(head, pageHead(title, story, actions(execution, job, user, act)), outcome(execution));
    restartSettings.hidden = !(changeable.length && mayOperate(user) && mayRestart(execution));
    update(body, steps(execution), quality(execution, taxa));
    await Promise.all([problems.refresh(execution), log.refresh()]);
    return isRunning(execution);
  }

  const refresh = async () => render(await get(path, {}, signal));
  await render(first);
  watch(signal, refresh);
  const parameters = section("Parameters", facts(Object.entries(first.parameters).sort(), "card parameters"));
  return {
    title: `${first.job} #${first.id}`,
    content: [
      backLink("Jobs", href("jobs")),
      head,
      refusal,
      restartSettings,
      problems.element,
      body,
      h("div", { class: "record" }, log.element, parameters),
    ],
  };
}

/** @param {Execution} execution */
function outcome({ status, failure, restartedAs, problems, steps }) {
  const step = steps.find(isRunning);
  return [
    // Problems push the steps down the page.
    step && sum(problems) > 0 && progress(step, step.name),
    failure && notice("bad", h("strong", {}, "Why it failed"), h("p", {}, failure)),
    restartedAs
      ? notice(
          "plain",
          "It was restarted as ",
          h("a", { href: href("jobs", restartedAs) }, `execution ${restartedAs}`),
          ".",
        )
      : status === "STOPPED" && notice("plain", "What was done is kept. A restart goes on from the last checkpoint."),
  ];
}
