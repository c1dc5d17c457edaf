"""Runs onnxruntime-genai's builder. The heavy libraries are imported late, so that bad usage is refused at once."""

import hashlib
import importlib
import json
import logging
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path

from taxabatch_export import memory

RECORD = "export.json"
ADAPTER_CONFIG = "adapter_config.json"
ADAPTER_WEIGHTS = ("adapter_model.safetensors", "adapter_model.bin")
# The devices for which the builder writes GroupQueryAttention, which the decoder's shared cache needs.
PRECISIONS = {"int4": ("cpu", "cuda"), "int8": ("cpu", "cuda"), "fp16": ("cuda",), "fp32": ("cpu",)}


class ExportError(Exception):
    """A request that cannot be met; the message says how to change it."""


def export(
    source: str,
    output: Path,
    *,
    precision: str = "int4",
    device: str = "cpu",
    adapter: Path | None = None,
    force: bool = False,
    options: Mapping[str, str] | None = None,
    shared_prefix_from: int = 1024,
    check_memory: bool = True,
) -> None:
    """A CPU model gets the shared-prefix graph if its context holds `shared_prefix_from` tokens."""
    if device not in PRECISIONS[precision]:
        raise ExportError(f"--precision {precision} needs --device {PRECISIONS[precision][0]}.")
    check_source(source)
    check_output(output, force)
    record = {
        "version": 1,
        "source": Path(source).resolve().name if Path(source).exists() else source,
        "precision": precision,
        "device": device,
        "adapter_sha256": adapter_digest(adapter) if adapter else None,
    }
    if check_memory:
        require_memory(source, precision, device, adapter is not None)
    output = output.resolve()
    output.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=f".{output.name}-", dir=output.parent) as temporary:
        work = Path(temporary)
        if adapter or is_gguf(source):
            source = str(plain_weights(source, adapter, work / "plain"))
        built = work / "built"
        # Logits for every position of a prompt would be a quarter of its cost.
        build(source, built, precision, device, {"prune_lm_head": "true", "hf_token": "false", **(options or {})})
        if device == "cpu":
            record["shared_prefix_of"] = add_shared_prefix(built, shared_prefix_from)
        (built / RECORD).write_text(json.dumps(record, indent=2) + "\n", encoding="utf-8")
        if output.exists():
            output.rename(work / "replaced")
        built.rename(output)


def add_shared_prefix(folder: Path, least_context: int) -> str | None:
    """Returns the SHA-256 of the graph from which the second one was derived, if it was."""
    from taxabatch_export import shared_prefix

    model = json.loads((folder / "genai_config.json").read_text(encoding="utf-8"))["model"]
    graph = folder / model["decoder"]["filename"]
    if model["context_length"] < least_context or not shared_prefix.write(graph, model["decoder"]["head_size"]):
        return None
    return hashlib.sha256(graph.read_bytes()).hexdigest()


def is_gguf(source: str) -> bool:
    return source.lower().endswith(".gguf")


def check_source(source: str) -> None:
    path = Path(source)
    if path.is_dir():
        if (path / ADAPTER_CONFIG).is_file() and not (path / "config.json").is_file():
            raise ExportError(f"{source} is a LoRA checkpoint. Name its base model, and add --adapter {source}.")
        if not (path / "config.json").is_file():
            raise ExportError(f"{source} has no config.json. Name a folder that save_pretrained wrote.")
    elif path.is_file():
        with path.open("rb") as file:
            if not is_gguf(source) or file.read(4) != b"GGUF":
                raise ExportError(f"{source} is not a GGUF file. Name a .gguf file or the model's folder.")
    elif is_gguf(source) or source.startswith((".", "/", "~")) or source.count("/") > 1:
        raise ExportError(f"{source} does not exist. Name a folder, a .gguf file or a model such as OWNER/NAME.")


def check_output(output: Path, force: bool) -> None:
    if not output.exists() or (output.is_dir() and not any(output.iterdir())):
        return
    if not (output / RECORD).is_file():
        raise ExportError(f"{output} exists and is not an earlier export. Name a new folder.")
    if not force:
        raise ExportError(f"{output} holds an earlier export. Add --force to replace it.")


