"""Merges a PEFT LoRA checkpoint into a model's weights."""

from pathlib import Path
from typing import Any

from peft import PeftModel, get_peft_model_state_dict, load_peft_weights


def merge(model: Any, adapter: Path) -> Any:
    tuned = PeftModel.from_pretrained(model, str(adapter))
    # peft passes over weights that it has no place for, which would give the base model under another name.
    saved = {name for name in load_peft_weights(str(adapter)) if "lora_" in name}
    wanted = {name for name in get_peft_model_state_dict(tuned, save_embedding_layers=False) if "lora_" in name}
    if saved != wanted:
        raise ValueError(f"{len(saved ^ wanted)} of the weights have no counterpart, such as {min(saved ^ wanted)}.")
    return tuned.merge_and_unload()
