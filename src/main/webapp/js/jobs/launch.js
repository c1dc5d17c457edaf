import { ApiError, get, post } from "../api.js";
import { h, replace } from "../dom.js";
import { fields, foldedFields, requestForm, valuesOf } from "../forms.js";
import { modelParameters } from "../kinds.js";
import { backLink, notice, pageHead } from "../parts.js";
import { href, remember } from "../route.js";
import { dropZone } from "./upload.js";

/** @param {Parameter} parameter */
const isMain = ({ required, kind }) => required || ["STORE", "OUTPUT", "FOLDER"].includes(kind);

/** @param {Visit} visit @returns {Promise<View>} */
export async function launchPage({ id, query, signal }) {
  /** @type {[Job[], {largestBytes: number}, {name: string, detail: string}[]]} */
  const [jobs, limits, faults] = await Promise.all([
    get("jobs", {}, signal),
    get("files/limits", {}, signal),
    get("job-faults", {}, signal),
  ]);
  const first = id ? jobs.find(({ name }) => name === id) : jobs[0];
  if (!first) {
    throw new ApiError(404, faults.find(({ name }) => name === id)?.detail ?? `There is no job ${id}.`);
  }
  const [choices, place] = [h("nav", { "aria-label": "Jobs" }), h("div")];
  const zone = dropZone(limits.largestBytes, prepareFor, signal);
  let job = first;
  let form = show(query);

  /** @param {Values} values */
  function show(values) {
    const made = launchForm(job, values, () => zone.ariaBusy === "true", signal);
    replace(place, made);
    replace(
      choices,
      jobs.map(({ name }) => h("a", { href: href("launch", name), "aria-current": name === job.name && "page" }, name)),
    );
    return made;
  }

  /** Fills the form in, after changing to a job that takes such a file if this one does not. @param {import("./upload.js").Uploaded} uploaded */
  function prepareFor({ kind, path, stamp }) {
    const inputOf = (/** @type {Job} */ { parameters }) => parameters.find((one) => one.kind === kind && one.required);
    const taker = [job, ...jobs].find(inputOf);
    const input = taker && inputOf(taker);
    if (!taker || !input) {
      return;
    }
    const values = { ...outputFor(taker, stamp), ...(taker === job && valuesOf(form)), [input.name]: path };
    if (taker === job) {
      // The person may be typing in another field.
      Object.entries(values).forEach(([name, value]) => Object.assign(form.elements.namedItem(name) ?? {}, { value }));
      form.dispatchEvent(new Event("input"));
    } else {
      job = taker;
      form = show(values);
    }
    remember("launch", values, job.name);
  }

  return {
    title: `Launch ${job.name}`,
    content: [
      backLink("Jobs", href("jobs")),
      pageHead("Launch a job", "Paths are on the server. A relative one starts in the folder “files” of its home."),
      faults.map(({ name, detail }) => notice("warn", h("strong", {}, `The job ${name} cannot be used.`), " ", detail)),
      h("div", { class: "launch" }, choices, h("div", {}, zone, place)),
    ],
  };
}

/** A name for each table that the job writes. @param {Job} job @param {string} stamp @returns {Values} */
function outputFor({ parameters }, stamp) {
  const writesTables = parameters.some(({ choices }) => choices.includes("csv"));
  const outputs = writesTables ? parameters.filter(({ kind }) => kind === "OUTPUT") : [];
  return Object.fromEntries(outputs.map(({ name }) => [name, `${name}-${stamp}.csv`]));
}

/** @param {Job} job @param {Values} values @param {() => boolean} isUploading @param {AbortSignal} signal */
function launchForm(job, values, isUploading, signal) {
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
      if (isUploading()) {
        throw new Error("Files are still being uploaded. Launch the job when they have arrived.");
      }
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
