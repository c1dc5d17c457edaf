export const FLAGS = {
  merged: "The description seems to hold more than one taxon.",
  "cut-short": "The description starts or ends in the middle of a sentence.",
  "no-description": "No description was found for this name.",
  "several-names": "More than one name heads this description.",
  "unlabelled-name": "The name was taken from a paragraph that is not labelled as a name.",
  "completed-name": "The genus or species was filled in from the names before it.",
  "unclear-name": "The name was not wholly understood.",
};

const MEANINGS = new Map(
  Object.entries({
    ...FLAGS,
    "empty-description": "There is no description to translate.",
    "no-features": "The model found no features in the description.",
    latin: "The description is in Latin, and was not translated.",
    "token-cap": "The answer reached maxNewTokens. Raise it to get the rest.",
    "time-limit": "The model ran out of time.",
    "context-full": "The prompt and the answer filled the context. Raise maxLength.",
    "too-long": "The description is too long to translate.",
    poison: "Several workers died on this description.",
    "bad-answer": "The inference server's answer could not be read.",
    "synthetic-name": "SKOL found no name for this description, and made one up.",
    "latin-left-out": "Latin text was left out.",
    "latin-translated": "Latin text was translated.",
    transformed: "The text was transformed before the model read it.",
  }),
);

/** A flag, reason or note as a sentence; an unknown one as it is. @param {string} code */
export const explain = (code) => MEANINGS.get(code) ?? code;
