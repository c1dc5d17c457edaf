import { byId, h, update } from "./dom.js";

/** A request that failed. Its status is 0 if no answer came. */
export class ApiError extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @param {Query} query */
export function queryString(query) {
  const given = Object.entries(query).flatMap(([name, value]) =>
    value ? [value].flat().map((one) => [name, String(one)]) : [],
  );
  return given.length ? `?${new URLSearchParams(given)}` : "";
}

/** Absolute, since fetch refuses an address relative to a page whose own holds a password. @param {string} path */
export function address(path) {
  return new URL(`api/${path}`, location.origin + location.pathname).href;
}

/** @param {string} path @param {Query} query @param {AbortSignal} [signal] */
export function get(path, query = {}, signal) {
  return request(path + queryString(query), { signal });
}

/** @param {string} path @param {object} body @param {Values} headers */
export function post(path, body = {}, headers = {}) {
  return request(path, {
    method: "POST",
    body: JSON.stringify(body),
    headers: { "Content-Type": "application/json", ...headers },
  });
}

/** @param {string} path @param {object} body */
export function put(path, body) {
  return request(path, { method: "PUT", body: JSON.stringify(body), headers: { "Content-Type": "application/json" } });
}

/**
 * Puts a file into the home's folder "files". Unlike fetch, XMLHttpRequest tells how much has been sent.
 *
 * @param {string} path
 * @param {File} file
 * @param {(share: number) => void} progress
 * @param {AbortSignal} signal
 * @returns {Promise<{path: string}>}
 */
export function upload(path, file, progress, signal) {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const sending = new XMLHttpRequest();
    sending.open("PUT", address(`files/content${queryString({ path })}`));
    sending.setRequestHeader("Content-Type", "application/octet-stream");
    sending.responseType = "json";
    sending.upload.onprogress = ({ loaded, total }) => progress(loaded / (total || 1));
    sending.onloadend = () =>
      sending.status === 200 ? resolve(sending.response) : reject(failure(sending.status, sending.response));
    signal.addEventListener("abort", () => sending.abort());
    sending.send(file);
  });
}

/** Downloads a file. A plain link could not show why the server refused. @param {string} path @param {Query} query */
export async function save(path, query) {
  const response = await answer(path + queryString(query), {});
  const name = /filename=(.*)/.exec(response.headers.get("Content-Disposition") ?? "")?.[1];
  const href = URL.createObjectURL(await response.blob());
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {string} path */
export function remove(path) {
  return request(path, { method: "DELETE" });
}

/**
 * Calls `refresh` until the page is left: each second while it says that something is running, otherwise every five.
 *
 * @param {AbortSignal} signal
 * @param {() => Promise<boolean>} refresh
 */
export async function watch(signal, refresh) {
  for (let running = true; ;) {
    await new Promise((resolve) => setTimeout(resolve, running ? 1000 : 5000));
    if (signal.aborted) {
      return;
    }
    try {
      running = document.hidden || (await refresh());
      update(byId("outage"));
    } catch (error) {
      if (!signal.aborted) {
        update(byId("outage"), `This page may be out of date. ${messageOf(error)}`);
      }
    }
  }
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** @param {string} path @param {RequestInit} options @returns {Promise<any>} */
async function request(path, options) {
  const response = await answer(path, options);
  return response.status === 204 ? undefined : response.json();
}

/** @param {string} path @param {RequestInit} options */
async function answer(path, options) {
  const response = await fetch(address(path), options).catch(() => Promise.reject(failure(0, null)));
  if (!response.ok) {
    throw failure(response.status, await response.json().catch(() => null));
  }
  return response;
}

/** @param {number} status @param {{detail?: string} | null} problem */
function failure(status, problem) {
  const usual = status
    ? `The server answered with status ${status}.`
    : "The server does not answer. Check that it is running.";
  return new ApiError(status, problem?.detail ?? usual);
}
