"""Reads a copying model's weights back from its fp32 ONNX export, so that training can go on from a shipped model."""

from pathlib import Path

import onnx
import torch
from onnx.numpy_helper import to_array
from transformers import MistralForCausalLM


def load_weights(model: MistralForCausalLM, folder: Path) -> None:
    graph = onnx.load(folder / "model.onnx").graph
    stored = {weight.name: torch.tensor(to_array(weight)) for weight in graph.initializer}
    config = model.config

    def matrix(name: str) -> torch.Tensor:
        return stored[f"{name}.MatMul.weight"].T

    state = {
        "lm_head.weight": matrix("lm_head"),
        "model.embed_tokens.weight": matrix("lm_head"),
        "model.norm.weight": stored[f"model.layers.{config.num_hidden_layers}.final_norm_layernorm.weight"],
    }
    heads = (config.num_attention_heads, config.num_key_value_heads, config.num_key_value_heads)
    for layer in (f"model.layers.{number}" for number in range(config.num_hidden_layers)):
        joined = matrix(f"{layer}.attn.qkv_proj").split([count * config.head_dim for count in heads])
        for name, weight in zip("qkvo", (*joined, matrix(f"{layer}.attn.o_proj")), strict=True):
            state[f"{layer}.self_attn.{name}_proj.weight"] = weight
        for name in ("gate", "up", "down"):
            state[f"{layer}.mlp.{name}_proj.weight"] = matrix(f"{layer}.mlp.{name}_proj")
        for name in ("input_layernorm", "post_attention_layernorm"):
            state[f"{layer}.{name}.weight"] = stored[f"{layer}.{name}.weight"]
    model.load_state_dict(state)
