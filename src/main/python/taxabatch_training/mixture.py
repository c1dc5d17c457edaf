"""The training data: lifelike variations of the written examples, and the grammar's, which know more terms."""

from collections.abc import Iterator
from random import Random

from taxabatch_training import written
from taxabatch_training.generator import Example, Generator
from taxabatch_training.material import Material
from taxabatch_training.rules import Rules
from taxabatch_training.variations import Variations

WRITTEN_SHARE = 0.82


class Mixture:
    def __init__(self) -> None:
        self._rules = Rules.bundled()
        self._material = Material(written.bundled(), self._rules)

    def examples(self, seed: int | str) -> Iterator[Example]:
        random = Random(seed)
        variations, generator = Variations(self._material, f"{seed}:written"), Generator(self._rules, f"{seed}:grammar")
        while True:
            yield variations.example() if random.random() < WRITTEN_SHARE else generator.example()
