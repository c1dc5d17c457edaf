"""How much memory an export takes, and how it is kept down."""

import gc
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

GB = 10**9
# Python with torch, and the copies of one matrix that quantizing it makes.
BASE_BYTES = 1 * GB
MOST_GARBAGE_BYTES = GB // 4


@contextmanager
def one_matrix_at_a_time(builder_class: Any) -> Iterator[None]:
    """The builder quantizes the whole model in one call, and holds it unquantized twice meanwhile. Here it is given
    each layer's matrices singly first, which gives the same weights."""
    whole = builder_class.to_nbits

    def piecewise(builder: Any) -> Any:
        model = builder.model
        set_aside: dict[str, Any] = {}
        garbage = 0
        for node in list(model.graph):
            if node.op_type == "MatMul" and "/layers." in node.name and node.inputs[1].is_initializer():
                garbage += node.inputs[1].const_value.nbytes
                builder.model = alone(model, node)
                set_aside |= replace(model, node, whole(builder))
            # Graphs refer to themselves, and a few large objects never set off a collection.
            if garbage > MOST_GARBAGE_BYTES:
                gc.collect()
                garbage = 0
        builder.model = model
        finished = whole(builder)
        for name, tensor in set_aside.items():
            value = finished.graph.initializers[name]
            value.const_value, value.shape = tensor, tensor.shape
        return finished

    builder_class.to_nbits = piecewise
    try:
        yield
    finally:
        builder_class.to_nbits = whole


def alone(model: Any, node: Any) -> Any:
    """A model of this node and its weights."""
    import onnx_ir as ir

    inputs = [
        ir.Value(name=value.name, type=value.type, shape=value.shape, const_value=value.const_value)
        for value in node.inputs
    ]
    copy = ir.Node("", node.op_type, inputs, name=node.name, outputs=[ir.Value(name=node.outputs[0].name)])
    graph = ir.Graph(
        inputs[:1], copy.outputs, nodes=[copy], initializers=inputs[1:], opset_imports=dict(model.opset_imports)
    )
    return ir.Model(graph, ir_version=model.ir_version)


def replace(model: Any, node: Any, quantized: Any) -> dict[str, Any]:
    """Returns the new node's weights. The model gets stand-ins, since the builder's last pass copies all that it has.

    Leaves the node as it is if the builder made anything of it but one node with new weights.
    """
    import onnx_ir as ir

    if [each.op_type for each in quantized.graph] != ["MatMulNBits"]:
        return {}
    made, plain, output = quantized.graph[0], node.inputs[1], node.outputs[0]
    # Copied out of the message that they came in, which also holds the unquantized matrix.
    arrays = {value.name: value.const_value.numpy().copy() for value in made.inputs[1:]}
    weights = [ir.Value(name=name, const_value=ir.tensor(array[:1], name=name)) for name, array in arrays.items()]
    attributes = list(made.attributes.values())
    new = ir.Node(made.domain, made.op_type, [node.inputs[0], *weights], attributes, name=made.name)
    ir.convenience.replace_nodes_and_values(model.graph, node, [node], [new], [output], new.outputs)
    for value in weights:
        model.graph.register_initializer(value)
    del model.graph.initializers[plain.name]
    plain.const_value = None
    return {name: ir.tensor(array, name=name) for name, array in arrays.items()}


def needed_bytes(config: Any, precision: str, device: str, merged: bool, gguf: bool) -> int:
    """Without the source's files, which are mapped and can be paged out. Zero for an unknown architecture."""
    try:
        width, heads = config.hidden_size, config.num_attention_heads
        head = getattr(config, "head_dim", None) or width // heads
        packed = width * head * (heads + 2 * config.num_key_value_heads)
        layer = packed + width * head * heads + 3 * width * config.intermediate_size
        layers, embedding = config.num_hidden_layers, config.vocab_size * width
    except AttributeError:
        return 0
    computed = 2 if device == "cuda" else 4
    exported = {"int4": 0.5 + computed / 32, "int8": 1 + computed / 32, "fp16": 2, "fp32": 4}[precision]
    building = layers * (layer * exported + 2 * packed) + 7 * embedding * computed
    unpacking = (4 if gguf else 2 if merged else 0) * (layers * layer + 2 * embedding)
    return int(BASE_BYTES + max(building, unpacking))


def available_bytes() -> int | None:
    """With swap, and within a container's limit. None elsewhere than on Linux."""
    try:
        host = Path("/proc/meminfo").read_text(encoding="ascii")
    except OSError:
        return None
    free = 1024 * sum(int(size) for size in re.findall(r"(?:MemAvailable|SwapFree):\s+(\d+)", host))
    for file in (Path("/sys/fs/cgroup/memory.max"), Path("/sys/fs/cgroup/memory/memory.limit_in_bytes")):
        if file.is_file() and (limit := file.read_text(encoding="ascii").strip()).isdigit():
            free = min(free, int(limit))
    return free
