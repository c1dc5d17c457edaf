"""The model's tokenizer, and examples as token ids.

A step in the JSON, such as `"],"shape":["`, is one token, and a value repeats the very tokens of the text. The model
then has only to choose an attribute and copy.
"""

import json
from bisect import bisect
from collections.abc import Iterable
from pathlib import Path

from tokenizers import Regex, Tokenizer, decoders, models, pre_tokenizers, trainers

from taxabatch_training.generator import Example
from taxabatch_training.reading import request

VOCABULARY_SIZE = 5120
SPECIAL = ["<s>", "</s>", "[INST]", "[/INST]"]
CHAT_TEMPLATE = "{{ bos_token }}{% for m in messages %}[INST]{{ m['content'] }}[/INST]{% endfor %}"
RESOURCES = Path(__file__).parents[2] / "resources"
ATTRIBUTES = list(json.loads((RESOURCES / "vocabulary.json").read_text(encoding="utf-8"))["attributes"])
TAGS = 1 + 2 * len(ATTRIBUTES)
_STEPS = [
    *("{}", '{"', '":{"', '"],"', '"]},"', '"]}},"', '"]}}', '"]}}}'),
    *(f'{step}{attribute}":["' for step in ('":{"', '"],"', '"]},"') for attribute in ATTRIBUTES),
]


def train_tokenizer(texts: Iterable[str]) -> Tokenizer:
    tokenizer = Tokenizer(models.BPE())
    tokenizer.pre_tokenizer = pre_tokenizers.Sequence(
        [
            pre_tokenizers.Split(Regex(r" ?\p{L}+|[ .,-]?[0-9]{1,2}| ?[^\s\p{L}0-9]"), "isolated"),
            pre_tokenizers.ByteLevel(add_prefix_space=False, use_regex=False),
        ]
    )
    tokenizer.decoder = decoders.ByteLevel()
    trainer = trainers.BpeTrainer(
        vocab_size=VOCABULARY_SIZE - len(_STEPS),
        special_tokens=SPECIAL,
        initial_alphabet=pre_tokenizers.ByteLevel.alphabet(),
        show_progress=False,
    )
    tokenizer.train_from_iterator(texts, trainer)
    # No merge leads to a step, so text can never be read as one.
    stored = json.loads(tokenizer.to_str())
    for step in _STEPS:
        stored["model"]["vocab"][step] = len(stored["model"]["vocab"])
    return Tokenizer.from_str(json.dumps(stored))


class Encoder:
    def __init__(self, tokenizer: Tokenizer) -> None:
        self._tokenizer = tokenizer
        self._ids: dict[str, int] = tokenizer.get_vocab()

    def prompt(self, example: Example) -> tuple[list[int], list[int]]:
        """The tokens, and the tag of each: 0 outside a value, else its attribute and whether it begins there."""
        before = "<s>[INST]" + request(example.subject, "")
        encoding = self._tokenizer.encode(f"{before}{example.text}[/INST]")
        ends = [end - len(before) for _, end in encoding.offsets]
        tags = [0] * len(ends)
        for value in example.values:
            first = bisect(ends, value.start)
            for token in range(first, bisect(ends, value.end)):
                tags[token] = 1 + 2 * ATTRIBUTES.index(value.path[-1]) + (token == first)
        return encoding.ids, tags

    def answer(self, example: Example) -> list[int]:
        ids: list[int] = []
        opened: list[str] = []
        for value in example.values:
            *keys, attribute = value.path
            shared = 0
            while shared < min(len(keys), len(opened)) and keys[shared] == opened[shared]:
                shared += 1
            step = '"]' + "}" * (len(opened) - shared) + ',"' if ids else '{"'
            for key in keys[shared:]:
                ids += [self._ids[step], *self._encode(" " + key)]
                step = '":{"'
            space = " " if value.start == 0 or example.text[value.start - 1] == " " else ""
            ids += [self._ids[f'{step}{attribute}":["'], *self._encode(space + example.text[value.start : value.end])]
            opened = keys
        return [*ids, self._ids['"]}' + "}" * len(opened) if ids else "{}"]]

    def _encode(self, text: str) -> list[int]:
        ids: list[int] = self._tokenizer.encode(text).ids
        return ids
