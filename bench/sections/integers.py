"""Integer matrices beside FLINT."""

import random
import sys
import time
from collections.abc import Iterator
from itertools import pairwise

from command import check
from harness import WORK, at_least, seconds, table

ORDER = 30


def entries(n: int, symmetric: bool) -> list[list[int]]:
    draw = random.Random(1)
    a = [[draw.randint(-99, 99) for _ in range(n)] for _ in range(n)]
    return [[a[min(i, j)][max(i, j)] for j in range(n)] for i in range(n)] if symmetric else a


def peer(claim: str, a: list[list[int]]) -> tuple[object, float]:
    """FLINT's answer, in the shape of our JSON, and its time."""
    import flint

    flint.ctx.threads = 1
    matrix, start = flint.fmpz_mat(a), time.perf_counter()
    result = matrix.det() if claim == "det" else matrix.charpoly()
    elapsed = time.perf_counter() - start
    if claim == "det":
        return str(result), elapsed
    # All roots are real, so Descartes' rule of signs counts the positive ones exactly.
    coefficients = result.coeffs()
    zero = next(k for k, c in enumerate(coefficients) if c != 0)
    positive = sum(x != y for x, y in pairwise(c > 0 for c in coefficients if c != 0))
    return [positive, len(a) - positive - zero, zero], elapsed


def rows() -> Iterator[list[str]]:
    WORK.mkdir(parents=True, exist_ok=True)
    file = WORK / "integers.txt"
    jobs = [("signature", 500, "characteristic polynomial", 10), ("det", 1000, "determinant", 1)]
    for claim, n, method, target in jobs:
        a = entries(n, symmetric=claim == "signature")
        file.write_text("".join(" ".join(map(str, row)) + "\n" for row in a))
        ours, (value, theirs) = check(claim, file, "--integers"), peer(claim, a)
        if ours.value != value:
            sys.exit(f"FLINT disagrees about the {claim} of {file}")
        prover = ours.eliminate + ours.respond
        lead, saving = theirs / prover, prover / ours.verify
        yield [
            f"`{claim}`, n = {n}",
            f"{method}, {seconds(theirs)}",
            *(seconds(prover), f"{lead:.1f}", at_least(lead, target)),
            *(seconds(ours.verify), f"{saving:.0f}", at_least(saving, 20)),
        ]
    file.unlink()


def run() -> None:
    print("Entries in -99..99. The verifier is native. FLINT's answers are compared with ours.\n")
    header = ["Job", "FLINT", "Prover", "Times faster", "Target"]
    table([*header, "Verifier", "Times faster than the prover", "Target"], rows())
