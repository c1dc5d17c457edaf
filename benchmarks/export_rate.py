"""Exports one store from two builds in turn, and prints the best rates. EXPORT_HOME keeps the store for a rerun."""

import base64
import json
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROUNDS = int(os.environ.get("EXPORT_ROUNDS", "6"))
IN_BOTH_BUILDS = [("taxa", "parquet"), ("traits", "parquet"), ("traits", "csv")]
NEW = [("matrix", "parquet")]


@dataclass
class Server:
    url: str
    login: bytes

    def ask(self, path: str, body: dict[str, str] | None = None) -> Any:
        headers = {
            "Authorization": "Basic " + base64.b64encode(self.login).decode(),
            "Content-Type": "application/json",
        }
        data = None if body is None else json.dumps(body).encode()
        with urllib.request.urlopen(urllib.request.Request(f"{self.url}/api/{path}", data, headers)) as answer:
            return json.load(answer)

    def rate(self, layout: str, ending: str) -> float:
        """Taxa a second, from the launch to the finished file."""
        began = time.perf_counter()
        launched = self.ask("jobs/export-taxa/executions", {"output": f"{layout}.{ending}", "layout": layout})
        execution = self.ask(f"executions/{launched['id']}?wait=600")
        if execution["status"] != "COMPLETED":
            sys.exit(f"The export failed: {execution}")
        return float(execution["steps"][0]["done"]) / (time.perf_counter() - began)


@contextmanager
def serving(launcher: str, home: Path) -> Iterator[Server]:
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    environment = os.environ | {"TAXABATCH_HOME": str(home)}
    with subprocess.Popen(
        [launcher, "serve", "--port", str(port)], env=environment, stdout=subprocess.DEVNULL
    ) as process:
        try:
            while not (home / "server.url").exists():
                if process.poll() is not None:
                    sys.exit(f"{launcher} did not start.")
                time.sleep(0.5)
            yield Server(f"http://127.0.0.1:{port}", (home / "credentials").read_bytes().strip())
        finally:
            process.terminate()


def main(launcher: str, earlier: str, corpus: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        filled = Path(os.environ.get("EXPORT_HOME", f"{scratch}/filled"))
        if not filled.exists():
            command = [earlier, "run", "taxa-pipeline", f"source={Path(corpus).resolve()}"]
            subprocess.run(command, env=os.environ | {"TAXABATCH_HOME": str(filled)}, check=True, stdout=sys.stderr)
        homes = [
            shutil.copytree(filled, Path(scratch, name), ignore=shutil.ignore_patterns("server.url")) for name in "ab"
        ]
        with serving(launcher, homes[0]) as ours, serving(earlier, homes[1]) as theirs:
            best: dict[tuple[str, str], tuple[float, float]] = {}
            for _ in range(ROUNDS):
                for table in IN_BOTH_BUILDS + NEW:
                    now, before = best.get(table, (0.0, 0.0))
                    best[table] = (
                        max(now, ours.rate(*table)),
                        max(before, theirs.rate(*table) if table not in NEW else 0),
                    )
    for (layout, ending), (now, before) in best.items():
        compared = f", earlier {before:.0f}, ratio {now / before:.2f}" if before else ""
        print(f"{layout}.{ending}: {now:.0f} taxa a second{compared}")


if __name__ == "__main__":
    main(*sys.argv[1:])
