"""Reads the example descriptions, which are written out with their labels, a sentence a line.

[color pale brown]                  a value
{pileus}  {>margin}  {>}            the structure that the next values belong to, a part of it, the structure again
"""

import re
from dataclasses import dataclass
from pathlib import Path

from taxabatch_training.reading import NO_SUBJECT, fold

FOLDER = Path(__file__).parent / "examples"
_PIECE = re.compile(r"\{(?P<key>[^{}\[\]]*)\} ?|\[(?P<attribute>\w+) (?P<value>[^{}\[\]]+)\]|[;,]?[^{}\[\];,]*")


@dataclass(frozen=True, slots=True)
class Piece:
    """A value and its keys, or without an attribute the text between values."""

    text: str
    structure: str = ""
    part: str = ""
    attribute: str = ""


Phrase = list[Piece]


@dataclass(frozen=True, slots=True)
class Clause:
    """Text up to a semicolon, cut before each comma, and the structure of the last value before it."""

    subject: str
    phrases: list[Phrase]


def bundled(folder: Path) -> list[Clause]:
    return [clause for file in sorted(folder.glob("*.txt")) for clause in read(file.read_text(encoding="utf-8"))]


def read(source: str) -> list[Clause]:
    clauses: list[Clause] = []
    subject = structure = NO_SUBJECT
    for line in fold(source).splitlines():
        if not line:
            subject = structure = NO_SUBJECT
            continue
        clauses.append(Clause(subject, [[]]))
        part, depth, at = "", 0, 0
        while at < len(line):
            piece = _PIECE.match(line, at)
            if not piece or not piece[0]:
                raise ValueError(f"A stray bracket at character {at + 1} of: {line}")
            at = piece.end()
            if piece["key"] is not None:
                named, _, part = piece["key"].partition(">")
                structure = named or structure
            elif piece["attribute"]:
                clauses[-1].phrases[-1].append(Piece(piece["value"].strip(), structure, part, piece["attribute"]))
                subject = structure
            else:
                if depth <= 0 and piece[0].startswith(";"):
                    clauses.append(Clause(subject, [[]]))
                elif depth <= 0 and piece[0].startswith(", "):
                    clauses[-1].phrases.append([])
                clauses[-1].phrases[-1].append(Piece(piece[0]))
            depth += piece[0].count("(") - piece[0].count(")")
    return [clause for clause in clauses if any(clause.phrases)]
