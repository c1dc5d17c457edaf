"""Packs generated examples into rows of one length, so that the model is compiled for one shape."""

from dataclasses import dataclass

import torch

from taxabatch_training.generator import Generator
from taxabatch_training.tokens import Encoder

ROWS = 16
ROW_LENGTH = 192
IGNORED = -100


@dataclass(frozen=True)
class Batch:
    ids: torch.Tensor
    targets: torch.Tensor
    """The next token, where that belongs to an answer; else IGNORED."""
    mask: torch.Tensor
    """Lets a token see only what comes before it in its own example."""


def batch(generator: Generator, encoder: Encoder) -> Batch:
    rows: list[list[tuple[int, int, int]]] = [[] for _ in range(ROWS)]
    number = misses = 0
    while misses < 5:
        example = generator.example()
        prompt, answer = encoder.prompt(example.subject, example.text), encoder.answer(example)
        ids = prompt + answer[:-1]
        row = next((row for row in rows if len(row) + len(ids) <= ROW_LENGTH), None)
        if row is not None:
            number += 1
            row += zip(ids, [IGNORED] * (len(prompt) - 1) + answer, [number] * len(ids), strict=True)
        elif len(ids) <= ROW_LENGTH:
            misses += 1
    tokens, targets, owners = torch.tensor([row + [(0, IGNORED, 0)] * (ROW_LENGTH - len(row)) for row in rows]).unbind(
        2
    )
    visible = (owners[:, :, None] == owners[:, None, :]).tril()[:, None]
    return Batch(tokens.contiguous(), targets, torch.where(visible, 0.0, -1e4).bfloat16())
