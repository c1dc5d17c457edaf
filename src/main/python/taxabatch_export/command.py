"""The command line of the export."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from taxabatch_export.export import PRECISIONS, ExportError, export


def builder_option(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not (key and equals):
        raise argparse.ArgumentTypeError(f'"{text}" is not KEY=VALUE')
    return key, value


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="taxabatch-export", description="Export a language model for taxabatch.")
    parser.add_argument("source", help="a Hugging Face model name, a folder in that layout, or a .gguf file")
    parser.add_argument("output", type=Path, help="the folder to write; it appears whole or not at all")
    parser.add_argument("--precision", choices=list(PRECISIONS), default="int4", help="of the weights (default: int4)")
    parser.add_argument("--device", choices=["cpu", "cuda"], default="cpu", help="where it will run (default: cpu)")
    parser.add_argument("--adapter", type=Path, help="a PEFT LoRA checkpoint to merge into the weights")
    parser.add_argument("--force", action="store_true", help="replace an earlier export in the output folder")
    parser.add_argument("--no-memory-check", action="store_true", help="start even if memory looks too small")
    parser.add_argument(
        "--option",
        type=builder_option,
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="an extra option of onnxruntime-genai's builder, such as block_size=128",
    )
    given = parser.parse_args(arguments)
    try:
        export(
            given.source,
            given.output,
            precision=given.precision,
            device=given.device,
            adapter=given.adapter,
            force=given.force,
            options=dict(given.option),
            check_memory=not given.no_memory_check,
        )
    except (ExportError, OSError) as error:
        print(f"taxabatch-export: {error}", file=sys.stderr)
        return 2 if isinstance(error, ExportError) else 1
    print(f"Exported. Use it with model={given.output}")
    return 0
