import { ApiError, get, post } from "../api.js";
import { h } from "../dom.js";
import { fields, foldedFields, modelParameters, requestForm } from "../forms.js";
import { backLink, pageHead } from "../parts.js";
import { href } from "../route.js";

/** @param {Parameter} parameter */
const isMain = ({ required, kind }) => required || ["STORE", "OUTPUT", "FOLDER"].includes(kind);

/** @param {Visit} visit @returns {Promise<View>} */
export async function launchPage({ id, query, signal }) {
  /** @type {Job[]} */
  const jobs = await get("jobs", {}, signal);
  const job = id ? jobs.find(({ name }) => name === id) : jobs[0];
  if (!job) {
    throw new ApiError(404, `There is no job ${id}.`);
  }
  const choices = jobs.map(({ name }) =>
    h("a", { href: href("launch", name), "aria-current": name === job.name && "page" }, name),
  );
  return {
    title: `Launch ${job.name}`,
    content: [
      backLink("Jobs", href("jobs")),
      pageHead("Launch a job", "Paths are on the server. A relative one starts in the folder “files” of its home."),
      h("div", { class: "launch" }, h("nav", { "aria-label": "Jobs" }, choices), launchForm(job, query, signal)),
    ],
  };
}

/** @param {Job} job @param {Values} values @param {AbortSignal} signal */
function launchForm(job, values, signal) {
  const ofModel = modelParameters(job);
  const others = job.parameters.filter((parameter) => !ofModel.includes(parameter));
  const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");
  // Sending the same form again, after an answer was lost, must not launch a second job.
  let key = newKey();
  const form = requestForm(
    [
      h("div", {}, h("h2", {}, job.name), h("p", { class: "muted" }, job.description)),
      fields(others.filter(isMain), values),
      foldedFields(
        "More settings",
        others.filter((parameter) => !isMain(parameter)),
        values,
      ),
      foldedFields("Model settings", ofModel, values),
    ],
    h("button", { class: "button primary" }, "Launch"),
    async (parameters) => {
      /** @type {Execution} */
      const execution = await post(`jobs/${job.name}/executions`, parameters, { "Idempotency-Key": key });
      if (!signal.aborted) {
        location.hash = href("jobs", execution.id);
      }
    },
  );
  form.oninput = () => (key = newKey());
  return form;
}
