/** The tree that a correction sends. @param {Trait[]} traits */
export function treeOf(traits) {
  // Without a prototype, so that a structure may be called "constructor".
  const tree = Object.create(null);
  for (const { path, value } of traits) {
    const holder = path.slice(0, -1).reduce((node, key) => (node[key] ??= Object.create(null)), tree);
    const attribute = path[path.length - 1];
    holder[attribute] = [...new Set([...(holder[attribute] ?? []), value])];
  }
  return tree;
}

/** A name cannot both hold values and have names below it. @param {string[]} path @param {Trait[]} others */
export function clashes(path, others) {
  return others.some(
    (other) =>
      other.path.length !== path.length && other.path.slice(0, path.length).every((key, depth) => key === path[depth]),
  );
}

/** The doubts that a person's changes have not dealt with. @param {Doubt[]} doubts @param {Trait[]} saved @param {Trait[]} traits */
export function remainingDoubts(doubts, saved, traits) {
  const before = new Set(saved.map((trait) => JSON.stringify(trait)));
  const untouched = traits.filter((trait) => before.has(JSON.stringify(trait)));
  return doubts.filter(({ kind, span }) =>
    kind === "missed-size"
      ? !traits.some((trait) => overlap(span, trait))
      : untouched.some((trait) => overlap(span, trait)),
  );
}

/**
 * A person's changes to one taxon, step by step. They are kept in the browser's tab until they are saved or discarded,
 * with the version that they were made on.
 */
export class Draft {
  /** @param {string} key @param {Treatment} treatment */
  constructor(key, { reading, version }) {
    this.key = `draft ${key}`;
    this.saved = reading?.values ?? [];
    const kept = JSON.parse(sessionStorage.getItem(this.key) ?? "null");
    /** @type {string} */
    this.version = kept?.version ?? version;
    /** @type {Trait[][]} */
    this.steps = kept ? [kept.traits] : [];
  }

  get traits() {
    return this.steps.at(-1) ?? this.saved;
  }

  get changed() {
    return this.steps.length > 0;
  }

  /** @param {Trait[]} traits */
  change(traits) {
    this.steps.push(traits);
    this.#keep();
  }

  stepBack() {
    this.steps.pop();
    this.#keep();
  }

  discard() {
    this.steps = [];
    this.#keep();
  }

  #keep() {
    if (this.changed) {
      sessionStorage.setItem(this.key, JSON.stringify({ version: this.version, traits: this.traits }));
    } else {
      sessionStorage.removeItem(this.key);
    }
  }
}

/** @param {Span} one @param {Trait} trait */
const overlap = (one, { span }) => Boolean(span && one.start < span.end && span.start < one.end);
