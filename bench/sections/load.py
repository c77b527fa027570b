"""The server under load."""

import json
import subprocess
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager

from harness import at_most, cargo_build, note, output, seconds, table

ORDER = 40
LARGE, CROWD = 4000, 200
# Short, so that the cache has emptied by the time memory is read.
CACHE_SECONDS, SETTLE_SECONDS = 2, 15
MIB = 1 << 20


@contextmanager
def server() -> Iterator[tuple[str, int]]:
    """The URL and the process id of a fresh server."""
    command = [str(cargo_build("lincert")), "serve", "--port", "0"]
    command += ["--log-level", "warn", "--cache-timeout", str(CACHE_SECONDS)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout
            yield process.stdout.readline().strip(), process.pid
        finally:
            process.terminate()


def memory(pid: int, field: str) -> float:
    """A field of a process's status, in MiB."""
    with open(f"/proc/{pid}/status") as status:
        return next(int(line.split()[1]) for line in status if line.startswith(field)) / 1024


def budget_in_use(url: str) -> float:
    """The MiB that the server counts against its memory limit."""
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with direct.open(f"{url}/metrics") as response:
        lines = response.read().decode().splitlines()
    return sum(int(x.split()[1]) for x in lines if x.startswith("lincert_memory_bytes")) / MIB


def row(url: str, clients: int, *large: int) -> list[object]:
    result = json.loads(output([cargo_build("load"), url, clients, *large]))
    for failure in set(result["failures"]):
        note(failure)
    small = sorted(result["small"])
    latencies = [seconds(small[int(q * (len(small) - 1))]) if small else "" for q in (0.5, 0.99, 1)]
    job = seconds(result["large"]) if result["large"] else ""
    failures = len(result["failures"])
    return [clients, job, len(small), *latencies, f"{failures} ({at_most(failures, 0)})"]


def run() -> None:
    print(
        "Determinants modulo 131071 on loopback, from connecting to the verdict, with the clients "
        f"on the same cores. Small sessions have n = 50 and the large job n = {LARGE}.\n"
    )
    with server() as (url, pid):
        base = memory(pid, "RssAnon")
        header = ["Clients", "Large job", "Small sessions", "Median", "99%", "Slowest", "Failures"]
        cases = [(1,), (0, LARGE), (1, LARGE), (CROWD, LARGE)]
        table(header, (row(url, *case) for case in cases))

        time.sleep(SETTLE_SECONDS)
        figures = [base, memory(pid, "VmHWM"), memory(pid, "RssAnon"), budget_in_use(url)]
    header = ["Heap and stacks at first", "Peak resident", "Heap and stacks after", "Budget in use"]
    print(f"Memory, {SETTLE_SECONDS} s after the last run, with `--cache-timeout {CACHE_SECONDS}`.\n")
    table(header, [[f"{figure:.1f} MiB" for figure in figures]])
