"""Measures lincert beside its peers, and prints Markdown tables. Run it on an idle machine."""

# A section is a file in `sections/` with a one-line docstring, which becomes its heading, an
# integer `ORDER`, and a function `run()` that prints its tables.

import argparse
import importlib
import os
import platform
import subprocess
import sys
from pathlib import Path
from types import ModuleType

import harness


def sections() -> dict[str, ModuleType]:
    names = [path.stem for path in (Path(__file__).parent / "sections").glob("[a-z]*.py")]
    found = {name: importlib.import_module(f"sections.{name}") for name in names}
    return dict(sorted(found.items(), key=lambda item: (item[1].ORDER, item[0])))


def main() -> int:
    known = sections()
    parser = argparse.ArgumentParser(
        prog="scripts/bench",
        description=__doc__,
        epilog="sections:\n" + "\n".join(f"  {n:10} {s.__doc__}" for n, s in known.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("section", nargs="*", help="the sections to run (default: all)")
    chosen = parser.parse_args().section or list(known)
    for name in chosen:
        if name not in known:
            parser.error(f"no section is named `{name}`: choose from {', '.join(known)}")

    model = harness.cpu_info("model name") or platform.machine()
    compiler = harness.output(["rustc", "--version"]).split(" (")[0]
    print(f"{model}, {harness.CORES} cores, load {os.getloadavg()[0]:.1f}, {compiler}.\n")
    failed = False
    for name in chosen:
        print(f"### {str(known[name].__doc__).rstrip('.')}\n", flush=True)
        try:
            known[name].run()
        except subprocess.CalledProcessError as error:
            print(f"This section failed: {error}\n", flush=True)
            failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
