"""Builds an int4 model with Mistral 7B's dimensions, its tokenizer and random weights, runs it, and deletes it.

Quantizing seven billion floats takes long, so a narrow model of 32 layers is exported and its tensors are replaced.
"""

import argparse
import json
import math
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import onnx
from decoder_comparison import CACHE, run_decoder
from taxabatch_export.export import RECORD, add_shared_prefix, export
from transformers import MistralConfig, MistralForCausalLM, PreTrainedTokenizerFast

HEAD, BLOCK, CONTEXT = 128, 32, 32768
# The narrow model's sizes, and Mistral's: hidden, feed-forward, attention output, packed QKV, vocabulary.
WIDE = {96: 4096, 160: 14336, 512: 4096, 768: 6144, 32768: 32768}
TEXTS = ["Pileus 5-10 cm broad, convex, white.", "Spores 7-9 x 5-6 µm, smooth."]


def export_narrow(tokenizer: Path, work: Path) -> Path:
    config = MistralConfig(
        vocab_size=32768,
        hidden_size=96,
        intermediate_size=160,
        head_dim=16,
        max_position_embeddings=CONTEXT,
        sliding_window=None,
    )
    MistralForCausalLM(config).save_pretrained(work / "narrow")
    template = "{{ bos_token }}[INST] {{ messages[0]['content'] }}[/INST]"
    PreTrainedTokenizerFast(
        tokenizer_file=str(tokenizer), bos_token="<s>", eos_token="</s>", chat_template=template
    ).save_pretrained(work / "narrow")
    export(str(work / "narrow"), work / "model")
    return work / "model"


def wide_tensor(name: str, shape: list[int], random: np.random.Generator) -> Any:
    if name in ("cos_cache", "sin_cache"):
        angles = np.outer(np.arange(CONTEXT), 1e6 ** (-np.arange(0, HEAD, 2) / HEAD))
        return (np.cos(angles) if name == "cos_cache" else np.sin(angles)).astype(np.float32)
    if name.endswith("_Q4"):
        wide = (WIDE[shape[0]], WIDE[shape[1] * BLOCK] // BLOCK, shape[2])
        return np.frombuffer(random.bytes(math.prod(wide)), np.uint8).reshape(wide)
    if name.endswith("_scales"):
        return (random.random((WIDE[shape[0]], WIDE[shape[1] * BLOCK] // BLOCK), np.float32) - 0.5) / 100
    return random.random([WIDE[size] for size in shape], np.float32) - 0.5


def widen(folder: Path) -> None:
    model = onnx.load(folder / "model.onnx")
    del model.graph.value_info[:]
    for attribute in (attribute for node in model.graph.node for attribute in node.attribute):
        if attribute.name in ("K", "N"):
            attribute.i = WIDE[attribute.i]
        elif attribute.name == "scale":
            attribute.f = HEAD**-0.5
    random = np.random.default_rng(1)
    with (folder / "model.onnx.data").open("wb") as data:
        for tensor in model.graph.initializer:
            if tensor.data_type != onnx.TensorProto.INT64:
                values = wide_tensor(tensor.name, list(tensor.dims), random)
                tensor.dims[:] = values.shape
                onnx.external_data_helper.set_external_data(tensor, "model.onnx.data", data.tell(), values.nbytes)
                tensor.ClearField("raw_data")
                data.write(values.data)
    (folder / "model.onnx").write_bytes(model.SerializeToString())
    settings = json.loads((folder / "genai_config.json").read_text(encoding="utf-8"))
    settings["model"]["decoder"] |= {"head_size": HEAD, "hidden_size": 4096}
    (folder / "genai_config.json").write_text(json.dumps(settings), encoding="utf-8")
    record = {"version": 1, "shared_prefix_of": add_shared_prefix(folder, 0)}
    (folder / RECORD).write_text(json.dumps(record), encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks/decoder-mistral-size", description=__doc__)
    parser.add_argument("--shared", type=Path, default=Path("../shared"))
    shared = parser.parse_args().shared
    CACHE.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=CACHE) as temporary:
        folder = export_narrow(shared / "mistral-tokenizer/tokenizer.json", Path(temporary))
        widen(folder)
        work = {
            "model": str(folder),
            "instruction": "Write the features as JSON.",
            "texts": TEXTS,
            "maxNewTokens": 6,
            "slots": len(TEXTS),
        }
        result = run_decoder(work, Path(temporary) / "results.json")
        print(f"External data: {(folder / 'model.onnx.data').stat().st_size >> 20} MB")
    print(f"Peak memory with {result['slots']} slots of 2,048 tokens: {result['peakMegabytes']} MB")
    for request in result["requests"]:
        print(f"{len(request['prompt'])} prompt tokens gave {request['tokens']}: {request['text']}")


if __name__ == "__main__":
    main()
