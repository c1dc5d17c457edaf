"""The written examples, taken apart into what can stand in for what."""

import re
from collections import Counter, defaultdict
from itertools import accumulate

from taxabatch_training.reading import LONGEST
from taxabatch_training.rules import Rules
from taxabatch_training.written import Clause, Phrase, Piece

WORD = re.compile(r"[a-z]+|\d+")
# A word of one of these lists of the grammar may give way to another of the same list.
_LISTS = [
    *("color-word", "shape-word", "surface-word", "texture-word", "hedge", "adverb", "name-modifier", "structure-noun"),
    *("pure-part", "part-word", "substrate", "ornament", "color-name", "plain-adjective", "plain-noun"),
]
# A short value of these attributes can stand wherever another does.
_LOOSE = re.compile("shape|color|surface|texture|structure|arrangement|position|attachment|wall|septation|contents")
_OPENER = re.compile("an?|as|at|by|from|in|is|like|not?|of|on|the|to|up|when|with|without")


def kind_of(value: Piece) -> tuple[str, str]:
    """Values of one kind can take each other's place in a sentence."""
    first, *others = value.text.split()
    if _OPENER.fullmatch(first):
        return value.attribute, first
    if any(map(str.isdigit, value.text)):
        return value.attribute, "number"
    if len(others) < 2 and _LOOSE.fullmatch(value.attribute):
        return value.attribute, "adjective"
    return value.attribute, "verb" if re.search("[^us]s$", first) else "participle" if first.endswith("ing") else ""


def stands_alone(phrase: Phrase) -> bool:
    """Whether it is a comma and values of one owner, which it does not name."""
    owners = {(piece.structure, piece.part) for piece in phrase if piece.attribute}
    between = {word for piece in phrase if not piece.attribute for word in WORD.findall(piece.text)}
    return (
        len(owners) == 1
        and phrase[0].text == ", "
        and not phrase[-1].text.endswith(".")
        and between <= {"to", "or", "and", "but", "long", "wide", "broad", "thick", "high", "in", "diam", "diameter"}
    )


class Material:
    def __init__(self, weighted: list[tuple[Clause, int]], rules: Rules) -> None:
        self.clauses = [clause for clause, _ in weighted]
        self.weights = list(
            accumulate(weight * (1 + sum(map(length, clause.phrases)) // LONGEST) for clause, weight in weighted)
        )
        phrases = [phrase for clause in self.clauses for phrase in clause.phrases]
        self.loose = list(filter(stands_alone, phrases))
        self.values: dict[tuple[str, str], list[Piece]] = defaultdict(list)
        counts: Counter[str] = Counter()
        for piece in (piece for phrase in phrases for piece in phrase):
            counts.update(WORD.findall(piece.text))
            if piece.attribute:
                self.values[kind_of(piece)].append(piece)
        adjectives = (value for kind, values in self.values.items() if kind[1] == "adjective" for value in values)
        self.adjectives = list(dict.fromkeys(Piece(value.text, attribute=value.attribute) for value in adjectives))
        self.rare = [word for word, count in counts.items() if count < 6 and len(word) > 5 and word.isalpha()]
        self.is_rare = set(self.rare)
        self.peers: dict[str, list[str]] = {}
        for name in reversed(_LISTS):
            words = [word for word in rules.sources[name][1].split() if word.isalpha()]
            self.peers.update(dict.fromkeys(words, words))


def length(phrase: Phrase) -> int:
    return sum(len(piece.text) for piece in phrase)
