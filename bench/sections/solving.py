"""Inverses, echelon forms, kernels and solutions beside FLINT."""

import random
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from command import check, lincert
from harness import WORK, at_least, seconds, table

ORDER = 32
PRIME = 131071


def write(name: str, matrix: Any) -> Path:
    file = WORK / f"solving-{name}.txt"
    file.write_text("".join(" ".join(map(str, row)) + "\n" for row in matrix.tolist()))
    return file


def row(
    job: str, target: int, peer: Callable[[], Any], claim: str, *arguments: object
) -> list[str]:
    """Times `claim` and `peer`, whose answer must begin each row with ours."""
    start = time.perf_counter()
    answer = peer()
    theirs = time.perf_counter() - start
    ours, file = check(claim, *arguments), WORK / "solving-answer.txt"
    lincert("check", claim, *arguments, "-o", file)
    # A line with the shape may come first.
    lines = [line.split() for line in file.read_text().splitlines()][-answer.nrows() :]
    for line, entries in zip(lines, answer.tolist(), strict=True):
        if not line or line != list(map(str, entries[: len(line)])) or any(entries[len(line) :]):
            sys.exit(f"FLINT disagrees with {file} about {job}")
    prover = ours.eliminate + ours.respond
    lead, saving = theirs / (prover + ours.verify), prover / ours.verify
    return [
        *(job, seconds(theirs), seconds(prover), seconds(ours.verify)),
        *(f"{lead:.1f}", at_least(lead, target), f"{saving:.0f}", at_least(saving, 10)),
    ]


def rows() -> Iterator[list[str]]:
    import flint

    flint.ctx.threads = 1
    draw = random.Random(1)

    def modular(m: int, n: int) -> Any:
        return flint.nmod_mat(m, n, draw.choices(range(PRIME), k=m * n), PRIME)

    def rational(m: int, n: int) -> Any:
        return flint.fmpq_mat(m, n, draw.choices(range(-99, 100), k=m * n))

    a, domain = modular(2000, 2000), ("--mod", PRIME)
    yield row(f"`inverse` modulo {PRIME}, n = 2000", 3, a.inv, "inverse", write("a", a), *domain)
    a = modular(2000, 1500) * modular(1500, 3000)
    file, job = write("a", a), f"modulo {PRIME}, 2000 x 3000 of rank 1500"
    yield row(f"`rref` {job}", 3, lambda: a.rref()[0], "rref", file, *domain)
    yield row(f"`kernel` {job}", 3, lambda: a.nullspace()[0], "kernel", file, *domain)

    a, b = rational(1000, 1000), rational(1000, 1)
    files = write("a", a), write("b", b)
    yield row("`solve`, n = 1000, one right-hand side", 1, lambda: a.solve(b), "solve", *files)
    a = rational(200, 200)
    yield row("`inverse`, n = 200", 1, a.inv, "inverse", write("a", a))
    a = flint.fmpq_mat.hilbert(200, 200)
    yield row("`inverse` of the Hilbert matrix, n = 200", 1, a.inv, "inverse", write("a", a))


def run() -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    print("Over the rationals unless a prime is named, with entries in -99..99. The lead over FLINT")
    print("counts the prover and the native verifier. FLINT's answers are compared with ours.\n")
    header = ["Job", "FLINT", "Prover", "Verifier", "Times faster than FLINT", "Target"]
    table([*header, "Prover over verifier", "Target"], rows())
    for file in WORK.glob("solving-*.txt"):
        file.unlink()
