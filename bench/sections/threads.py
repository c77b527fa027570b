"""PLUQ on two threads."""

from concurrent.futures import ThreadPoolExecutor
from statistics import median

from elimination import PRIMES, pluq_once
from harness import CORES, at_least, seconds, table, take_turns

ORDER = 11
N = 4000


def side_by_side(p: int) -> float:
    """The seconds for each elimination, when two processes run one each at the same time."""
    with ThreadPoolExecutor(2) as pool:
        return 1 / sum(pool.map(lambda _: 1 / pluq_once(p, N), range(2)))


def row(name: str, p: int) -> list[object]:
    one, two, apart = take_turns(
        lambda: pluq_once(p, N),
        lambda: pluq_once(p, N, threads=2),
        lambda: side_by_side(p),
        budget=90,
    )
    best = min(one) / min(two)
    typical = [f"{median(a / b for a, b in zip(one, other)):.2f}" for other in (two, apart)]
    times = [seconds(min(one)), seconds(min(two))]
    return [name, len(one), *times, f"{best:.2f}", at_least(best, 1.7), *typical]


def run() -> None:
    if CORES < 2:
        print("Not measured: this machine has one core.\n")
        return
    print(f"n = {N}. The speed-up is of the best times. The last two columns are medians over the")
    print("turns: the speed-up of two threads, and that of two separate eliminations side by side,")
    print("which is what the machine's second core gives when nothing is shared.\n")
    header = ["Prime", "Turns", "One thread", "Two threads", "Speed-up", "Target"]
    table([*header, "Median", "Side by side"], (row(name, p) for name, p in PRIMES.items()))
