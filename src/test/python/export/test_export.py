"""The export, run for real on a tiny Mistral, and compared with transformers through ONNX Runtime."""

import json
import shutil
from contextlib import nullcontext
from pathlib import Path
from typing import Any

import gguf
import numpy as np
import onnx
import pytest
import torch
import toy
from peft import LoraConfig, get_peft_model
from taxabatch_export import memory
from taxabatch_export.command import main
from taxabatch_export.export import export
from transformers import MistralConfig

PROMPT = [1, 3, 300, 17, 290, 44, 310, 99, 4]


@pytest.fixture
def model() -> Any:
    return toy.make_model(toy.make_tokenizer()).eval()


@pytest.fixture
def source(model: Any, tmp_path: Path) -> str:
    model.save_pretrained(tmp_path / "source")
    toy.make_tokenizer().save_pretrained(tmp_path / "source")
    return str(tmp_path / "source")


def run(graph: Path, tokens: list[int], past: int = 0, **more: Any) -> dict[str, Any]:
    # Imported after taxabatch_export, which switches its telemetry off.
    import onnxruntime

    session = onnxruntime.InferenceSession(graph)
    cache = {each.name: np.zeros((1, 2, 32, 16), np.float32) for each in session.get_inputs() if "past" in each.name}
    inputs = {"input_ids": np.array([tokens]), "attention_mask": np.ones((1, past + len(tokens)), np.int64)}
    outputs = session.run(None, cache | inputs | more)
    return dict(zip((each.name for each in session.get_outputs()), outputs, strict=True))


def assert_same_logits(outputs: dict[str, Any], model: Any, tolerance: float = 1e-4) -> None:
    expected = model(input_ids=torch.tensor([PROMPT])).logits[0, -1].detach().numpy()
    np.testing.assert_allclose(outputs["logits"][0, -1], expected, atol=tolerance)


def test_a_folder_is_exported_with_the_logits_of_transformers(model: Any, source: str, tmp_path: Path) -> None:
    assert main([source, str(tmp_path / "out"), "--precision", "fp32"]) == 0

    assert_same_logits(run(tmp_path / "out/model.onnx", PROMPT), model)
    assert (tmp_path / "out/chat_template.jinja").read_text() == toy.TEMPLATE
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out", "source"]


def test_the_shared_prefix_graph_gives_the_same_logits(model: Any, source: str, tmp_path: Path) -> None:
    export(source, tmp_path / "out", precision="fp32", shared_prefix_from=0)
    cache = run(tmp_path / "out/model.onnx", PROMPT[:5])
    prefix = {name.replace("present", "prefix"): cache[name][0, :, :5] for name in cache if name != "logits"}

    inputs = {"position_ids": np.arange(5, len(PROMPT))[None], "prefix_bias": np.array(0, np.float32), **prefix}

    assert_same_logits(run(tmp_path / "out/shared_prefix.onnx", PROMPT[5:], past=1, **inputs), model)


def test_a_sliding_window_rules_the_shared_prefix_out(model: Any, source: str, tmp_path: Path) -> None:
    model.config.sliding_window = 16
    model.save_pretrained(source)

    export(source, tmp_path / "out", precision="fp32", shared_prefix_from=0)

    assert not (tmp_path / "out/shared_prefix.onnx").exists()


def test_a_lora_checkpoint_gives_the_logits_of_peft(model: Any, source: str, tmp_path: Path) -> None:
    tuned = get_peft_model(model, LoraConfig(r=2, target_modules=["q_proj", "up_proj"], init_lora_weights=False))
    tuned.save_pretrained(tmp_path / "lora")

    assert main([source, str(tmp_path / "out"), "--precision", "fp32", "--adapter", str(tmp_path / "lora")]) == 0

    assert_same_logits(run(tmp_path / "out/model.onnx", PROMPT), tuned.eval())
    with tuned.disable_adapter(), pytest.raises(AssertionError):
        assert_same_logits(run(tmp_path / "out/model.onnx", PROMPT), tuned)


def test_a_checkpoint_of_another_model_is_refused(
    model: Any, source: str, tmp_path: Path, capsys: pytest.CaptureFixture[str]
) -> None:
    model.config.num_hidden_layers = 3
    get_peft_model(type(model)(model.config), LoraConfig(target_modules=["q_proj"])).save_pretrained(tmp_path / "lora")

    assert main([source, str(tmp_path / "out"), "--adapter", str(tmp_path / "lora")]) == 2

    assert "does not fit" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def write_gguf(model: Any, file: Path) -> None:
    tokens = toy.make_tokenizer().convert_ids_to_tokens(range(model.config.vocab_size))
    writer = gguf.GGUFWriter(file, "llama")
    writer.add_name("toy")
    writer.add_context_length(384)
    writer.add_embedding_length(64)
    writer.add_feed_forward_length(64)
    writer.add_block_count(2)
    writer.add_head_count(4)
    writer.add_head_count_kv(2)
    writer.add_layer_norm_rms_eps(model.config.rms_norm_eps)
    writer.add_tokenizer_model("llama")
    writer.add_token_list(tokens)
    writer.add_token_scores([-float(index) for index in range(len(tokens))])
    writer.add_token_types([2, 3, 3, 3, 3] + [6] * 256 + [1] * (len(tokens) - 261))
    writer.add_unk_token_id(0)
    writer.add_bos_token_id(1)
    writer.add_eos_token_id(2)
    writer.add_chat_template(toy.TEMPLATE)
    names = gguf.get_tensor_name_map(gguf.MODEL_ARCH.LLAMA, 2)
    for name, tensor in model.state_dict().items():
        weights = tensor.numpy()
        if "q_proj" in name or "k_proj" in name:
            # llama.cpp interleaves the two halves of each head.
            weights = weights.reshape(-1, 2, 8, 64).swapaxes(1, 2).reshape(weights.shape)
        kind = gguf.GGMLQuantizationType.Q8_0 if weights.ndim == 2 else gguf.GGMLQuantizationType.F32
        writer.add_tensor(names.get_name(name, (".weight",)), gguf.quantize(weights, kind), raw_dtype=kind)
    writer.write_header_to_file()
    writer.write_kv_data_to_file()
    writer.write_tensors_to_file()
    writer.close()


