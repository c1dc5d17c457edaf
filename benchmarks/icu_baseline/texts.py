"""Seeded, made-up texts in many scripts."""

import random
from itertools import accumulate

import icu


def letters(pattern: str) -> list[str]:
    return list(icu.UnicodeSet(pattern))


# The share of the texts that each alphabet has.
ALPHABETS = {
    "[a-zéèäöüçñøłčß]": 45,
    "[а-яё]": 30,
    "[α-ωάέήίό]": 15,
    "[ء-غف-ي]": 4,
    "[क-हा-ौ]": 2,
    "[ぁ-ゖ]": 2,
    "[가-깋]": 1,
    "[一-丿]": 1,
}
VOCABULARY = 50_000


class Sentences:
    """Sentences of 3 to 12 words, drawn by Zipf's law as in natural text, or else with no word repeated."""

    def __init__(self, repeat_words: bool = True) -> None:
        self.random = random.Random(8)
        self.alphabets = [letters(pattern) for pattern in ALPHABETS]
        self.vocabularies = [self.words(alphabet, VOCABULARY if repeat_words else 0) for alphabet in self.alphabets]
        self.ranks = list(accumulate(1 / rank for rank in range(1, VOCABULARY + 1)))

    def words(self, alphabet: list[str], count: int) -> list[str]:
        return ["".join(self.random.choices(alphabet, k=self.random.randint(4, 9))) for _ in range(count)]

    def take(self, count: int) -> list[str]:
        scripts = self.random.choices(range(len(ALPHABETS)), list(ALPHABETS.values()), k=count)
        return [self.sentence(script, self.random.randint(3, 12)) for script in scripts]

    def sentence(self, script: int, length: int) -> str:
        vocabulary = self.vocabularies[script]
        if vocabulary:
            words = self.random.choices(vocabulary, cum_weights=self.ranks, k=length)
        else:
            words = self.words(self.alphabets[script], length)
        return " ".join(words).capitalize() + "."


def mixed(count: int) -> list[str]:
    """Strings that change script from word to word, with marks, punctuation, compatibility forms and emoji."""
    chance = random.Random(8)
    scripts = ["Latin", "Cyrillic", "Greek", "Armenian", "Georgian", "Hebrew", "Thai", "Katakana"]
    alphabets = [letters(f"[[:{script}:]&[:age=6.0:]]") for script in scripts] + list(map(letters, ALPHABETS))
    extras = letters(r"[0-9;:.,'·«»–×µ½²ﬁİıẞ🍄\u00a0\u0301\u0308\u0323\u0345]")

    def word() -> str:
        alphabet = chance.choice(alphabets)
        characters = (
            chance.choice(extras if chance.random() < 0.15 else alphabet) for _ in range(chance.randint(1, 6))
        )
        return "".join(characters)

    return [" ".join(word() for _ in range(chance.randint(1, 4))) for _ in range(count)]
