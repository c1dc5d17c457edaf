"""Writes the model fixtures with the real exporters, each with the tokens that transformers generates.

    PYTHONPATH=src/main/python python src/test/python/export/make_fixtures.py OPTIMUM_PYTHON

Optimum needs transformers 4, so OPTIMUM_PYTHON is the interpreter of a second environment, with optimum-onnx 0.1.0.
"""

import json
import random
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import toy
from peft import LoraConfig, get_peft_model
from taxabatch_export.export import export
from tokenizers import Tokenizer, decoders, models, pre_tokenizers, trainers

SOURCES = Path(__file__).resolve().parents[3]
FIXTURES = SOURCES / "test/resources/models"


def expectations(model: Any, tokenizer: Any) -> str:
    source = random.Random(2)
    cases = []
    for instruction, text, _ in (toy.example(source) for _ in range(12)):
        prompt = toy.prompt(tokenizer, instruction, text)
        tokens = toy.generate(model, prompt)
        answer = tokenizer.decode(tokens, skip_special_tokens=True)
        case = {"instruction": instruction, "text": text, "answer": answer, "prompt": prompt, "tokens": tokens}
        cases.append(json.dumps(case))
    return '{"version": 1, "cases": [\n' + ",\n".join(cases) + "\n]}\n"


def write_byte_level_tokenizer(folder: Path) -> None:
    """Of SmolLM2's kind, with the ids of one awkward prompt."""
    text = 'Cap 5–10 µm, "pale" 🍄\n\n  stem½'
    tokenizer = Tokenizer(models.BPE())
    tokenizer.pre_tokenizer = pre_tokenizers.ByteLevel(add_prefix_space=False)
    tokenizer.decoder = decoders.ByteLevel()
    trainer = trainers.BpeTrainer(
        vocab_size=330,
        special_tokens=["<|im_start|>", "<|im_end|>"],
        initial_alphabet=pre_tokenizers.ByteLevel.alphabet(),
        show_progress=False,
    )
    tokenizer.train_from_iterator([text, '{"cap":{"color":["pale","white"],"wall":["µm"]}}'], trainer)
    folder.mkdir(exist_ok=True)
    tokenizer.save(str(folder / "tokenizer.json"), pretty=False)
    ids = tokenizer.encode(f"<|im_start|>user\n{text}<|im_end|>\n").ids
    (folder / "expected.json").write_text(json.dumps({"version": 1, "text": text, "prompt": ids}) + "\n")


def main(optimum_python: str, work: Path) -> None:
    tokenizer = toy.make_tokenizer()
    model = toy.make_model(tokenizer)
    toy.train(model, tokenizer, "cap", 1200)
    base = work / "toy"
    model.save_pretrained(base)
    tokenizer.save_pretrained(base)
    expected = expectations(model, tokenizer)

    export(str(base), FIXTURES / "fp32", precision="fp32", force=True)
    export(str(base), FIXTURES / "shared-prefix", precision="fp32", force=True, shared_prefix_from=0)
    export(str(base), FIXTURES / "fp16", precision="fp16", device="cuda", force=True)
    export(str(base), FIXTURES / "int4", force=True, options={"prune_lm_head": "false"})
    # transformers 4 does not know the tokenizer class that transformers 5 names.
    settings = base / "tokenizer_config.json"
    settings.write_text(settings.read_text().replace("TokenizersBackend", "PreTrainedTokenizerFast"))
    optimum = [optimum_python, "-m", "optimum.commands.optimum_cli", "export", "onnx", "--model", str(base)]
    subprocess.run([*optimum, "--task", "text-generation-with-past", str(FIXTURES / "optimum")], check=True)
    for folder in (FIXTURES / name for name in ("fp32", "shared-prefix", "fp16", "int4", "optimum")):
        (folder / "expected.json").write_text(expected)

    tuned = get_peft_model(model, LoraConfig(r=4, target_modules=["q_proj", "v_proj", "down_proj"]))
    toy.train(tuned, tokenizer, "stem", 300)
    tuned.peft_config["default"].base_model_name_or_path = "toy"
    checkpoint = FIXTURES / "lora-checkpoint"
    shutil.rmtree(checkpoint, ignore_errors=True)
    tuned.save_pretrained(checkpoint, save_embedding_layers=False)
    (checkpoint / "README.md").unlink()
    export(str(base), FIXTURES / "lora-merged", precision="fp32", adapter=checkpoint, force=True)
    (FIXTURES / "lora-merged/expected.json").write_text(expectations(tuned, tokenizer))

    write_byte_level_tokenizer(FIXTURES / "byte-level")
    for tokens in FIXTURES.glob("*/tokenizer.json"):
        tokens.write_text(json.dumps(json.loads(tokens.read_text()), separators=(",", ":")) + "\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(sys.argv[1], Path(temporary))
