"""The verifier in Chromium."""

import gzip
import json
import shutil
from pathlib import Path
from statistics import median
from typing import NamedTuple

from harness import ROOT, at_least, at_most, cargo_build, note, output, seconds, table
from peers import fflas

ORDER = 20
N, P = 4000, 131071
BROWSERS, RUNS = 3, 4
WASM = ROOT / "verifier-wasm" / "npm" / "dist" / "generated" / "lincert.wasm"


class Measured(NamedTuple):
    first: float
    later: float
    latency: float
    trips: int
    nonzeros: int
    memory: int
    browser: str


def measure(binary: Path, **case: int) -> Measured:
    """Medians over new browsers, each of which runs `det` on one matrix several times."""
    note(f"det in Chromium, {case}")
    given = {"runs": RUNS, **case, "p": str(case["p"])}
    command = ["node", "bench/drivers/verifier.js", json.dumps(given)]
    found = [json.loads(output(command, env={"LINCERT_BIN": str(binary)})) for _ in range(BROWSERS)]
    firsts = [browser["results"][0] for browser in found]
    return Measured(
        first=median(run["verify"] for run in firsts),
        later=median(run["verify"] for browser in found for run in browser["results"][1:]),
        latency=median(run["latency"] for run in firsts),
        trips=max(run["trips"] for run in firsts),
        nonzeros=found[0]["nonzeros"],
        memory=max(browser["memory"] for browser in found),
        browser=found[0]["browser"],
    )


def dense(binary: Path) -> None:
    base, peer = measure(binary, n=N, p=P), fflas(P, N)
    print(
        f"`det` of an invertible dense matrix, n = {N}, at 40 bits, in Chromium {base.browser}. "
        f"The times are the verifier's own computing: medians of the first run in each of "
        f"{BROWSERS} new browsers, and of the later runs. The ratios are of first runs. "
        f"PLUQ modulo {P} by {peer.name} takes {seconds(peer.seconds)}.\n"
    )

    def row(p: int) -> list[object]:
        found = base if p == P else measure(binary, n=N, p=p)
        times = [p, seconds(found.first), seconds(found.later)]
        if p == P:
            ratio = peer.seconds / found.first
            return [*times, f"{ratio:.0f} times faster than the PLUQ", at_least(ratio, 25)]
        ratio = found.first / base.first
        return [*times, f"{ratio:.2f} times modulo {P}", at_most(ratio, 4) if p <= 3 else ""]

    primes = [P, 2, 3, 2**31 - 1, 2**64 - 2**32 + 1]
    table(["Prime", "First run", "Later runs", "Ratio", "Target"], map(row, primes))


def delayed(binary: Path) -> None:
    found = measure(binary, n=2000, p=P, delay=50)
    print(f"`det` at n = 2000 modulo {P}, with 50 ms added to each round trip.\n")
    latency, trips = found.latency, found.trips
    rows = [
        ["Round trips, with the handshake and the upload", trips, at_most(trips, 13)],
        ["Seconds from the commitment to the verdict", f"{latency:.2f}", at_most(latency, 1)],
    ]
    table(["Measure", "Value", "Target"], rows)


def sparse(binary: Path) -> None:
    print(
        f"`det` of a sparse matrix with about 50 entries a row, modulo {P}. "
        "Memory is the growth of the Wasm's, reading included.\n"
    )
    sizes = [1000, 10000]
    small, large = found = [measure(binary, n=n, p=P, perRow=50) for n in sizes]
    rows: list[list[object]] = [
        [n, m.nonzeros, seconds(m.first), seconds(m.later), f"{m.memory / 1e6:.1f} MB"]
        for n, m in zip(sizes, found, strict=True)
    ]
    fields = ["nonzeros", "first", "later", "memory"]
    rows.append(["Ratio", *(f"{getattr(large, f) / getattr(small, f):.1f}" for f in fields)])
    table(["n", "Entries", "First run", "Later runs", "Memory"], rows)


def run() -> None:
    if not shutil.which("chromium"):
        note("installing the Debian package chromium")
        root = [] if output(["id", "-u"]) == "0" else ["sudo"]
        output([*root, "apt-get", "update", "-qq"])
        output([*root, "apt-get", "install", "-y", "-qq", "--no-install-recommends", "chromium"])
    output(["scripts/build-web", "--package"])
    binary = cargo_build("lincert", "--bin", "lincert")
    dense(binary)
    delayed(binary)
    sparse(binary)
    size = len(gzip.compress(WASM.read_bytes())) / 1000
    table(["File", "kB gzipped", "Target"], [["The Wasm", f"{size:.1f}", at_most(size, 150)]])
