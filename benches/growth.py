#!/usr/bin/env python3
"""Show what ten times the size costs in time and memory, for each shape and each way to run.

The shapes are those of make-problem, make-shape, shapes.py and dialects.py. A time is the least processor
time of the rounds.
A star marks a time over 15 times, or memory over 11 times, that of a tenth of the size.
Memory is measured by GNU time. Generated problems are kept in FOLDER.
"""
import argparse
import subprocess
import sys
from pathlib import Path

import dialects
from measure import BINARY, peak_megabytes, run
from shapes import SHAPES

HERE = Path(__file__).resolve().parent
MAKERS = {
    "make-problem": ["ontology", "ontology-fof", "facts", "definitions", "deep", "irreflexive", "buried",
                     "chain", "enumeration", "ancestry", "conjectures"],
    "make-shape": ["long-clause", "long-ground-clause", "long-open-clause", "long-equations", "one-predicate",
                   "tautologous", "conjunction", "objects", "alternation"],
    "shapes.py": list(SHAPES),
    "dialects.py": list(dialects.SHAPES),
}
MAKER_OF = {name: maker for maker, names in MAKERS.items() for name in names}
ALL = ["--passes", "all"]
WAYS = {
    "default": [],
    "all": ALL,
    "formulas": [*ALL, "--format", "formulas"],
    "smtlib": [*ALL, "--format", "smtlib"],
    "explain": ["explain", *ALL],
    "verify": ["verify"],
}
MAX_TIME_RATIO, MAX_MEMORY_RATIO = 15, 11


def made(folder: Path, name: str, size: int) -> Path:
    path = folder / f"{name}-{size}.p"
    if not path.exists():
        part = path.with_suffix(".part")
        with part.open("wb") as sink:
            subprocess.check_call([HERE / MAKER_OF[name], name, str(size)], stdout=sink)
        part.rename(path)
    return path


def command(binary: str, way: str, problem: Path, cutoff: int) -> list[str]:
    """The command to time. For verify, this first makes the run that it checks."""
    words = [binary, *WAYS[way], str(problem)]
    if way != "verify":
        return words
    reduced, log = str(problem.with_suffix(".out")), str(problem.with_suffix(".log"))
    run([binary, *ALL, str(problem), "-o", reduced, "--eliminated", log], cutoff)
    return [*words, reduced, log]


def growth(small: list[str], large: list[str], rounds: int, cutoff: int) -> str:
    """The time and the memory of `large`, each with its ratio to that of `small`."""
    seconds = []
    for words in (small, large):
        times = []
        for _ in range(rounds):
            result = run(words, cutoff)
            if result.status != 0:
                return f"over {cutoff} s *" if result.status < 0 else f"exit status {result.status} *"
            times.append(result.cpu)
        seconds.append(min(times))

    less, more = peak_megabytes(small), peak_megabytes(large)
    time_ratio, memory_ratio = seconds[1] / seconds[0], more / less
    star = " *" if time_ratio > MAX_TIME_RATIO or memory_ratio > MAX_MEMORY_RATIO else ""
    return f"{seconds[1]:.2f} s ({time_ratio:.1f}), {more:.0f} MB ({memory_ratio:.1f}){star}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("shapes", nargs="*", default=list(MAKER_OF), help="default: all of them")
    parser.add_argument("--binary", default=BINARY)
    parser.add_argument("--size", type=int, default=5000, help="the smaller of the two sizes")
    parser.add_argument("--ways", default="default,all", help="some of " + ",".join(WAYS))
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--cutoff", type=int, default=10, help="seconds of processor for one run")
    args = parser.parse_intermixed_args()
    ways = args.ways.split(",")
    if unknown := [it for it in args.shapes if it not in MAKER_OF] + [it for it in ways if it not in WAYS]:
        sys.exit(f"unknown: {', '.join(unknown)}")
    args.folder.mkdir(parents=True, exist_ok=True)

    print(f"| Shape, at size {10 * args.size} | " + " | ".join(ways) + " |\n|" + "---|" * (len(ways) + 1))
    for name in args.shapes:
        problems = [made(args.folder, name, size) for size in (args.size, 10 * args.size)]
        cells = []
        for way in ways:
            small, large = (command(args.binary, way, problem, args.cutoff) for problem in problems)
            cells.append(growth(small, large, args.rounds, args.cutoff))
        print(f"| `{name}` | " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    main()
