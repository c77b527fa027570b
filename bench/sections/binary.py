"""Modulo 2."""

import json
from collections.abc import Iterator
from pathlib import Path

import peers
from command import check, lincert, whole
from elimination import kernel
from harness import WORK, at_least, at_most, cargo_build, cpu_info, output, seconds, table

ORDER = 15
N = 16000
# For each size: the runs that a time is the best of, and the speed-up to reach.
SIZES = {500: (50, 1), 4000: (10, 1.5), N: (2, 1.5)}
# The paths that use GFNI, and for each the fastest one that does not.
WITHOUT_GFNI = {"avx512-vnni": "avx512", "avx2": "portable"}


def ours(n: int, runs: int, path: str) -> float:
    program = cargo_build("pluq")
    return float(json.loads(output([program, 2, n, runs], env={"LINCERT_KERNEL": path}))["seconds"])


def eliminations(paths: list[str]) -> Iterator[list[object]]:
    for n, (runs, target) in SIZES.items():
        peer = float(output([peers.driver("m4ri", "m4ri"), n, runs]))
        best, *others = (ours(n, runs, path) for path in paths)
        row = [n, seconds(peer), seconds(best), f"{peer / best:.2f}", at_least(peer / best, target)]
        yield row + [f"{seconds(time)}: {peer / time:.2f}" for time in others]


def rounds(file: Path) -> Iterator[list[str]]:
    for name, options in [("uniform", []), ("invertible, scattered pivots", ["--rank", N])]:
        shape = ["--rows", N, "--cols", N, "--mod", 2, "--seed", 1]
        lincert("random", *shape, *options, "-o", file)
        for claim in ["rank", "det"]:
            command = [cargo_build("lincert"), "check", claim, file, "--mod", 2, "--threads", 1]
            run, peak = check(claim, file, "--mod", 2), whole(*command, runs=1).megabytes * 1e6
            share, memory = run.respond / run.eliminate, peak / (N * N / 8)
            yield [
                *[name, f"`{claim}`", seconds(run.eliminate), seconds(run.respond)],
                *[f"{share:.2f}", at_most(share, 0.25), seconds(run.verify)],
                *[f"{peak / 1e6:.0f} MB", f"{memory:.2f}", at_most(memory, 4)],
            ]


def run() -> None:
    paths, header = [kernel()], ["n", "M4RI", "lincert", "Speed-up", "Target"]
    if "gfni" in cpu_info("flags").split() and kernel() in WITHOUT_GFNI:
        paths.append(WITHOUT_GFNI[kernel()])
        header.append(f"Without GFNI (`{paths[1]}`)")
    print(f"PLUQ on one thread, on the path `{kernel()}`.\n")
    table(header, eliminations(paths))

    print(f"`lincert check` on a packed file with n = {N}, at 40 bits. Memory is the whole")
    print("process's, prover and verifier, against the matrix at a bit an entry.\n")
    WORK.mkdir(parents=True, exist_ok=True)
    file = WORK / "binary.packed"
    times = ["Elimination", "Rounds", "Share", "Target", "Verifier"]
    table(["Matrix", "Claim", *times, "Peak memory", "Against the bits", "Target"], rounds(file))
    file.unlink()
