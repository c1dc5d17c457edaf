"""The peers of benchmarks/decoder. Each decodes greedily, without a grammar, and returns its seconds after loading."""

import ctypes
import json
import os
import sys
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

GENAI_BATCH = 8
LLAMA_SLOTS = 16
CONTEXT = 2048


@dataclass
class Job:
    prompt: list[int]
    to_generate: int


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def genai(jobs: list[Job], onnx: Path, batch_size: int) -> float:
    """A batch is padded and runs until its longest answer ends, so the jobs are grouped by length in its favour."""
    import onnxruntime_genai as og

    config = og.Config(str(onnx))
    config.overlay(json.dumps({"model": {"decoder": {"session_options": {"intra_op_num_threads": cores()}}}}))
    model = og.Model(config)
    padding = json.loads((onnx / "genai_config.json").read_text(encoding="utf-8"))["model"]["pad_token_id"]
    jobs = sorted(jobs, key=lambda job: len(job.prompt) + job.to_generate)
    started = time.perf_counter()
    for first in range(0, len(jobs), batch_size):
        batch = jobs[first : first + batch_size]
        width, steps = max(len(job.prompt) for job in batch), max(job.to_generate for job in batch)
        parameters = og.GeneratorParams(model)
        parameters.set_search_options(batch_size=len(batch), min_length=width + steps, max_length=width + steps)
        generator = og.Generator(model, parameters)
        generator.append_tokens(
            np.array([job.prompt + [padding] * (width - len(job.prompt)) for job in batch], np.int32)
        )
        for _ in range(steps):
            generator.generate_next_token()
        assert len(generator.get_sequence(0)) == width + steps
    return time.perf_counter() - started


def llama_batched(jobs: list[Job], gguf: Path, scratch: Path) -> float:
    """Continuous batching with the prefix computed once, as llama.cpp's own server does; its Python API has neither."""
    import llama_cpp as llama

    if prebuilt := os.environ.get("LLAMA_CPP_LIB_PATH"):
        # A prebuilt library has kernels for each kind of CPU in files of their own, and picks the best.
        ctypes.CDLL(f"{prebuilt}/libllama.so").ggml_backend_load_all_from_path(prebuilt.encode())
    llama.llama_backend_init()
    # The format of the ONNX export, symmetric 4-bit blocks of 32 throughout, and faster here than the file's Q4_1.
    weights = scratch / "smollm2-q4_0.gguf"
    quantize = llama.llama_model_quantize_default_params()
    quantize.ftype, quantize.allow_requantize, quantize.pure = llama.LLAMA_FTYPE_MOSTLY_Q4_0, True, True
    assert llama.llama_model_quantize(bytes(gguf), bytes(weights), ctypes.byref(quantize)) == 0
    model = llama.llama_model_load_from_file(bytes(weights), llama.llama_model_default_params())
    settings = llama.llama_context_default_params()
    settings.n_ctx, settings.n_seq_max = CONTEXT * LLAMA_SLOTS, LLAMA_SLOTS
    settings.n_threads = settings.n_threads_batch = cores()
    # Of the four ways to set these two, this was the fastest on this work.
    settings.kv_unified, settings.flash_attn_type = False, llama.LLAMA_FLASH_ATTN_TYPE_ENABLED
    context = llama.llama_init_from_model(model, settings)
    memory = llama.llama_get_memory(context)
    batch = llama.llama_batch_init(CONTEXT, 0, 1)
    vocabulary = llama.llama_vocab_n_tokens(llama.llama_model_get_vocab(model))

    def decode(entries: list[tuple[int, int, int]], scored: int) -> list[int]:
        """Takes (slot, position, token), and returns the choices after the last few."""
        for index, (slot, position, token) in enumerate(entries):
            batch.token[index], batch.pos[index], batch.logits[index] = token, position, index >= len(entries) - scored
            batch.n_seq_id[index], batch.seq_id[index][0] = 1, slot
        batch.n_tokens = len(entries)
        assert llama.llama_decode(context, batch) == 0
        rows = (llama.llama_get_logits_ith(context, index) for index in range(len(entries) - scored, len(entries)))
        return [int(np.ctypeslib.as_array(row, (vocabulary,)).argmax()) for row in rows]

    started = time.perf_counter()
    prefix = min(len(os.path.commonprefix([job.prompt for job in jobs])), min(len(job.prompt) for job in jobs) - 1)
    decode([(0, position, token) for position, token in enumerate(jobs[0].prompt[:prefix])], 0)
    for slot in range(1, LLAMA_SLOTS):
        llama.llama_memory_seq_cp(memory, 0, slot, -1, -1)
    waiting = deque(jobs)
    # By slot: the next position, the token for it, and how many are still to generate.
    active: dict[int, tuple[int, int, int]] = {}
    while waiting or active:
        for slot in range(LLAMA_SLOTS):
            if slot not in active and waiting:
                job = waiting.popleft()
                [token] = decode([(slot, *entry) for entry in enumerate(job.prompt)][prefix:], 1)
                active[slot] = (len(job.prompt), token, job.to_generate - 1)
        slots = sorted(active)
        for slot, token in zip(slots, decode([(slot, *active[slot][:2]) for slot in slots], len(slots)), strict=True):
            position, _, left = active.pop(slot)
            if left > 1:
                active[slot] = (position + 1, token, left - 1)
            else:
                llama.llama_memory_seq_rm(memory, slot, prefix, -1)
    return time.perf_counter() - started


PEERS: dict[str, tuple[str, Callable[[list[Job], Path, Path], float]]] = {
    "genai": ("onnxruntime-genai, one at a time", lambda jobs, onnx, _: genai(jobs, onnx, 1)),
    "genai-batched": ("onnxruntime-genai, batched", lambda jobs, onnx, _: genai(jobs, onnx, GENAI_BATCH)),
    "llama-batched": ("llama.cpp, batched", lambda jobs, onnx, gguf: llama_batched(jobs, gguf, onnx.parent)),
}

if __name__ == "__main__":
    requests = json.loads(Path(sys.argv[2]).read_text(encoding="utf-8"))["requests"]
    work = [Job(request["prompt"], len(request["tokens"])) for request in requests]
    print(PEERS[sys.argv[1]][1](work, Path(sys.argv[3]), Path(sys.argv[4])))
