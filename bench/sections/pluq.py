"""PLUQ beside the peers."""

from collections.abc import Iterator

import peers
from elimination import PRIMES, kernel, peak, pluq
from harness import at_least, seconds, table

ORDER = 10
N = 4000
# For each prime: the planes that a product takes, and the speed-up to reach with VNNI.
PLANES = dict(zip(PRIMES.values(), [1, 3, 5, 11]))
TARGETS = dict(zip(PRIMES.values(), [3, 1.3, 2.5, 2.5]))


def share_of_peak(p: int, time: float) -> str:
    rates = peak()
    if rates is None:
        return ""
    in_bytes = p < 256 and kernel() == "avx512-vnni"
    return f"{N**3 / 3 * PLANES[p] / time / (rates.bytes if in_bytes else rates.halves):.0%}"


def rivals(p: int, n: int) -> list[peers.Timing]:
    """Fastest first."""
    timings = [peers.flint(p, n)] + ([peers.fflas(p, n)] if p < 2**32 else [])
    return sorted(timings, key=lambda timing: timing.seconds)


def rows(n: int) -> Iterator[list[str]]:
    for name, p in PRIMES.items():
        (best, *others), time = rivals(p, n), pluq(p, n).seconds
        ratio = best.seconds / time
        row = [name, seconds(time), f"{best.name}: {seconds(best.seconds)}", f"{ratio:.2f}"]
        if n == N:
            goal = TARGETS[p] if kernel() == "avx512-vnni" else 1
            row.append(at_least(ratio, goal))
            row.append(share_of_peak(p, time))
        yield row + [", ".join(f"{other.name}: {seconds(other.seconds)}" for other in others)]


def run() -> None:
    core, dgemm = peers.openblas()
    print(f"Kernel path `{kernel()}`. OpenBLAS on its fastest kernel, {core}, does", end=" ")
    print(f"{dgemm / 1e9:.1f} billion multiply-adds a second.", end=" ")
    if rates := peak():
        print(f"One core's peak is {rates.doubles / 1e9:.1f} on doubles,", end=" ")
        print(f"{rates.halves / 1e9:.1f} on 16 bits and {rates.bytes / 1e9:.1f} on 8.", end="")
    header = ["Prime", "lincert", "Fastest peer", "Speed-up"]
    print(f"\n\nn = {N}, one thread:\n")
    table([*header, "Target", "Share of peak", "Other peer"], rows(N))
    print("n = 500, one thread:\n")
    table([*header, "Other peer"], rows(500))
