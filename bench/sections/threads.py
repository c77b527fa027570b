"""PLUQ on two threads."""

from elimination import PRIMES, RUNS, peak, pluq
from harness import CORES, at_least, seconds, table

ORDER = 11
N = 4000


def row(name: str, p: int) -> list[str]:
    # The two take turns, so that a slow spell of the machine falls on both.
    turns = [[pluq.__wrapped__(p, N, threads=t, runs=1).seconds for t in (1, 2)] for _ in range(RUNS)]
    one, two = map(min, zip(*turns))
    return [name, seconds(one), seconds(two), f"{one / two:.2f}", at_least(one / two, 1.7)]


def run() -> None:
    if CORES < 2:
        print("Not measured: this machine has one core.\n")
        return
    print(f"n = {N}.", end="")
    if (one := peak()) and (two := peak(2)):
        print(f" Two threads have {two.halves / one.halves:.2f} times the peak of one.", end="")
    print("\n")
    header = ["Prime", "One thread", "Two threads", "Speed-up", "Target"]
    table(header, (row(name, p) for name, p in PRIMES.items()))
