import { byId, update } from "./dom.js";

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
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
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
  const response = await fetch(address(path), options).catch(() => {
    throw new ApiError(0, "The server does not answer. Check that it is running.");
  });
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new ApiError(response.status, problem.detail ?? `The server answered with status ${response.status}.`);
  }
  return response.status === 204 ? undefined : response.json();
}
