"""The training data: variations of real and of written clauses, and the grammar's, which know more terms."""

from collections.abc import Iterator
from pathlib import Path
from random import Random

from taxabatch_training import labelled, written
from taxabatch_training.generator import Example, Generator
from taxabatch_training.material import Material
from taxabatch_training.rules import Rules
from taxabatch_training.variations import Variations

GRAMMAR_SHARE = 0.05
# How many times as often a clause is drawn as one of the other written examples.
REAL_WEIGHT = 6
MODERN_WEIGHT = 12


class Mixture:
    def __init__(self, articles: Path | None = None) -> None:
        """Without the folder of articles, the real paragraphs are left out."""
        self._rules = Rules.bundled()
        real = [each for each in labelled.read(articles) if not each.held_out] if articles else []
        weighted = [
            *((clause, 1) for clause in written.bundled(written.FOLDER)),
            *((clause, MODERN_WEIGHT) for clause in written.bundled(written.FOLDER / "modern")),
            *((clause, REAL_WEIGHT) for each in real for clause in labelled.clauses(each)),
        ]
        self._material = Material(weighted, self._rules)

    def examples(self, seed: int | str) -> Iterator[Example]:
        random = Random(seed)
        variations, generator = Variations(self._material, f"{seed}:written"), Generator(self._rules, f"{seed}:grammar")
        while True:
            yield generator.example() if random.random() < GRAMMAR_SHARE else variations.example()
