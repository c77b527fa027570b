"""Reading text."""

from harness import at_least, at_most, cargo_build, output, table

ORDER = 30
N = 4000
STYLES = {
    "dense": "Dense text",
    "csv": "CSV",
    "list": "Nested lists on one line",
    "market": "Matrix Market array",
}


def row(style: str, prime: str) -> list[object]:
    program = cargo_build("reading")
    size, time, peak, matrix = map(float, output([program, N, prime, style]).split())
    rate, memory = size / time / 1e6, peak / matrix
    targets = f"{at_least(rate, 200)}; {at_most(memory, 2)}" if style == "dense" else ""
    return [STYLES[style], prime, f"{size / 1e6:.0f} MB", f"{rate:.0f}", f"{memory:.2f}", targets]


def run() -> None:
    print(f"A random matrix with n = {N}, fed from memory in chunks of 1 MiB, on one thread. Peak")
    print("memory is the reader's heap against the matrix, with an allocator that copies to grow.\n")
    cases = [("dense", prime) for prime in ("2", "251", "131071", "2^31-1", "2^64-2^32+1")]
    cases += [(style, "131071") for style in ("csv", "list", "market")]
    header = ["Format", "Prime", "Text", "MB/s", "Peak memory", "Targets"]
    table(header, (row(*case) for case in cases))
