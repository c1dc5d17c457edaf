"""Trains the bundled model. Run it again on the same folder and it goes on from the last checkpoint.

The rate is constant until the cool-down, so a run can be extended, also after the grammar has changed.
The result is a Hugging Face model in FOLDER/model.
"""

import argparse
import time
from pathlib import Path

import torch
from tokenizers import Tokenizer
from transformers import MistralConfig, MistralForCausalLM, PreTrainedTokenizerFast

from taxabatch_training.batches import IGNORED, batch
from taxabatch_training.generator import Generator
from taxabatch_training.rules import Rules
from taxabatch_training.tokens import CHAT_TEMPLATE, VOCABULARY_SIZE, Encoder, train_tokenizer

CHECKPOINT_VERSION = 1
WARM_UP = 100
RATE = 2.5e-3


def new_model() -> MistralForCausalLM:
    return MistralForCausalLM(
        MistralConfig(
            vocab_size=VOCABULARY_SIZE,
            hidden_size=192,
            intermediate_size=384,
            num_hidden_layers=6,
            num_attention_heads=6,
            num_key_value_heads=3,
            head_dim=32,
            max_position_embeddings=512,
            sliding_window=None,
            tie_word_embeddings=True,
            bos_token_id=0,
            eos_token_id=1,
        )
    )


def rate_factor(step: int, steps: int, cool_down: int) -> float:
    return min(1.0, (step + 1) / WARM_UP, (steps - step) / max(cool_down, 1))


def train(folder: Path, steps: int, cool_down: int, seed: int = 0, compiled: bool = True) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    rules = Rules.bundled()
    tokenizer = _tokenizer(folder / "tokenizer.json", rules, seed)
    encoder = Encoder(tokenizer)
    torch.manual_seed(seed)
    model = new_model()
    model.set_attn_implementation("eager")  # On a CPU, the fused attention's backward pass is the slower one.
    matrices = [p for p in model.model.layers.parameters() if p.ndim == 2]
    others = [p for p in model.parameters() if all(p is not matrix for matrix in matrices)]
    optimizers = [
        torch.optim.Muon(matrices, weight_decay=0.05, adjust_lr_fn="match_rms_adamw"),
        torch.optim.AdamW(others, betas=(0.9, 0.98), weight_decay=0.01, fused=True),
    ]
    checkpoint = folder / "checkpoint.pt"
    first = _resume(checkpoint, model, optimizers) if checkpoint.exists() else 0
    body = torch.compile(model.model) if compiled else model.model
    losses, started = [], time.monotonic()
    for step in range(first, steps):
        # Seeded by the step, so that a resumed run sees the data of an undisturbed one.
        data = batch(Generator(rules, f"{seed}:{step}"), encoder)
        answers = data.targets != IGNORED
        with torch.autocast("cpu", torch.bfloat16):
            hidden = body(input_ids=data.ids, attention_mask=data.mask, use_cache=False).last_hidden_state
        loss = _loss(model, hidden[answers], data.targets[answers])
        torch.autograd.backward(loss)
        torch.nn.utils.clip_grad_norm_(model.parameters(), 1.0)
        for optimizer in optimizers:
            optimizer.param_groups[0]["lr"] = RATE * rate_factor(step, steps, cool_down)
            optimizer.step()
            optimizer.zero_grad()
        losses.append(loss.item())
        if (step + 1) % 100 == 0 or step + 1 == steps:
            _save(checkpoint, step + 1, model, optimizers)
            mean = sum(losses) / len(losses)
            print(f"step {step + 1}  loss {mean:.4f}  {time.monotonic() - started:.0f} s", flush=True)
            losses.clear()
    save_model(model, tokenizer, folder / "model")


def save_model(model: MistralForCausalLM, tokenizer: Tokenizer, folder: Path) -> None:
    model.save_pretrained(folder)
    PreTrainedTokenizerFast(
        tokenizer_object=tokenizer, bos_token="<s>", eos_token="</s>", chat_template=CHAT_TEMPLATE
    ).save_pretrained(folder)


def _loss(model: MistralForCausalLM, hidden: torch.Tensor, targets: torch.Tensor) -> torch.Tensor:
    # The matrix kernels are built anew for each shape, so the rows are rounded up to a few sizes.
    spare = -len(targets) % 128
    with torch.autocast("cpu", torch.bfloat16):
        logits = model.lm_head(torch.nn.functional.pad(hidden, (0, 0, 0, spare)))
    return torch.nn.functional.cross_entropy(logits, torch.nn.functional.pad(targets, (0, spare), value=IGNORED))


def _tokenizer(file: Path, rules: Rules, seed: int) -> Tokenizer:
    if not file.exists():
        generator = Generator(rules, seed)
        train_tokenizer(" " + generator.example().text for _ in range(60_000)).save(str(file))
    return Tokenizer.from_file(str(file))


def _save(file: Path, step: int, model: MistralForCausalLM, optimizers: list[torch.optim.Optimizer]) -> None:
    states = [optimizer.state_dict() for optimizer in optimizers]
    partial = file.with_suffix(".partial")
    torch.save(
        {"version": CHECKPOINT_VERSION, "step": step, "model": model.state_dict(), "optimizers": states}, partial
    )
    partial.replace(file)


def _resume(file: Path, model: MistralForCausalLM, optimizers: list[torch.optim.Optimizer]) -> int:
    saved = torch.load(file)
    if saved["version"] != CHECKPOINT_VERSION:
        raise ValueError(f"{file} has version {saved['version']}, not {CHECKPOINT_VERSION}. Train in a new folder.")
    model.load_state_dict(saved["model"])
    for optimizer, state in zip(optimizers, saved["optimizers"], strict=True):
        optimizer.load_state_dict(state)
    return int(saved["step"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--steps", type=int, default=14_500, help="the step to stop at")
    parser.add_argument("--cool-down", type=int, default=5_000, help="the last steps, over which the rate falls to 0")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--no-compile", action="store_true", help="slower, but needs no C++ compiler")
    arguments = parser.parse_args()
    train(arguments.folder, arguments.steps, arguments.cool_down, arguments.seed, not arguments.no_compile)


if __name__ == "__main__":
    main()
