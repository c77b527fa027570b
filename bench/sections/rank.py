"""PLUQ by rank."""

from functools import partial

from elimination import pluq_once
from harness import at_most, seconds, table, take_turns

ORDER = 12
N, P = 4000, 131071
RANKS = [N, N // 2, N // 4, N // 8, N // 40]


def row(rank: int, time: float, full: float) -> list[object]:
    ratio = time / full
    return [rank, seconds(time), f"{ratio:.2f}", at_most(ratio, 1) if rank == N // 2 else ""]


def run() -> None:
    measures = (partial(pluq_once, P, N, rank=rank) for rank in [None, *RANKS])
    full, *times = map(min, take_turns(*measures, budget=90))
    print(f"n = {N} modulo {P}, one thread, with the pivots at random places.", end=" ")
    print(f"A random matrix takes {seconds(full)}.\n")
    header = ["Rank", "Time", "Against a random matrix", "Target"]
    table(header, (row(rank, time, full) for rank, time in zip(RANKS, times)))
