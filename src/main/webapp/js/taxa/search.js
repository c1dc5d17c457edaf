import { traitsOf } from "./traits.js";

/** What the review queue asks for. */
export const QUEUE = { review: "waiting,outdated", order: "doubt" };

/** An address's filters as the API takes them. @param {Values} query @returns {Query} */
export function searchOf({ store, name, status, flag, review, traits, unstated }) {
  return { store, name, status, flag, review, trait: traitsOf(traits), unstated };
}

/** The page that lists the taxa of this address. @param {Values} query */
export const listPage = ({ order }) => (order === QUEUE.order ? "review" : "taxa");
