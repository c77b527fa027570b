"""Our own PLUQ, and the processor's peak for its instructions."""

import functools
import json
from typing import NamedTuple

import peers
from harness import RUNS, cargo_build, output

PRIMES = {
    "251": 251,
    "131071": 131071,
    "2^31 - 1": 2**31 - 1,
    "2^64 - 2^32 + 1": 2**64 - 2**32 + 1,
}


class Run(NamedTuple):
    kernel: str
    seconds: float
    # The most memory that the process held, its input included.
    peak_bytes: int


class Peak(NamedTuple):
    """Multiply-adds a second."""

    halves: float
    bytes: float
    doubles: float


@functools.cache
def pluq(p: int, n: int, *, rank: int | None = None, threads: int = 1, runs: int = RUNS) -> Run:
    """The best of some runs on a random matrix, or on one of this rank with scattered pivots."""
    program = cargo_build("pluq")
    planted = [] if rank is None else [rank]
    return Run(**json.loads(output([program, p, n, runs, *planted], threads)))


def pluq_once(p: int, n: int, *, rank: int | None = None, threads: int = 1) -> float:
    """The seconds of a new run."""
    return pluq.__wrapped__(p, n, rank=rank, threads=threads, runs=1).seconds


def kernel() -> str:
    return pluq(2, 1).kernel


@functools.cache
def peak() -> Peak | None:
    """None on the portable path."""
    rates = output([peers.driver("peak"), kernel()]).split()
    return Peak(*map(float, rates)) if rates else None
