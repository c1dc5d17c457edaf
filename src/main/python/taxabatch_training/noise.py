"""The damage that scanning and typesetting do to words."""

from random import Random

_MISREADINGS = [
    *("e>c", "c>e", "l>i", "i>l", "m>rn", "rn>m", "h>b", "n>u", "u>n", "a>o", "o>a", "t>l", "f>t", "y>v", "ll>h"),
    *("fi>fi ", "fl>fl ", "ff>ff ", "->", "->- ", "e>é", "ae>e", "ou>o", "s>z"),
]


class Noise:
    def __init__(self, random: Random) -> None:
        self._random = random
        self._rate = 0.0

    def next_segment(self) -> None:
        self._rate = self._random.choice((0, 0, 0.01, 0.03, 0.12))

    def apply(self, text: str) -> str:
        random = self._random
        if len(text) < 4 or random.random() >= self._rate:
            return text
        if random.random() < 0.6:
            fitting = [pair for pair in _MISREADINGS if pair.partition(">")[0] in text[1:-1]]
            if fitting:
                printed, _, read = random.choice(fitting).partition(">")
                return text[0] + text[1:-1].replace(printed, read, 1) + text[-1]
        at = random.randrange(1, len(text) - 1)
        if not text[at - 1 : at + 2].isalpha():
            return text
        letter = text[at]
        return text[:at] + random.choice(("", letter * 2, "-" + letter, random.choice("aeilnorstc"))) + text[at + 1 :]
