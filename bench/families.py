"""Sparse benchmark matrices, as SMS files under their usual names."""

import functools
import random
import re
from collections.abc import Iterable
from itertools import combinations_with_replacement
from pathlib import Path

from command import lincert
from harness import WORK

# The names that `lincert example` has for them.
EXAMPLES = {
    "mk": "matching",
    "ch": "chessboard",
    "lap2d-": "grid-laplacian",
    "ldpc-": "ldpc",
    "toric-": "toric",
    "trefethen-": "trefethen",
}


@functools.cache
def matrix(name: str) -> Path:
    """Writes a matrix such as `ch7-6.b4` or `mk12.b4, shuffled`."""
    WORK.mkdir(parents=True, exist_ok=True)
    file, (plain, _, variant) = WORK / f"{name.replace(', ', '-')}.sms", name.partition(", ")
    if variant:
        shuffle(matrix(plain), file)
    elif name.startswith("macaulay"):
        macaulay(file, *map(int, name.split("-")[1:]))
    else:
        prefix = next(prefix for prefix in EXAMPLES if name.startswith(prefix))
        sizes = re.findall(r"\d+", name.removeprefix(prefix))
        lincert("example", EXAMPLES[prefix], *sizes, "-o", file)
    return file


def write(file: Path, rows: int, cols: int, entries: Iterable[tuple[int, int, int]]) -> None:
    lines = (f"{i} {j} {x}\n" for i, j, x in sorted(entries))
    file.write_text(f"{rows} {cols} M\n{''.join(lines)}0 0 0\n")


def shuffle(source: Path, file: Path) -> None:
    """Permutes the rows and the columns at random."""
    head, *lines, _ = source.read_text().splitlines()
    (rows, cols), draw = map(int, head.split()[:2]), random.Random(1)
    down, across = (draw.sample(range(1, n + 1), n) for n in (rows, cols))
    entries = (map(int, line.split()) for line in lines)
    write(file, rows, cols, ((down[i - 1], across[j - 1], x) for i, j, x in entries))


def macaulay(file: Path, variables: int, forms: int, degree: int) -> None:
    """The multiples of random quadratic forms in one degree, with the columns in grevlex order."""

    def monomials(total: int) -> list[tuple[int, ...]]:
        found = combinations_with_replacement(range(variables), total)
        return sorted(found, key=lambda factors: list(reversed(factors)))

    place = {monomial: j for j, monomial in enumerate(monomials(degree), 1)}
    draw, terms, multipliers = random.Random(1), monomials(2), monomials(degree - 2)
    entries, row = list[tuple[int, int, int]](), 0
    for _ in range(forms):
        coefficients = draw.choices(range(1, 1001), k=len(terms))
        for multiplier in multipliers:
            row += 1
            columns = (place[tuple(sorted(multiplier + term))] for term in terms)
            entries += ((row, j, x) for j, x in zip(columns, coefficients))
    write(file, row, len(place), entries)
