"""PLUQ by rank."""

from elimination import pluq
from harness import at_most, seconds, table

ORDER = 12
N, P = 4000, 131071


def row(rank: int) -> list[object]:
    time = pluq(P, N, rank=rank).seconds
    ratio = time / pluq(P, N).seconds
    return [rank, seconds(time), f"{ratio:.2f}", at_most(ratio, 1) if rank == N // 2 else ""]


def run() -> None:
    print(f"n = {N} modulo {P}, one thread, with the pivots at random places.\n")
    header = ["Rank", "Time", "Against a random matrix", "Target"]
    table(header, map(row, [N, N // 2, N // 4, N // 8, N // 40]))
