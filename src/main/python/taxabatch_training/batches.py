"""Packs generated examples into rows of one length, so that the model is compiled for one shape."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import torch

from taxabatch_training.generator import Example
from taxabatch_training.tokens import Encoder

ROWS = 16
ROW_LENGTH = 192
IGNORED = -100
LAGS = (0, 1, 2, 4)


@dataclass(frozen=True)
class Batch:
    ids: torch.Tensor
    targets: torch.Tensor
    """The next token, where that belongs to an answer; else IGNORED."""
    tags: torch.Tensor
    """For each of LAGS, the tag of the token so far back, where that belongs to the prompt; else IGNORED."""
    mask: torch.Tensor
    """Lets a token see only what comes before it in its own example."""


def batch(examples: Iterator[Example], encoder: Encoder) -> Batch:
    rows: list[list[tuple[int, ...]]] = [[] for _ in range(ROWS)]
    number = misses = 0
    while misses < 5:
        example = next(examples)
        (prompt, tags), answer = encoder.prompt(example), encoder.answer(example)
        ids = prompt + answer[:-1]
        row = next((row for row in rows if len(row) + len(ids) <= ROW_LENGTH), None)
        if row is not None:
            number += 1
            lagged = [([IGNORED] * lag + tags)[: len(tags)] + [IGNORED] * (len(answer) - 1) for lag in LAGS]
            row += zip(ids, [number] * len(ids), [IGNORED] * (len(prompt) - 1) + answer, *lagged, strict=True)
        elif len(ids) <= ROW_LENGTH:
            misses += 1
    padding = (0, 0, IGNORED, *[IGNORED] * len(LAGS))
    table = torch.from_numpy(np.array([row + [padding] * (ROW_LENGTH - len(row)) for row in rows]))
    tokens, owners, targets = table[..., :3].unbind(2)
    visible = (owners[:, :, None] == owners[:, None, :]).tril()[:, None]
    return Batch(tokens.contiguous(), targets, table[..., 3:], torch.where(visible, 0.0, -1e4).bfloat16())
