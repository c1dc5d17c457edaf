"""Writes a second graph over the same weights, in which the rows of a batch share the prompt's prefix.

On a CPU most of a step goes into reading each row's cache, and half of that is the instruction, the same in every
row. Here its keys and values are inputs of their own, and one matrix product attends to them for all rows at once.

The two softmaxes are joined exactly. Position 0 of a row's own cache holds zeros and stands for the whole prefix: its
bias is the log-sum-exp of the prefix's scores, so the weight that attention gives it is the prefix's share.
"""

from pathlib import Path
from typing import Any

import numpy as np
import onnx
from onnx import TensorProto, helper, numpy_helper

GRAPH = "shared_prefix.onnx"
POSITIONS = "position_ids"
# Added to the prefix's log-sum-exp: 0, or a large negative number while there is no prefix.
PREFIX_BIAS = "prefix_bias"
WIDTH = "/shared_prefix/width"
AFTER_SOFTMAX = 2


class Nodes:
    """Appends nodes and constants under one name."""

    def __init__(self, graph: Any, nodes: list[Any], scope: str) -> None:
        self.graph, self.nodes, self.scope = graph, nodes, scope

    def add(self, operator: str, *inputs: str | list[int], output: str = "", **attributes: Any) -> str:
        name = f"{self.scope}/{len(self.nodes)}"
        names = [each if isinstance(each, str) else self.constant(each) for each in inputs]
        self.nodes.append(helper.make_node(operator, names, [output or name], name, **attributes))
        return output or name

    def constant(self, values: list[int]) -> str:
        name = f"/shared_prefix/{values}"
        if all(tensor.name != name for tensor in reversed(self.graph.initializer)):
            self.graph.initializer.append(numpy_helper.from_array(np.array(values, np.int64), name))
        return name


def attributes_of(node: Any) -> dict[str, Any]:
    return {attribute.name: helper.get_attribute_value(attribute) for attribute in node.attribute}


def is_plain(attention: Any) -> bool:
    """Packed, rotary and causal over the whole context, with nothing else, in a graph of 32-bit floats."""
    given = attributes_of(attention)
    return (
        given.get("do_rotary") == 1
        and given.get("local_window_size", -1) == -1
        and not given.get("softcap")
        and not given.get("smooth_softmax")
        and not any([*attention.input[1:3], *attention.input[9:]])
    )


def write(original: Path, head_size: int) -> bool:
    """Returns whether the model's attention allowed it."""
    model = onnx.load(original, load_external_data=False)
    graph = model.graph
    attentions = [node for node in graph.node if node.op_type == "GroupQueryAttention"]
    whole_rotation = {tensor.name for tensor in graph.initializer if list(tensor.dims[1:]) == [head_size // 2]}
    if not attentions or not all(is_plain(node) and node.input[7] in whole_rotation for node in attentions):
        return False
    graph.input.append(helper.make_tensor_value_info(POSITIONS, TensorProto.INT64, ["batch_size", "sequence_length"]))
    graph.input.append(helper.make_tensor_value_info(PREFIX_BIAS, TensorProto.FLOAT, []))
    nodes: list[Any] = []
    start = Nodes(graph, nodes, "/shared_prefix")
    own_width = start.add("Sub", start.add("Shape", "attention_mask", start=1), [1])
    start.add("Concat", [0] * 7, own_width, axis=0, output=WIDTH)
    for node in graph.node:
        if node.op_type == "GroupQueryAttention":
            split_attention(Nodes(graph, nodes, node.name), node, head_size)
        else:
            nodes.append(node)
    rewritten = helper.make_graph(nodes, graph.name, graph.input, graph.output, graph.initializer)
    rewritten.value_info.extend(graph.value_info)
    model.graph.CopyFrom(rewritten)
    original.with_name(GRAPH).write_bytes(model.SerializeToString())
    return True


def split_attention(new: Nodes, node: Any, size: int) -> None:
    given = attributes_of(node)
    heads, cache_heads = given["num_heads"], given["kv_num_heads"]
    keys, values = (name.replace("past_key_values", "prefix") for name in node.input[3:5])
    for name in (keys, values):
        new.graph.input.append(helper.make_tensor_value_info(name, TensorProto.FLOAT, [cache_heads, "prefix", size]))

    queries = new.add("Slice", node.input[0], [0], [heads * size], [2])
    interleaved = given.get("rotary_interleaved", 0)
    queries = new.add(
        "RotaryEmbedding", queries, POSITIONS, *node.input[7:9], domain="com.microsoft", interleaved=interleaved
    )
    # [batch, tokens, heads x size] to [cache heads, all queries that read that head, size]
    queries = new.add("Reshape", queries, [-1, cache_heads, heads // cache_heads * size])
    queries = new.add("Reshape", new.add("Transpose", queries, perm=[1, 0, 2]), [cache_heads, -1, size])
    scale = given.get("scale") or size**-0.5
    scores = new.add("FusedMatMul", queries, keys, domain="com.microsoft", transB=1, alpha=scale)
    weights = new.add("Softmax", scores, axis=-1)
    highest = new.add("ReduceMax", scores, [-1])
    # Log rounds the tail of a tensor differently from the rest; in 32 bits a row's result would depend on the batch.
    largest = new.add("Cast", new.add("ReduceMax", weights, [-1]), to=TensorProto.DOUBLE)
    log_sum = new.add("Sub", highest, new.add("Cast", new.add("Log", largest), to=TensorProto.FLOAT))

    def by_token(tensor: str, width: int) -> str:
        """Back to [batch, tokens, heads, width]."""
        tensor = new.add("Reshape", tensor, [cache_heads, -1, heads // cache_heads * width])
        shape = new.add("Concat", new.add("Shape", POSITIONS), [heads, width], axis=0)
        return new.add("Reshape", new.add("Transpose", tensor, perm=[1, 0, 2]), shape)

    bias = new.add("Transpose", by_token(new.add("Add", log_sum, PREFIX_BIAS), 1), perm=[0, 2, 1, 3])
    own, own_weights = f"{node.name}/own", f"{node.name}/weights"
    new.nodes.append(
        helper.make_node(
            node.op_type,
            [*node.input[:9], POSITIONS, new.add("Pad", bias, WIDTH)],
            [own, *node.output[1:3], own_weights],
            node.name,
            domain=node.domain,
            qk_output=AFTER_SOFTMAX,
            **given,
        )
    )
    share = new.add("Transpose", new.add("Slice", own_weights, [0], [1], [3]), perm=[0, 2, 1, 3])
    from_prefix = new.add("Mul", by_token(new.add("MatMul", weights, values), size), share)
    new.add("Add", own, new.add("Reshape", from_prefix, [0, 0, -1]), output=node.output[0])
