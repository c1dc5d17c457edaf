"""Writes segments of descriptions together with their exact labels.

The grammar's marks are `[ATTRIBUTE: a value]`; `[top: …]` and `[part: …]`, which hold what is said of a structure
or of a part; `[name: …]`, words that name the one around them; `[key: …]`, a name that is not printed; and `[mute: …]`,
text without features. Marks inside a value or a name count for nothing, so that any rule can be reused there.
"""

import re
from bisect import bisect
from dataclasses import dataclass, field
from random import Random

from taxabatch_training.noise import Noise
from taxabatch_training.reading import NO_SUBJECT
from taxabatch_training.rules import Choice, Mark, Reference, Rules


@dataclass(frozen=True)
class Value:
    path: tuple[str, ...]
    start: int
    end: int


@dataclass(frozen=True)
class Example:
    """A segment, folded as the model reads it, and the structure that the text before it was about."""

    subject: str
    text: str
    values: list[Value]


@dataclass
class _Scope:
    top: "_Scope | None" = None
    names: list[str] = field(default_factory=list)


class Generator:
    def __init__(self, rules: Rules, seed: int | str) -> None:
        self._rules = rules
        self._random = Random(seed)
        self._noise = Noise(self._random)
        self._text = ""
        self._marked: list[tuple[_Scope, str, int, int]] = []

    def example(self, rule: str = "segment") -> Example:
        self._noise.next_segment()
        subject = " ".join(self._plain(self._rules["previous-subject"]).split())
        self._text, self._marked = "", []
        self._expand(self._rules[rule], _Scope())
        values = [Value((*_path(scope, subject), kind), start, end) for scope, kind, start, end in self._marked]
        return Example(subject, self._text.rstrip(), values)

    def _plain(self, choice: Choice) -> str:
        before, self._text = self._text, ""
        self._expand(choice, None)
        text, self._text = self._text, before
        return text

    def _expand(self, choice: Choice, scope: _Scope | None) -> None:
        weights = choice.cumulative_weights
        for node in choice.options[bisect(weights, self._random.random() * weights[-1])]:
            if isinstance(node, str):
                self._write(self._noise.apply(node))
            elif isinstance(node, Reference):
                if node.probability == 1 or self._random.random() < node.probability:
                    self._expand(self._rules[node.name], scope)
            elif isinstance(node, Choice):
                self._expand(node, scope)
            else:
                self._mark(node, scope)

    def _write(self, text: str) -> None:
        # Rules that came out empty leave spaces behind.
        if text.startswith(" ") and self._text[-1:] in ("", " ", "("):
            text = text.lstrip()
        elif text[:1] in (",", ";", ")") and self._text.endswith(" "):
            self._text = self._text[:-1]
        self._text += text

    def _mark(self, mark: Mark, scope: _Scope | None) -> None:
        if mark.kind == "key":
            if scope:
                scope.names.append(self._plain(mark.body))
        elif scope is None or mark.kind == "mute":
            self._expand(mark.body, None)
        elif mark.kind == "top":
            self._expand(mark.body, _Scope())
        elif mark.kind == "part":
            self._expand(mark.body, _Scope(scope.top or scope))
        else:
            start = len(self._text)
            self._expand(mark.body, None)
            written = self._text[start:]
            if mark.kind == "name":
                scope.names.append(written)
            elif written.strip():
                end = start + len(written.rstrip())
                self._marked.append((scope, mark.kind, end - len(written.strip()), end))


def _path(scope: _Scope, subject: str) -> tuple[str, ...]:
    name = re.sub(r"\s+", " ", " ".join(scope.names)).strip()
    if scope.top is None:
        return (name or subject,)
    above = _path(scope.top, subject)
    if not name or above == (name,):
        return above
    return (name,) if above == (NO_SUBJECT,) else (*above, name)
