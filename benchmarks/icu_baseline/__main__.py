import sys
import tempfile
from pathlib import Path

from . import answers, servers, speed

parts = set(sys.argv[1:]) or {"answers", "speed"}
if not parts <= {"answers", "speed"}:
    sys.exit("Usage: benchmarks/icu [answers] [speed]")
with tempfile.TemporaryDirectory() as home, servers.both(Path(home)) as (ours, theirs):
    print(f"ICU4J {ours.version()} in taxabatch, ICU4C {theirs.version()} in PyICU")
    if "answers" in parts:
        answers.compare(ours, theirs)
    if "speed" in parts:
        speed.measure(ours, theirs, Path(home, "files"))
