r"""Reads the grammar files, which say how descriptions are worded and what each phrase means.

name = one alternative | 3* a likelier one     a rule; indented lines add alternatives
name : word word two_words                      a word list, commoner words first
<name>  <name?30>  <name color>                 a rule: always, 30% of the time, with `$` set to "color"
{this|that|}                                    a choice in place
[color: pale brown]                             a mark; see `generator` for the kinds
\[                                              the character itself
"""

import re
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

FOLDER = Path(__file__).parent / "grammar"
_HEAD = re.compile(r"([\w-]+) ([=:]) (.*)")
_PIECE = re.compile(r"\\.|<[^<>]+>|\[\w+: |\d+\* |[{}|\]]|[^\\<\[\]{}|\d]+|\d")


@dataclass(frozen=True, slots=True)
class Choice:
    options: list[list["Node"]]
    cumulative_weights: list[float]


@dataclass(frozen=True, slots=True)
class Reference:
    name: str
    probability: float


@dataclass(frozen=True, slots=True)
class Mark:
    kind: str
    body: Choice


Node = str | Choice | Reference | Mark


class Rules(dict[str, Choice]):
    """The rules by name. One with an argument is parsed when it is first asked for."""

    def __init__(self, source: str) -> None:
        self.sources: dict[str, tuple[str, str]] = {}
        name = ""
        for line in source.splitlines():
            if line.startswith(" "):
                kind, body = self.sources[name]
                self.sources[name] = kind, body + (" | " if kind == "=" else " ") + line.strip()
            elif line and not line.startswith("#"):
                head = _HEAD.fullmatch(line)
                if not head or head[1] in self.sources:
                    raise ValueError(f"Not the start of a new rule: {line}")
                name = head[1]
                self.sources[name] = head[2], head[3]

    @classmethod
    def bundled(cls) -> "Rules":
        return cls("\n".join(file.read_text(encoding="utf-8") for file in sorted(FOLDER.glob("*.txt"))))

    def __missing__(self, key: str) -> Choice:
        name, _, argument = key.partition(" ")
        kind, body = self.sources[name]
        if kind == ":":
            words: list[list[Node]] = [[word.replace("_", " ")] for word in body.split()]
            self[key] = Choice(words, list(accumulate((rank + 8) ** -0.5 for rank in range(len(words)))))
        else:
            pieces = _PIECE.findall(body.replace("$", argument).replace(" | ", "|"))
            self[key] = _choice(pieces[::-1], "", key)
        return self[key]


def _choice(pieces: list[str], closer: str, rule: str) -> Choice:
    options: list[list[Node]] = [[]]
    weights = [1.0]
    while (piece := pieces.pop() if pieces else "") != closer:
        nodes = options[-1]
        if piece in ("", "}", "]"):
            raise ValueError(f"Unbalanced brackets in the rule {rule}")
        if piece == "|":
            options.append([])
            weights.append(1.0)
        elif piece == "{":
            nodes.append(_choice(pieces, "}", rule))
        elif piece[0] == "[":
            nodes.append(Mark(piece[1:-2], _choice(pieces, "]", rule)))
        elif piece[0] == "<":
            name, _, percent = piece[1:-1].partition("?")
            nodes.append(Reference(name, int(percent or 100) / 100))
        elif piece[0].isdigit() and piece.endswith("* "):
            weights[-1] = float(piece[:-2])
        elif nodes and isinstance(nodes[-1], str):
            nodes[-1] += piece.removeprefix("\\")
        else:
            nodes.append(piece.removeprefix("\\"))
    return Choice(options, list(accumulate(weights)))
