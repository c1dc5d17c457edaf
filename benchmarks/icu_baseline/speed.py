"""Texts a second for both services: over HTTP in batches of 500, and from one Parquet file to another."""

import sys
import time
from datetime import datetime
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from .servers import BATCH, Request, Service
from .texts import Sentences

ROUNDS = 4
WARM_UP = 20_000
WARM_UP_REQUESTS = 12_000
OVER_HTTP = 120_000
IN_THE_JOB = 200_000
# The name in the job, and the request.
CASES: list[tuple[str, Request]] = [
    ("transliterate_latin_ascii", ("/transliterate", {"transform_id": "Latin-ASCII"})),
    ("transliterate_cyrillic_latin", ("/transliterate", {"transform_id": "Cyrillic-Latin"})),
    ("transliterate_any_latin", ("/transliterate", {"transform_id": "Any-Latin"})),
    ("normalize_nfc", ("/normalize", {"form": "NFC"})),
    ("normalize_nfkc", ("/normalize", {"form": "NFKC"})),
    ("case_mapping_upper_turkish", ("/case-mapping", {"operation": "upper", "locale": "tr"})),
]


def http_seconds(services: tuple[Service, Service], request: Request, texts: list[str]) -> list[float]:
    """The services take turns, so that a change in the machine's load meets both."""
    seconds = [0.0, 0.0]
    for turn in range(ROUNDS):
        for side, service in enumerate(services):
            start = time.perf_counter()
            service.apply(request, texts[turn::ROUNDS])
            seconds[side] += time.perf_counter() - start
    return seconds


def job_seconds(ours: Service, transform: str, source: Path, output: Path) -> float:
    """From the launch request to the execution's end."""
    api = ours.url.removesuffix("/icu") + "/api"
    parameters = {"input": str(source), "output": str(output), "column": "text", "transform": transform}
    start = time.time()
    response = ours.session.post(api + "/jobs/transform-text/executions", json=parameters, timeout=60)
    while response.ok and response.json()["status"] in ("STARTING", "STARTED"):
        response = ours.session.get(f"{api}/executions/{response.json()['id']}?wait=50", timeout=60)
    if not response.ok or response.json()["status"] != "COMPLETED" or response.json()["problems"]:
        sys.exit(f"transform-text failed: {response.text}")
    return datetime.fromisoformat(response.json()["ended"]).timestamp() - start


def client_seconds(theirs: Service, request: Request, source: Path, output: Path) -> float:
    """What a pandas UDF does for a partition, without Spark's own costs."""
    start = time.perf_counter()
    table = pq.ParquetFile(source)
    with pq.ParquetWriter(output, table.schema_arrow) as writer:
        for rows in table.iter_batches(20 * BATCH):
            results = theirs.apply(request, rows["text"].to_pylist())
            writer.write_table(pa.table({"id": rows["id"], "text": results}))
    return time.perf_counter() - start


def measure(ours: Service, theirs: Service, folder: Path) -> None:
    source, output = folder / "in.parquet", folder / "out.parquet"

    def report(label: str, count: int, our_seconds: float, their_seconds: float) -> None:
        rates = f"{count / our_seconds:12,.0f}{count / their_seconds:12,.0f}"
        print(f"{label:46}{rates}{their_seconds / our_seconds:8.2f}", flush=True)

    # No text is timed on a transform that has seen it, as the cache of words would flatter taxabatch.
    sentences = Sentences()
    warm_up, texts = sentences.take(WARM_UP), sentences.take(OVER_HTTP)
    pq.write_table(pa.table({"id": range(IN_THE_JOB), "text": sentences.take(IN_THE_JOB)}), source)
    # The JVM compiles the server's own request path only after some ten thousand requests.
    for start in range(WARM_UP_REQUESTS):
        for service in (ours, theirs):
            service.apply(CASES[start % len(CASES)][1], warm_up[start : start + 5])
    for _ in range(2):
        job_seconds(ours, "NFD", source, output)
    client_seconds(theirs, ("/normalize", {"form": "NFD"}), source, output)
    print(f"\n{'Texts a second':46}{'taxabatch':>12}{'PyICU':>12}{'ratio':>8}")
    for name, request in CASES:
        http_seconds((ours, theirs), request, warm_up)
        report(f"HTTP {name}", OVER_HTTP, *http_seconds((ours, theirs), request, texts))
        our_seconds = job_seconds(ours, name, source, output)
        report(f"job  {name}", IN_THE_JOB, our_seconds, client_seconds(theirs, request, source, output))
    unique = Sentences(repeat_words=False).take(WARM_UP)
    request = dict(CASES)["transliterate_any_latin"]
    report("HTTP transliterate_any_latin, no word repeated", WARM_UP, *http_seconds((ours, theirs), request, unique))
