"""Timings that the `lincert` command reports about itself."""

import json
from typing import Any, NamedTuple

from harness import cargo_build, output

RUNS = 3


class Checked(NamedTuple):
    value: Any
    eliminate: float
    respond: float
    verify: float


def lincert(*arguments: object) -> str:
    """What the release binary prints, on one thread."""
    return output([cargo_build("lincert"), *arguments, "--threads", 1])


def check(claim: str, *arguments: object) -> Checked:
    """An accepted run against the in-process prover, with the best of `RUNS` for each time."""
    runs = [json.loads(lincert("check", claim, *arguments, "--json")) for _ in range(RUNS)]
    best = (min(run["seconds"][stage] for run in runs) for stage in Checked._fields[1:])
    return Checked(runs[0]["value"], *best)
