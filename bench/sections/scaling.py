"""PLUQ by size: time and peak memory."""

from elimination import PRIMES, pluq
from harness import RUNS, at_most, seconds, table

ORDER = 13


def row(name: str, n: int) -> list[object]:
    p = PRIMES[name]
    result = pluq(p, n, runs=RUNS if n <= 4000 else 1)
    ratio = result.peak_bytes / (n * n * (4 if p < 2**32 else 8))
    time = [seconds(result.seconds), f"{result.seconds / n**3 * 1e12:.1f} ps"]
    return [name, n, *time, f"{result.peak_bytes / 1e6:.0f} MB", f"{ratio:.2f}", at_most(ratio, 3)]


def run() -> None:
    print("One thread. Memory is the whole process's, input included, against the matrix at")
    print("4 bytes an entry (8 above 2^32).\n")
    header = ["Prime", "n", "Time", "Time / n^3", "Peak memory", "Against the matrix", "Target"]
    cases = [("131071", n) for n in (2000, 10000, 20000)] + [("2^64 - 2^32 + 1", 2000)]
    table(header, (row(*case) for case in cases))
