#!/usr/bin/env python3
"""List a sample of one kind from the problems whose paths are on standard input.

The order depends on the names alone. The schedule of `prove` was tuned on the families whose name
has an even CRC-32, so only the others are listed.
"""
import argparse
import hashlib
import itertools
import json
import re
import subprocess
import sys
import zlib
from collections.abc import Callable
from pathlib import Path

from large import LARGE, with_includes
from measure import BINARY
from provers import stated


def form(problem: Path) -> str:
    """CNF, FOF, TF0, TH0 and so on, as the header has it."""
    found = re.search(rb"^% SPC +: (\w{3})", problem.read_bytes(), re.MULTILINE)
    return found[1].decode() if found else ""


def family(problem: Path) -> str:
    """The article of a Mizar theorem, or a library problem's name without its version."""
    return problem.name.split("__")[0] if "__" in problem.name else problem.name[:6]


def is_large(problem: Path) -> bool:
    return sum(file.stat().st_size for file in with_includes(problem)) > LARGE


def size(problem: Path, binary: str) -> int:
    """How many clauses it has, or how many formulas if it is higher-order."""
    command = [binary, "-q", "--passes=none", "--format=formulas", "-o/dev/null", "--stats=-", str(problem)]
    return int(json.loads(subprocess.check_output(command))["clauses_in"])


def kinds(binary: str) -> dict[str, Callable[[Path], bool]]:
    def is_theorem(problem: Path, *forms: str) -> bool:
        return stated(problem) == "unsatisfiable" and form(problem) in forms

    return {
        "medium": lambda it: is_theorem(it, "FOF") and not is_large(it) and size(it, binary) >= 150,
        "clauses": lambda it: is_theorem(it, "CNF") and not is_large(it),
        "typed": lambda it: is_theorem(it, "TF0") and not is_large(it),
        "higher-order": lambda it: is_theorem(it, "TH0") and size(it, binary) >= 200,
        "satisfiable": lambda it: stated(it) == "satisfiable" and form(it) in ("FOF", "CNF") and not is_large(it),
        "any": lambda _: True,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=kinds(BINARY))
    parser.add_argument("--count", type=int, default=150)
    parser.add_argument("--binary", default=BINARY)
    args = parser.parse_args()

    problems = [Path(line.strip()) for line in sys.stdin if line.strip()]
    untuned = [problem for problem in problems if zlib.crc32(family(problem).encode()) % 2]
    untuned.sort(key=lambda problem: hashlib.sha256(problem.name.encode()).digest())
    for problem in itertools.islice(filter(kinds(args.binary)[args.kind], untuned), args.count):
        print(problem)


if __name__ == "__main__":
    main()