def require_memory(source: str, precision: str, device: str, merged: bool) -> None:
    """Reads only the model's settings, so nothing large is downloaded in vain."""
    from transformers import AutoConfig

    location, gguf = locate(source)
    try:
        config = AutoConfig.from_pretrained(location, **gguf)
    except ValueError as error:
        raise ExportError(f"transformers cannot read the settings of {source}: {error}") from error
    needed, available = memory.needed_bytes(config, precision, device, merged, bool(gguf)), memory.available_bytes()
    if available is not None and needed > available:
        raise ExportError(
            f"Exporting {source} takes about {needed / memory.GB:.0f} GB of memory, and "
            f"{available / memory.GB:.0f} GB are available. Free some or add swap, export it on another machine "
            "(no GPU is needed), or add --no-memory-check."
        )


def locate(source: str) -> tuple[str, dict[str, str]]:
    """The source as transformers takes it."""
    return (str(Path(source).parent), {"gguf_file": Path(source).name}) if is_gguf(source) else (source, {})


def adapter_digest(adapter: Path) -> str:
    """The SHA-256 of the checkpoint's settings and then its weights; the decoder computes the same."""
    weights = [adapter / name for name in ADAPTER_WEIGHTS if (adapter / name).is_file()]
    if not weights or not (adapter / ADAPTER_CONFIG).is_file():
        raise ExportError(
            f"{adapter} is not a PEFT checkpoint: it needs {ADAPTER_CONFIG} and {ADAPTER_WEIGHTS[0]}. Check --adapter."
        )
    return hashlib.sha256((adapter / ADAPTER_CONFIG).read_bytes() + weights[0].read_bytes()).hexdigest()


def plain_weights(source: str, adapter: Path | None, folder: Path) -> Path:
    """Saves the model unquantized and with the adapter merged: the builder reads no quantized GGUF."""
    from transformers import AutoModelForCausalLM, AutoTokenizer, GgufConfig

    location, gguf = locate(source)
    unpacked = {"quantization_config": GgufConfig(dequantize=True)} if gguf else {}
    model = AutoModelForCausalLM.from_pretrained(location, **gguf, **unpacked)
    if adapter:
        from taxabatch_export.lora import merge

        try:
            model = merge(model, adapter)
        except (RuntimeError, ValueError) as error:
            raise ExportError(f"{adapter} does not fit {source}. Name the model it was trained on. {error}") from error
    model.save_pretrained(folder)
    if adapter and (adapter / "tokenizer_config.json").is_file():
        AutoTokenizer.from_pretrained(adapter).save_pretrained(folder)
    else:
        AutoTokenizer.from_pretrained(location, **gguf).save_pretrained(folder)
    return folder


def build(source: str, output: Path, precision: str, device: str, options: Mapping[str, str]) -> None:
    from huggingface_hub.constants import HF_HUB_CACHE

    # The builder imports its siblings as top-level modules.
    sys.path.extend(set(importlib.import_module("onnxruntime_genai.models").__path__) - set(sys.path))
    builder = importlib.import_module("onnxruntime_genai.models.builder")
    # The quantizer logs two lines for every node.
    logging.getLogger("onnxruntime.quantization.matmul_nbits_quantizer").setLevel(logging.WARNING)
    # Downloads stay in Hugging Face's own cache, so that a second attempt needs none.
    unused = str(output.with_name("downloads"))
    name, folder, cache = (None, source, unused) if Path(source).is_dir() else (source, "", HF_HUB_CACHE)
    arguments = (name, folder, str(output), precision, device, cache)
    try:
        parsed = builder.parse_extra_options(*arguments, [f"{key}={value}" for key, value in options.items()])
        with memory.one_matrix_at_a_time(builder.Model):
            builder.create_model(*arguments, **parsed)
    except (NotImplementedError, ValueError) as error:
        raise ExportError(f"onnxruntime-genai's builder cannot export {source}: {error}") from error
