"""What every section shares: building, running and printing."""

import functools
import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from time import monotonic

ROOT = Path(__file__).resolve().parent.parent
# For compiled drivers and scratch files.
WORK = ROOT / "target" / "bench"
CORES = len(os.sched_getaffinity(0))
# An elimination's time is the best of this many.
RUNS = 5


def note(text: str) -> None:
    """Says what is going on, outside the report."""
    print(f"[{text}]", file=sys.stderr, flush=True)


def cpu_info(key: str) -> str:
    """A field of /proc/cpuinfo, or an empty string."""
    fields = (line.partition(":") for line in Path("/proc/cpuinfo").read_text().splitlines())
    return next((value.strip() for name, _, value in fields if name.strip() == key), "")


def output(
    command: Sequence[object], threads: int = 1, env: Mapping[str, str] | None = None
) -> str:
    """What a command prints, run from the project's root on this many threads."""
    limits = {f"{pool}_NUM_THREADS": str(threads) for pool in ("RAYON", "OPENBLAS", "OMP")}
    return subprocess.run(
        [str(word) for word in command],
        cwd=ROOT,
        env={**os.environ, **limits, **(env or {})},
        stdout=subprocess.PIPE,
        text=True,
        check=True,
    ).stdout.strip()


@functools.cache
def release_builds() -> dict[str, Path]:
    """Every program and example. One command builds them, so that they share their crates."""
    note("building the release programs")
    command = ["cargo", "build", "-q", "--release", "--message-format=json-render-diagnostics"]
    packages = ["-p", "lincert", "-p", "lincert-elimination", "-p", "lincert-formats"]
    messages = map(json.loads, output([*command, *packages, "--bins", "--examples"]).splitlines())
    return {m["target"]["name"]: Path(m["executable"]) for m in messages if m.get("executable")}


def cargo_build(name: str) -> Path:
    """The release build of `lincert`, or of an example such as `pluq`."""
    return release_builds()[name]


def take_turns(*measures: Callable[[], float], budget: float) -> list[tuple[float, ...]]:
    """The times of each measure. They run in turn, so that a slow spell of the machine falls on
    all of them, `RUNS` times and then until `budget` seconds have passed."""
    end, turns = monotonic() + budget, list[list[float]]()
    while len(turns) < RUNS or monotonic() < end:
        turns.append([measure() for measure in measures])
    return list(zip(*turns))


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints a Markdown table, each row as soon as it is measured."""
    print(f"| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
    print(flush=True)


def seconds(time: float) -> str:
    """A time to three figures."""
    return f"{time * 1e3:.3g} ms" if time < 0.1 else f"{time:.3g} s"


def at_least(value: float, target: float) -> str:
    """A cell that states a lower target and whether `value` meets it."""
    return f"at least {target:g}: {'met' if value >= target else '**missed**'}"


def at_most(value: float, target: float) -> str:
    """A cell that states an upper target and whether `value` meets it."""
    return f"at most {target:g}: {'met' if value <= target else '**missed**'}"
