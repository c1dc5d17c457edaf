const WORD = /[\p{L}\p{N}\p{M}]+(?:-\u200b+[\p{L}\p{N}\p{M}]+)*/gu;

/** Words that join values, or that an attribute's name stands for. Alone they are no sign of a lost feature. */
const JOINING = new Set(
  "a an and or to the of in at with is are then x broad wide long high tall deep thick diam across".split(" "),
);

/**
 * A stretch of a description: the words of some values, a name from the tree, words that no feature covers, or the rest.
 *
 * @typedef {{kind: "value" | "key" | "uncovered" | "plain", text: string, traits: number[], doubt?: Doubt}} Piece
 */

/** Cuts a description into pieces. Values may overlap. @param {string} description @param {Trait[]} traits @param {Doubt[]} doubts */
export function pieces(description, traits, doubts) {
  const text = reflow(description);
  const owners = ownersOf(text, traits);
  const doubted = ownersOf(text, doubts).map(([first]) => doubts[first]);
  const keys = new Set(traits.flatMap(({ path }) => path.join(" ").match(WORD) ?? []).map(fold));
  /** @type {Piece["kind"][]} */
  const kinds = owners.map((owner) => (owner.length ? "value" : "plain"));
  /** @type {number | undefined} */
  let uncoveredTo;
  for (const { 0: word, index: start } of text.matchAll(WORD)) {
    const end = start + word.length;
    if (kinds.slice(start, end).includes("value")) {
      uncoveredTo = undefined;
    } else if (JOINING.has(fold(word))) {
      continue;
    } else if (keys.has(fold(word))) {
      kinds.fill("key", start, end);
      uncoveredTo = undefined;
    } else {
      const from =
        uncoveredTo !== undefined && !kinds.slice(uncoveredTo, start).includes("value") ? uncoveredTo : start;
      kinds.fill("uncovered", from, end);
      uncoveredTo = end;
    }
  }

  /** @type {Piece[]} */
  const found = [];
  for (let start = 0, end = 1; start < text.length; end++) {
    if (kinds[end] !== kinds[start] || doubted[end] !== doubted[start] || owners[end].join() !== owners[start].join()) {
      found.push({
        kind: kinds[start],
        text: text.slice(start, end).replaceAll("\u200b", ""),
        traits: owners[start],
        doubt: doubted[start],
      });
      start = end;
    }
  }
  return found;
}

/** The words that are selected in the pane which shows the pieces. @param {string} description @param {HTMLElement} pane */
export function selectedWords(description, pane) {
  const selection = getSelection();
  const range = selection?.rangeCount ? selection.getRangeAt(0) : undefined;
  if (!range || !pane.contains(range.startContainer)) {
    return undefined;
  }
  const before = new Range();
  before.setStart(pane, 0);
  before.setEnd(range.startContainer, range.startOffset);
  const text = reflow(description);
  // Where each character of the pane stands in the description.
  const places = text.split("").flatMap((unit, index) => (unit === "\u200b" ? [] : [index]));
  const from = before.toString().length;
  const selected = text.slice(places[from] ?? text.length, places[from + range.toString().length] ?? text.length);
  const words = selected.replace(/^[\s,;:\u200b]+|[\s,;:.\u200b]+$/g, "");
  if (!words) {
    return undefined;
  }
  const value = words.replace(/(?<=\p{Ll})-\u200b+(?=\p{Ll})|\u200b/gu, "").replace(/\s+/g, " ");
  return { value, span: spanAt(text, places[from] + selected.indexOf(words), words) };
}

/** The place of typed words, if the description has them once. The server looks harder. @param {string} description @param {string} words */
export function findWords(description, words) {
  const text = reflow(description);
  const at = text.indexOf(words);
  return at >= 0 && at === text.lastIndexOf(words) ? spanAt(text, at, words) : undefined;
}

/** @param {string} text @param {number} at in UTF-16 units @param {string} words @returns {Span} */
function spanAt(text, at, words) {
  const start = [...text.slice(0, at)].length;
  return { start, end: start + [...words].length };
}

/** Joins the printed lines of each paragraph, and keeps every character's place. @param {string} text */
function reflow(text) {
  return text.replace(/(-?)(\s+)/g, (all, hyphen, space) => {
    const breaks = space.split("\n").length - 1;
    return breaks === 1 ? hyphen + (hyphen ? "\u200b" : " ").repeat(space.length) : all;
  });
}

/** For each UTF-16 unit, the traits that it belongs to. Spans count code points. @param {string} text @param {{span?: Span}[]} traits */
function ownersOf(text, traits) {
  const letters = [...text];
  const owners = letters.map(() => /** @type {number[]} */ ([]));
  traits.forEach(({ span }, trait) => span && owners.slice(span.start, span.end).forEach((owner) => owner.push(trait)));
  return letters.flatMap((letter, index) => (letter.length === 2 ? [owners[index], owners[index]] : [owners[index]]));
}

/** @param {string} word */
const fold = (word) =>
  word
    .replace(/-\u200b+/g, "")
    .normalize("NFKC")
    .toLowerCase();
