"""Makes endless variations of the written examples, so that the model learns their forms and not the sentences."""

from dataclasses import replace
from functools import cache
from random import Random

from taxabatch_training.generator import Example, Value
from taxabatch_training.material import WORD, Material, kind_of, length, stands_alone
from taxabatch_training.noise import Noise
from taxabatch_training.reading import IMPLIED, LONGEST, NO_SUBJECT
from taxabatch_training.written import Phrase, Piece


class Variations:
    def __init__(self, material: Material, seed: int | str) -> None:
        self._material = material
        self._random = Random(seed)
        self._noise = Noise(self._random)

    def example(self) -> Example:
        material, random = self._material, self._random
        self._noise.next_segment()
        change = random.choice((0.05, 0.15, 0.3, 0.5))
        [clause] = random.choices(material.clauses, cum_weights=material.weights)
        subject, phrases = self._stretch(clause.subject, self._shuffled(clause.phrases, change))
        # A word changes alike in the text and in the keys.
        word = cache(lambda printed: self._word(printed, change))

        def varied(text: str) -> str:
            return WORD.sub(lambda match: word(match[0]), text)

        def varied_key(key: str) -> str:
            return IMPLIED + varied(key[len(IMPLIED) :]) if key.startswith(IMPLIED) else varied(key)

        word_for_word = [self._value(piece, change) for phrase in phrases for piece in phrase]
        pieces = [Piece(varied(p.text), varied_key(p.structure), varied(p.part), p.attribute) for p in word_for_word]
        return _example(varied_key(subject), pieces)

    def _shuffled(self, phrases: list[Phrase], change: float) -> list[Phrase]:
        """Leaves out some phrases that stand alone, and brings in others."""
        kept: list[Phrase] = []
        for phrase in phrases:
            if self._random.random() < change and stands_alone(phrase):
                owner = next(piece for piece in phrase if piece.attribute)
                for other in self._random.choices(self._material.loose, k=self._random.choice((0, 1, 1, 2))):
                    kept.append([replace(piece, structure=owner.structure, part=owner.part) for piece in other])
            else:
                kept.append(phrase)
        return kept

    def _stretch(self, subject: str, phrases: list[Phrase]) -> tuple[str, list[Phrase]]:
        """Cuts a long clause at commas as the translator does, and a short one now and then."""
        while len(phrases) > 1 and (sum(map(length, phrases)) > LONGEST or self._random.random() < 0.06):
            cut = round(self._random.triangular(1, len(phrases) - 1))
            if self._random.random() < 0.5:
                phrases = phrases[:cut]
            else:
                subject = [subject, *(p.structure for phrase in phrases[:cut] for p in phrase if p.attribute)][-1]
                phrases = phrases[cut:]
        return subject, phrases

    def _value(self, piece: Piece, change: float) -> Piece:
        if not piece.attribute or self._random.random() > change * 0.7:
            return piece
        kind = kind_of(piece)
        anything = kind[1] == "adjective" and self._random.random() < 0.5
        other = self._random.choice(self._material.adjectives if anything else self._material.values[kind])
        return Piece(other.text, piece.structure, piece.part, other.attribute)

    def _word(self, word: str, change: float) -> str:
        material, random = self._material, self._random
        if word.isdigit():
            return word if random.random() < 0.3 else str(random.randrange(10 ** (len(word) - 1), 10 ** len(word)))
        if word in (NO_SUBJECT, "colonies"):
            return word
        if word in material.is_rare and random.random() < change * 0.6:
            # A word that nobody has seen, with a telling ending.
            return random.choice(material.rare)[: random.randint(3, 6)] + word[-random.randint(3, 5) :]
        if word in material.peers and random.random() < change * 0.4:
            word = random.choice(material.peers[word])
        return self._noise.apply(word)


def _example(subject: str, pieces: list[Piece]) -> Example:
    """The model can write only keys that it reads, so a structure that the text does not name becomes the subject."""
    text = "".join(piece.text for piece in pieces)
    values: list[Value] = []
    at = 0
    for piece in pieces:
        if piece.attribute:
            if piece.structure != NO_SUBJECT and piece.structure.removeprefix(IMPLIED) not in text:
                subject = subject if values else piece.structure
                keys = [subject]
            else:
                keys = [piece.structure]
            if piece.part and piece.part in text and piece.part != keys[0]:
                keys = [piece.part] if keys == [NO_SUBJECT] else [*keys, piece.part]
            values.append(Value((*keys, piece.attribute), at, at + len(piece.text)))
        at += len(piece.text)
    return Example(subject, text.rstrip(), values)
