#!/usr/bin/env python3
"""Measure tptp-bce against floors of its own machine: `wc -w`, `cat`, `--passes none`, a tenth of the size.

Each time is the least wall-clock time of several runs, taken in turns. Use an idle machine.
Memory is measured by GNU time. Generated problems are kept in FOLDER.
The paper's worst cases need the library in $TPTP.
"""
import argparse
import os
import subprocess
import sys
from pathlib import Path

from measure import BINARY, peak_megabytes, run

HERE = Path(__file__).resolve().parent
FAMILIES = {"ontology": 100_000, "ontology-fof": 100_000, "facts": 40_000, "definitions": 100_000}
SHAPES = ["long-clause", "long-ground-clause", "long-open-clause", "long-equations", "one-predicate",
          "tautologous", "conjunction", "objects", "alternation"]
WORST = ["KRS/KRS291-1.p", "PLA/PLA044-1.p", "SYO/SYO584-1.p"]


def best(commands, rounds):
    runs = [[run(command) for command in commands] for _ in range(rounds)]
    if any(each.status != 0 for turn in runs for each in turn):
        sys.exit(f"one of {commands} failed")
    return [min(tries, key=lambda each: each.wall) for tries in zip(*runs)]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--binary", default=BINARY)
    parser.add_argument("--rounds", type=int, default=3)
    args = parser.parse_args()
    args.folder.mkdir(parents=True, exist_ok=True)
    os.environ["LC_ALL"] = "C"
    default, none = [args.binary], [args.binary, "--passes", "none"]

    def made(name, size):
        path, maker = args.folder / f"{name}-{size}.p", "make-shape" if name in SHAPES else "make-problem"
        if not path.exists():
            with path.with_suffix(".part").open("wb") as part:
                subprocess.check_call([HERE / maker, name, str(size)], stdout=part)
            os.rename(part.name, path)
        return path

    def report(what, floor, ours):
        print(f"{what}: {ours.wall:.4f} s, {ours.wall / floor.wall:.1f} times {floor.wall:.4f} s", flush=True)

    large = made("ontology", 1_000_000)
    words, bare, full = best([["wc", "-w", large], none + [large], default + [large]], args.rounds)
    report("ontology 1000000, --passes none against wc -w", words, bare)
    report("ontology 1000000, default against wc -w", words, full)
    tiny = HERE.parent / "examples/family.p"
    report("a tiny problem against cat", *best([["cat", tiny], default + [tiny]], 100 * args.rounds))
    for name in WORST if "TPTP" in os.environ else []:
        problem = Path(os.environ["TPTP"], "Problems", name)
        report(f"{name} against --passes none", *best([none + [problem], default + [problem]], args.rounds))
    for name, size in (("wide", 60), ("unifier", 60), ("deep", 100_000)):
        print(f"{name} {size}: {best([default + [made(name, size)]], args.rounds)[0].wall:.4f} s")
    for name, size in {**FAMILIES, **dict.fromkeys(SHAPES, 10_000)}.items():
        paths = [made(name, size), made(name, 10 * size)]
        small, large = best([default + [path] for path in paths], args.rounds)
        less, more = (peak_megabytes(default + [path]) for path in paths)
        print(f"{name} {size} and {10 * size}: {large.wall:.3f} s, {large.wall / small.wall:.1f} times the time;"
              f" {more:.0f} MB, {more / less:.1f} times the memory,"
              f" {more * 1e6 / paths[1].stat().st_size:.1f} times the file", flush=True)


if __name__ == "__main__":
    main()
