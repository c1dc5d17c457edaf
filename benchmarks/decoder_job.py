"""Starts a server, and runs translate-file on some corpus descriptions and then on ten times as many others."""

import argparse
import base64
import json
import os
import re
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from pathlib import Path
from typing import Any


class Server:
    def __init__(self, launcher: Path, folder: Path, model: Path | None) -> None:
        with socket.socket() as free:
            free.bind(("127.0.0.1", 0))
            port = free.getsockname()[1]
        self.url, self.folder = f"http://127.0.0.1:{port}/api", folder
        roots = os.pathsep.join(map(str, filter(None, (folder, model))))
        environment = os.environ | {"TAXABATCH_HOME": str(folder / "home"), "TAXABATCH_ROOTS": roots}
        self.process = subprocess.Popen(
            [launcher.resolve(), "serve", "--port", str(port)], env=environment, stdout=subprocess.DEVNULL
        )

    def call(self, route: str, body: Any = None) -> str:
        login = base64.b64encode((self.folder / "home/credentials").read_bytes().strip()).decode()
        headers = {"Authorization": f"Basic {login}", "Content-Type": "application/json"}
        request = urllib.request.Request(f"{self.url}/{route}", body and json.dumps(body).encode(), headers)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as response:
            return str(response.read().decode())

    def wait_until_ready(self) -> None:
        while self.process.poll() is None:
            try:
                self.call("me")
                return
            except OSError:
                time.sleep(1)
        sys.exit("The server did not start.")

    def decoder_seconds(self, kind: str) -> float:
        return sum(map(float, re.findall(rf"(?m)^taxabatch_decoder_{kind}_seconds_total (\S+)", self.call("metrics"))))

    def peak_megabytes(self) -> int:
        return int(re.findall(r"VmHWM:\s+(\d+)", Path(f"/proc/{self.process.pid}/status").read_text())[0]) // 1024

    def translate(self, texts: list[str], parameters: dict[str, str]) -> float:
        """Returns the seconds of the step."""
        table = self.folder / f"{len(texts)}.jsonl"
        table.write_text("".join(json.dumps({"description": text}) + "\n" for text in texts), encoding="utf-8")
        files = {"input": str(table), "output": str(table.with_suffix(".parquet"))}
        execution = json.loads(self.call("jobs/translate-file/executions", files | parameters))
        while execution["status"] in ("STARTING", "STARTED"):
            execution = json.loads(self.call(f"executions/{execution['id']}?wait=600"))
        if execution["status"] != "COMPLETED":
            sys.exit(f"The job did not complete: {execution}")
        return float(max(step["done"] / step["rate"] for step in execution["steps"] if step.get("rate")))


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks/decoder-job", description=__doc__)
    parser.add_argument("--records", type=int, default=100, help="of the first job; at most 100")
    parser.add_argument("--model", type=lambda name: Path(name).resolve(), help="default: the bundled model")
    parser.add_argument("--once", action="store_true", help="leave out the second job")
    parser.add_argument("--launcher", type=Path, default=Path("taxabatch"))
    parser.add_argument("--shared", type=Path, default=Path("../shared"))
    parser.add_argument("parameters", nargs="*", metavar="name=value", help="further job parameters")
    given = parser.parse_args()
    parameters = dict(each.split("=", 1) for each in given.parameters) | {"device": "cpu"}
    parameters |= {"model": str(given.model)} if given.model else {}
    # No description comes twice, since the decoder would answer it from memory.
    with (given.shared / "reference/taxa.jsonl").open(encoding="utf-8") as lines:
        texts = list(dict.fromkeys(json.loads(line)["description"] for line in lines))
    texts = [texts[index * len(texts) // (11 * given.records)] for index in range(11 * given.records)]
    jobs = [texts[::11], [text for index, text in enumerate(texts) if index % 11]]
    cores = len(os.sched_getaffinity(0))

    with tempfile.TemporaryDirectory() as temporary:
        server = Server(given.launcher, Path(temporary), given.model)
        try:
            server.wait_until_ready()
            print(f"records  seconds  records/s  in ONNX Runtime: of {cores} cores  of the decoder's time  peak MB")
            runtime = busy = 0.0
            for job in jobs[: 1 if given.once else 2]:
                seconds = server.translate(job, parameters)
                spent, worked = server.decoder_seconds("runtime") - runtime, server.decoder_seconds("busy") - busy
                runtime, busy = runtime + spent, busy + worked
                print(
                    f"{len(job):7}{seconds:9.1f}{len(job) / seconds:11.2f}{spent / seconds / cores:29.1%}"
                    f"{spent / worked:23.1%}{server.peak_megabytes():9}",
                    flush=True,
                )
        finally:
            server.process.terminate()
            server.process.wait()


if __name__ == "__main__":
    main()
