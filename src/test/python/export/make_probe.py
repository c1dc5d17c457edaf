"""Writes the model that `doctor` runs, with the tokens that transformers generates from it.

    PYTHONPATH=src/main/python python src/test/python/export/make_probe.py

ONNX Runtime chooses its CUDA kernels by head size, group size, prompt length and rows, so the model has Mistral's
heads of 128 in groups of four, and the cases have prompts of more than one feed and fill a batch of more than 16.
"""

import json
import random
import tempfile
from pathlib import Path
from typing import Any

import torch
import toy
from taxabatch_export.export import export

PROBE = Path(__file__).resolve().parents[3] / "main/resources/models/probe"
CASES = 48
# By how much the right token must beat the next, so that no device's rounding can change the choice.
MARGIN = 4.0


def margin(model: Any, prompt: list[int], tokens: list[int]) -> float:
    best = model(input_ids=torch.tensor([prompt + tokens[:-1]])).logits[0, len(prompt) - 1 :].topk(2).values
    return float((best[:, 0] - best[:, 1]).min().detach())


def cases(model: Any, tokenizer: Any) -> list[str]:
    source = random.Random(2)
    chosen: dict[tuple[str, str], str] = {}
    for _ in range(20 * CASES):
        instruction, text, _ = toy.example(source, fillers=toy.LONG if len(chosen) % 4 == 0 else 1)
        prompt = toy.prompt(tokenizer, instruction, text)
        tokens = toy.generate(model, prompt)
        if margin(model, prompt, tokens) > MARGIN:
            chosen[instruction, text] = json.dumps({"instruction": instruction, "text": text, "tokens": tokens})
        if len(chosen) == CASES:
            return list(chosen.values())
    raise SystemExit("The model is too unsure. Train it for longer.")


def main(work: Path) -> None:
    tokenizer = toy.make_tokenizer()
    model = toy.make_model(tokenizer, heads=8, head_size=128, context=512)
    toy.train(model, tokenizer, "cap", 700, long_every=10)
    model.save_pretrained(work)
    tokenizer.save_pretrained(work)
    expected = '{"version": 1, "cases": [\n' + ",\n".join(cases(model, tokenizer)) + "\n]}\n"
    export(str(work), PROBE, device="cuda", force=True)
    (PROBE / "expected.json").write_text(expected)
    tokens = PROBE / "tokenizer.json"
    tokens.write_text(json.dumps(json.loads(tokens.read_text()), separators=(",", ":")) + "\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
