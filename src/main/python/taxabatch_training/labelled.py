"""Reads `labels.jsonl`: the features of real paragraphs, as offsets, since the text is the journals'.

A line gives a paragraph's `file` below the folder of articles, its `start` and `end` there, the beginning of its
text's `sha256`, and its `values`: pairs such as `["pileus>margin", "shape 40-48, color 50-55"]`.

Run this module to write the paragraphs that are `held_out` of training as a labelled set for scoring.
"""

import argparse
import json
import re
from dataclasses import dataclass
from hashlib import sha256
from itertools import pairwise
from pathlib import Path
from typing import Any

from taxabatch_training import reading
from taxabatch_training.generator import Value
from taxabatch_training.paragraphs import paragraph
from taxabatch_training.written import Clause, Piece

FILE = Path(__file__).parent / "labels.jsonl"
_VALUE = re.compile(r"(\w+) (\d+)-(\d+)")


@dataclass(frozen=True)
class Paragraph:
    text: str
    values: list[Value]
    held_out: bool


def read(articles: Path, labels: Path = FILE) -> list[Paragraph]:
    paragraphs = []
    for row in map(json.loads, labels.read_text(encoding="utf-8").splitlines()):
        text = paragraph(articles / row["file"], row["start"], row["end"])
        if not sha256(text.encode()).hexdigest().startswith(row["sha256"]):
            raise ValueError(f"{articles / row['file']} does not have the labelled text at {row['start']}.")
        values = [
            Value((*owner.split(">"), attribute), int(start), int(end))
            for owner, listed in row["values"]
            for attribute, start, end in _VALUE.findall(listed)
        ]
        paragraphs.append(Paragraph(text, values, row["held_out"]))
    return paragraphs


def clauses(labelled: Paragraph) -> list[Clause]:
    """A value that runs over the end of its clause is cut short there."""
    text, bracketed = reading.fold(labelled.text), reading.bracketed(labelled.text)
    found, subject = [], reading.NO_SUBJECT
    for start, end in reading.clauses(labelled.text):
        values = {value.start: value for value in labelled.values if start <= value.start < end}
        inside = {at for value in values.values() for at in range(value.start, value.end)}
        commas = {at for at in range(start + 1, end) if text.startswith(", ", at)} - inside - bracketed
        edges = {min(edge, end) for value in values.values() for edge in (value.start, value.end)}
        clause = Clause(subject, [[]])
        for first, last in pairwise(sorted({start, end} | commas | edges)):
            if first in commas:
                clause.phrases.append([])
            if first in values:
                subject, *part, attribute = values[first].path
                clause.phrases[-1].append(Piece(text[first:last], subject, part[0] if part else "", attribute))
            else:
                clause.phrases[-1].append(Piece(text[first:last]))
        found.append(clause)
    return found


def features(labelled: Paragraph) -> dict[str, Any]:
    """Where a key is both an attribute and a part, as `wall` can be, the attribute moves into the part."""
    owners = {value.path[:-1] for value in labelled.values}
    tree: dict[str, Any] = {}
    for value in labelled.values:
        node = tree
        for key in value.path if value.path in owners else value.path[:-1]:
            node = node.setdefault(key, {})
        listed, phrase = node.setdefault(value.path[-1], []), labelled.text[value.start : value.end]
        if phrase not in listed:
            listed.append(phrase)
    return tree


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("articles", type=Path)
    for number, each in enumerate(read(parser.parse_args().articles)):
        if each.held_out:
            print(json.dumps({"_id": str(number), "description": each.text, "features": features(each)}))


if __name__ == "__main__":
    main()
