"""Prints the word precision of the surer two thirds of a model's values, and of those below 0.5.

Arguments: the folder of score.py, the labelled set, and the output of translate-file for it.
"""

import importlib
import json
import sys
from collections.abc import Callable
from typing import Any

sys.path.insert(0, sys.argv[1])
scoring = importlib.import_module("score")
gold = scoring.read(sys.argv[2])
spans = {row["_id"]: json.loads(row["spans_json"] or "[]") for row in scoring.read(sys.argv[3])}
confidences = sorted(span["confidence"] for row in spans.values() for span in row if span.get("confidence") is not None)


def among(chosen: Callable[[float], bool]) -> dict[str, float]:
    rows = []
    for key, found in spans.items():
        tree: dict[str, Any] = {}
        for span in (span for span in found if chosen(span["confidence"])):
            node = tree
            for name in span["path"][:-1]:
                node = node.setdefault(name, {})
            values = node.setdefault(span["path"][-1], [])
            if span["value"] not in values:
                values.append(span["value"])
        rows.append({"_id": key, "features": tree})
    share = sum(map(chosen, confidences)) / len(confidences)
    return {"share": round(share, 2), "precision": scoring.score(gold, rows)["precision"]}


if confidences:
    least = confidences[len(confidences) // 3]
    print(f"  confidence of {least} or more", json.dumps(among(lambda confidence: confidence >= least)))
    print("  confidence below 0.5", json.dumps(among(lambda confidence: confidence < 0.5)))
