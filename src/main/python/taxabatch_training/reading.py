"""How the translator prepares text for the model. `copying-rules.json` in the tests holds both to the same results."""

import re
from itertools import pairwise

NO_SUBJECT = "organism"
"""The structure of a value whose text names none."""
IMPLIED = "colonies on "
"""What a key has before a medium that the text names alone."""
LONGEST = 200
"""A longer clause is cut at a comma."""

_FOLDED = str.maketrans('‐‑‒–—−×μ"“”„‘’‚´\\', "------xµ''''''''/")
_ABBREVIATION = re.compile(
    r"(?<![^\W_])(?<!°)(?:[A-Z]|(?i:avg?|aver|c|ca|cf|figs?|pl|var|f|sect|subsp|ssp|approx|mu|no|vol|syn|viz"
    r"|e\.g|i\.e|st|mt|dr|vs))\.$"
)
_SENTENCE_END = re.compile(r"[.!?。][\"”’')\]]? (?=\w)")
_BRACKET = re.compile(r"[(\[][^()\[\]]{0,119}[)\]]")


def fold(text: str) -> str:
    """Lower case, with one kind of dash, quotation mark and micro sign. Every character keeps its index."""
    return "".join(character.lower()[0] for character in text.translate(_FOLDED))


def request(subject: str, segment: str) -> str:
    return f"# {subject} # {segment}"


def bracketed(text: str) -> set[int]:
    return {at for bracket in _BRACKET.finditer(text) for at in range(bracket.start() + 1, bracket.end())}


def clauses(text: str) -> list[tuple[int, int]]:
    """The start and end of each clause of a line of text. A semicolon stays with what follows it."""
    starts = {at for at, character in enumerate(text) if character == ";"}
    for end in _SENTENCE_END.finditer(text):
        if text[end.end()].isupper() and not _ABBREVIATION.search(text[max(0, end.end() - 12) : end.end() - 1]):
            starts.add(end.end())
    cuts = sorted(starts - bracketed(text) | {0, len(text)})
    return [(start, start + len(text[start:end].rstrip())) for start, end in pairwise(cuts)]
