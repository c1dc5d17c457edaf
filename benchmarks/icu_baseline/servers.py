"""Starts the two servers on loopback, and talks to them."""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import requests

BATCH = 500
START_SECONDS = 300

Request = tuple[str, Mapping[str, str | bool]]


class Service:
    def __init__(self, url: str) -> None:
        self.url = url
        self.session = requests.Session()
        self.session.trust_env = False

    def version(self) -> str:
        return str(self.session.get(self.url + "/health", timeout=10).json()["icu_version"])

    def apply(self, request: Request, texts: list[str]) -> list[str]:
        route, fields = request
        results: list[str] = []
        for start in range(0, len(texts), BATCH):
            body: dict[str, Any] = {"texts": texts[start : start + BATCH], **fields}
            response = self.session.post(self.url + route, json=body, timeout=60)
            response.raise_for_status()
            results += response.json()["results"]
        return results


@contextmanager
def started(command: list[str], prefix: str, home: Path) -> Iterator[Service]:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    environment = {name: value for name, value in os.environ.items() if not name.startswith("ICU_")}
    environment["TAXABATCH_HOME"] = str(home)
    with subprocess.Popen([*command, "--port", str(port)], env=environment, stdout=subprocess.DEVNULL) as process:
        try:
            service = Service(f"http://127.0.0.1:{port}{prefix}")
            wait_for(service, process)
            yield service
        finally:
            process.terminate()


def wait_for(service: Service, process: subprocess.Popen[bytes]) -> None:
    deadline = time.monotonic() + START_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        try:
            service.version()
            return
        except requests.RequestException:
            time.sleep(0.2)
    sys.exit(f"The server for {service.url} did not start.")


@contextmanager
def both(home: Path) -> Iterator[tuple[Service, Service]]:
    """taxabatch, then the baseline."""
    uvicorn = [sys.executable, "-B", "-m", "uvicorn", "icu_baseline.service:app", "--log-level", "warning"]
    launcher = os.environ.get("TAXABATCH_LAUNCHER", "./taxabatch")
    with started(uvicorn, "", home) as theirs, started([launcher, "serve"], "/icu", home) as ours:
        user, password = (home / "credentials").read_text().strip().split(":", 1)
        ours.session.auth = (user, password)
        yield ours, theirs
