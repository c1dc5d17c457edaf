"""Trains the bundled model. Run it again on the same folder and it goes on from the last checkpoint.

The rate is constant until the cool-down, so a run can be extended, also after the examples have changed.
The result is a Hugging Face model in FOLDER/model.
"""

import argparse
import time
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import torch
from tokenizers import Tokenizer
from torch.nn.functional import cross_entropy, pad
from transformers import MistralConfig, MistralForCausalLM, PreTrainedTokenizerFast

from taxabatch_training.batches import IGNORED, LAGS, Batch, batch
from taxabatch_training.exported import load_weights
from taxabatch_training.mixture import Mixture
from taxabatch_training.tokens import CHAT_TEMPLATE, TAGS, VOCABULARY_SIZE, Encoder, train_tokenizer

CHECKPOINT_VERSION = 2
WARM_UP = 100
RIVALS = 1280
TAGGED_LAYER = 3
TAG_WEIGHT = 0.5


@dataclass(frozen=True)
class Run:
    steps: int
    cool_down: int
    rate: float = 2.5e-3
    seed: int = 0
    compiled: bool = True
    articles: Path | None = None
    start_from: Path | None = None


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


def train(folder: Path, run: Run) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    mixture = Mixture(run.articles)
    tokenizer = _tokenizer(folder / "tokenizer.json", mixture, run)
    encoder = Encoder(tokenizer)
    torch.manual_seed(run.seed)
    model = new_model()
    if run.start_from:
        load_weights(model, run.start_from)
    model.set_attn_implementation("eager")  # On a CPU, the fused attention's backward pass is the slower one.
    # An answer names a value's attribute before the value. To learn that sooner, a layer in the middle is also
    # asked to tag the text as it reads it. This head is not part of the model that is saved.
    model.tagger = torch.nn.Linear(model.config.hidden_size, len(LAGS) * TAGS)
    matrices = [p for p in model.model.layers.parameters() if p.ndim == 2]
    others = [p for p in model.parameters() if all(p is not matrix for matrix in matrices)]
    optimizers = [
        torch.optim.Muon(matrices, weight_decay=0.05, adjust_lr_fn="match_rms_adamw"),
        torch.optim.AdamW(others, betas=(0.9, 0.98), weight_decay=0.01, fused=True),
    ]
    checkpoint = folder / "checkpoint.pt"
    first = _resume(checkpoint, model, optimizers) if checkpoint.exists() else 0
    body = torch.compile(model.model) if run.compiled else model.model
    losses, started = [], time.monotonic()
    for step in range(first, run.steps):
        # Seeded by the step, so that a resumed run sees the data of an undisturbed one.
        data = batch(mixture.examples(f"{run.seed}:{step}"), encoder)
        torch.manual_seed(step)
        with torch.autocast("cpu", torch.bfloat16):
            read = body(input_ids=data.ids, attention_mask=data.mask, use_cache=False, output_hidden_states=True)
            tags = model.tagger(torch.rms_norm(read.hidden_states[TAGGED_LAYER], [model.config.hidden_size]))
        loss = _loss(model, read.last_hidden_state, data)
        tag_loss = cross_entropy(tags.float().view(-1, TAGS), data.tags.flatten())
        torch.autograd.backward(loss + TAG_WEIGHT * tag_loss)
        torch.nn.utils.clip_grad_norm_(model.parameters(), 1.0)
        for optimizer in optimizers:
            optimizer.param_groups[0]["lr"] = run.rate * rate_factor(step, run.steps, run.cool_down)
            optimizer.step()
            optimizer.zero_grad()
        losses.append(loss.item())
        if (step + 1) % 100 == 0 or step + 1 == run.steps:
            _save(checkpoint, step + 1, model, optimizers)
            mean = sum(losses) / len(losses)
            print(f"step {step + 1}  loss {mean:.4f}  {time.monotonic() - started:.0f} s", flush=True)
            losses.clear()
    del model.tagger
    save_model(model, tokenizer, folder / "model")


def save_model(model: MistralForCausalLM, tokenizer: Tokenizer, folder: Path) -> None:
    model.save_pretrained(folder)
    PreTrainedTokenizerFast(
        tokenizer_object=tokenizer, bos_token="<s>", eos_token="</s>", chat_template=CHAT_TEMPLATE
    ).save_pretrained(folder)


def _loss(model: MistralForCausalLM, hidden: torch.Tensor, data: Batch) -> torch.Tensor:
    """Of the answers. To save time, the right token competes with those of the batch and a sample of the others."""
    order = torch.rand(VOCABULARY_SIZE)
    answers = data.targets != IGNORED
    order[data.ids] = order[data.targets[answers]] = 1
    rivals = order.topk(max(RIVALS, int((order == 1).sum()))).indices.sort().values
    targets = torch.searchsorted(rivals, data.targets[answers])
    # The matrix kernels are built anew for each shape, so the rows are rounded up to a few sizes.
    spare = -len(targets) % 128
    with torch.autocast("cpu", torch.bfloat16):
        logits = pad(hidden[answers], (0, 0, 0, spare)) @ model.lm_head.weight[rivals].T
    return cross_entropy(logits.float(), pad(targets, (0, spare), value=IGNORED))


def _tokenizer(file: Path, mixture: Mixture, run: Run) -> Tokenizer:
    if run.start_from:
        return Tokenizer.from_file(str(run.start_from / "tokenizer.json"))
    if not file.exists():
        train_tokenizer(" " + example.text for example in islice(mixture.examples(run.seed), 60_000)).save(str(file))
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
    parser.add_argument("--steps", type=int, default=19_000, help="the step to stop at")
    parser.add_argument("--cool-down", type=int, default=11_000, help="the last steps, over which the rate falls to 0")
    parser.add_argument("--rate", type=float, default=Run.rate, help="the learning rate before the cool-down")
    parser.add_argument("--articles", type=Path, help="the folder with the files that labels.jsonl points into")
    parser.add_argument("--start-from", type=Path, help="an exported copying model, in place of random weights")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--no-compile", dest="compiled", action="store_false", help="slower; needs no C++ compiler")
    arguments = vars(parser.parse_args())
    train(arguments.pop("folder"), Run(**arguments))


if __name__ == "__main__":
    main()
