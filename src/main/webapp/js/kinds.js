// Operators add jobs of their own, so the console knows a job only by the kinds of its parameters.

export const USUAL_STORE = "embedded:taxa";
const USUAL_COLUMN = "features_json";

/** The job's first parameter of a kind. @param {Job | undefined} job @param {string} kind */
export const parameterOf = (job, kind) => job?.parameters.find((parameter) => parameter.kind === kind);

/** The first job that has parameters of all these kinds. @param {Job[]} jobs @param {string[]} kinds */
export const jobWith = (jobs, ...kinds) => jobs.find((job) => kinds.every((kind) => parameterOf(job, kind)));

/** A job declares its model parameters last, starting with the model. @param {Job} job */
export function modelParameters({ parameters }) {
  const first = parameters.findIndex(({ kind }) => kind === "MODEL");
  return first < 0 ? [] : parameters.slice(first);
}

/** What an execution was given for the first of these kinds. @param {Execution} execution @param {Job | undefined} job @param {string[]} kinds */
export function given(execution, job, ...kinds) {
  return kinds
    .flatMap((kind) => job?.parameters.filter((parameter) => parameter.kind === kind) ?? [])
    .map(({ name }) => execution.parameters[name])
    .find(Boolean);
}

/** Which taxa an execution worked on, as the pages of taxa ask for them. @param {Execution} execution @param {Job | undefined} job */
export function storeOf(execution, job) {
  const column = given(execution, job, "RESULT");
  return { store: given(execution, job, "STORE"), column: column === USUAL_COLUMN ? undefined : column };
}