def test_a_quantized_gguf_is_exported_with_its_template_and_control_tokens(model: Any, tmp_path: Path) -> None:
    write_gguf(model, tmp_path / "toy.gguf")

    assert main([str(tmp_path / "toy.gguf"), str(tmp_path / "out"), "--precision", "fp32"]) == 0

    assert_same_logits(run(tmp_path / "out/model.onnx", PROMPT), model, tolerance=0.05)
    assert (tmp_path / "out/chat_template.jinja").read_text() == toy.TEMPLATE
    tokenizer = json.loads((tmp_path / "out/tokenizer.json").read_text())
    assert {token["content"]: token["id"] for token in tokenizer["added_tokens"]}["[INST]"] == 3
    assert tokenizer["model"]["byte_fallback"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["./none", "out"], "does not exist"),
        ([".", "out"], "no config.json"),
        (["source/config.json", "out"], "not a GGUF"),
        (["source", "source", "--force"], "not an earlier export"),
        (["source", "out", "--adapter", "none"], "not a PEFT checkpoint"),
        (["source", "out", "--precision", "fp16"], "needs --device cuda"),
    ],
)
@pytest.mark.usefixtures("source")
def test_bad_usage_is_refused_with_the_way_out(
    arguments: list[str],
    words: str,
    tmp_path: Path,
    monkeypatch: pytest.MonkeyPatch,
    capsys: pytest.CaptureFixture[str],
) -> None:
    monkeypatch.chdir(tmp_path)

    assert main(arguments) == 2
    assert words in capsys.readouterr().err


def test_an_earlier_export_is_replaced_only_by_force(source: str, tmp_path: Path) -> None:
    arguments = [source, str(tmp_path / "out")]
    assert main([*arguments, "--precision", "int8"]) == 0

    assert main(arguments) == 2
    assert main([*arguments, "--force"]) == 0
    assert json.loads((tmp_path / "out/export.json").read_text())["precision"] == "int4"


@pytest.mark.parametrize(("precision", "device"), [("int4", "cpu"), ("int4", "cuda"), ("int8", "cpu")])
def test_quantizing_a_matrix_at_a_time_gives_the_builders_own_model(
    precision: str, device: str, source: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    export(source, tmp_path / "singly", precision=precision, device=device)
    monkeypatch.setattr(memory, "one_matrix_at_a_time", nullcontext)
    export(source, tmp_path / "whole", precision=precision, device=device)

    singly, whole = (onnx.load(tmp_path / name / "model.onnx").graph for name in ("singly", "whole"))

    assert {each.name: each for each in singly.initializer} == {each.name: each for each in whole.initializer}
    assert {node.name: node for node in singly.node} == {node.name: node for node in whole.node}
    assert {each.name: each for each in singly.value_info} == {each.name: each for each in whole.value_info}


def test_too_little_memory_is_refused_before_anything_is_written(
    source: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    monkeypatch.setattr(memory, "available_bytes", lambda: 1000)

    assert main([source, str(tmp_path / "out")]) == 2
    assert "GB of memory" in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["source"]
    assert main([source, str(tmp_path / "out"), "--no-memory-check"]) == 0


def test_mistral_in_int4_needs_less_than_its_weights_unless_an_adapter_is_merged() -> None:
    weights = 14.5 * memory.GB

    assert memory.needed_bytes(MistralConfig(), "int4", "cuda", merged=False, gguf=False) < weights
    assert memory.needed_bytes(MistralConfig(), "int4", "cuda", merged=True, gguf=False) > weights


def test_a_model_in_hugging_faces_cache_is_exported_offline_and_stays_there(
    source: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    cached, commit = tmp_path / "hub/models--lab--toy", "0" * 40
    shutil.copytree(source, cached / "snapshots" / commit)
    (cached / "refs").mkdir()
    (cached / "refs/main").write_text(commit)
    monkeypatch.setattr("huggingface_hub.constants.HF_HUB_CACHE", str(tmp_path / "hub"))
    monkeypatch.setattr("huggingface_hub.constants.HF_HUB_OFFLINE", True)

    assert main(["lab/toy", str(tmp_path / "out")]) == 0

    assert (tmp_path / "out/model.onnx").is_file()
    assert (cached / "snapshots" / commit / "model.safetensors").is_file()
