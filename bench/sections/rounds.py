"""The prover's work in the rounds."""

from collections.abc import Iterator

from command import check, lincert
from harness import WORK, at_most, seconds, table

ORDER = 14
N = 4000
P = 131071


def rows() -> Iterator[list[str]]:
    WORK.mkdir(parents=True, exist_ok=True)
    file = WORK / "rounds.txt"
    for name, options in [("uniform", []), ("invertible, scattered pivots", ["--rank", N])]:
        lincert("random", "--rows", N, "--cols", N, "--mod", P, "--seed", 1, *options, "-o", file)
        for claim in ["det", "rpm"]:
            for family in ["fast", "paper"]:
                run = check(claim, file, "--mod", P, "--protocol", family)
                share = 100 * run.respond / run.eliminate
                times = [seconds(run.eliminate), seconds(run.respond)]
                yield [name, f"`{claim}`", f"`{family}`", *times, f"{share:.1f}%", at_most(share, 5)]
    file.unlink()


def run() -> None:
    print(f"n = {N} modulo {P}, at 40 bits.\n")
    table(["Matrix", "Claim", "Family", "Elimination", "Rounds", "Share", "Target"], rows())
