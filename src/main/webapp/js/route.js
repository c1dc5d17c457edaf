import { queryString } from "./api.js";

/** The address of a page of the console. @param {string} page @param {string | number} id @param {Query} query */
export function href(page, id = "", query = {}) {
  return `#/${page}${id === "" ? "" : `/${encodeURIComponent(id)}`}${queryString(query)}`;
}

export function currentRoute() {
  const [, page, id, query] = /^(?:#\/?)?([^/?]*)\/?([^?]*)\??(.*)$/.exec(location.hash) ?? [];
  return { page: page || "jobs", id: decode(id), query: Object.fromEntries(new URLSearchParams(query)) };
}

/** Puts filters or fields into the address without leaving the page. @param {string} page @param {Query} query */
export function remember(page, query, id = "") {
  history.replaceState(null, "", href(page, id, query));
}

/** @param {string} text */
function decode(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
