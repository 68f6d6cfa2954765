#!/usr/bin/env python3
"""Measure `tptp-bce select`: its speed, how that grows, and how well it guesses."""
import argparse
import os
import re
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

from growth import made
from large import LARGE, with_includes
from measure import BINARY, run

METHODS = ["rank", "sine"]
SIZES = [16, 32, 64, 128, 256, 512]
SINE_FILTER = "one = GSinE(CountFormulas, nohypos, 1.2, 9223372036854775807, 2147483647, 128, 1.0)\n"
AXIOM = re.compile(r"^fof\((\w+), *axiom", re.MULTILINE)


def least_times(command: list[str], rounds: int) -> tuple[float, float]:
    """The least wall-clock time and the least processor time of the rounds."""
    runs = [run(command) for _ in range(rounds)]
    if any(each.status != 0 for each in runs):
        sys.exit(f"{command} failed")
    return min(each.wall for each in runs), min(each.cpu for each in runs)


def speed(args: argparse.Namespace) -> None:
    """Against `wc -w` and `e_axfilter`, on those problems over 1 MB that standard input lists and that have a goal."""
    problems = (with_includes(Path(line.strip()).resolve()) for line in sys.stdin if line.strip())
    large = [files for files in problems if sum(file.stat().st_size for file in files) > LARGE][::args.every]
    large = [files for files in large if run([args.binary, "select", str(files[0])]).status == 0]
    if not large:
        sys.exit("no problem with a goal is above 1 MB")

    times: dict[str, list[tuple[float, float]]] = {}
    with tempfile.TemporaryDirectory() as folder:
        # e_axfilter writes its selections into the working directory.
        os.chdir(folder)
        Path("filter").write_text(SINE_FILTER)
        for files in large:
            problem = str(files[0])
            commands = {
                "wc -w": ["wc", "-w", *map(str, files)],
                **{method: [args.binary, "select", "--top", "128", "--method", method, problem] for method in METHODS},
                "e_axfilter": ["e_axfilter", "--tstp-format", "--filter=filter", problem],
            }
            if run(commands["e_axfilter"]).status != 0:
                continue
            for name, command in commands.items():
                times.setdefault(name, []).append(least_times(command, args.rounds))

    totals = {name: [sum(column) for column in zip(*rows)] for name, rows in times.items()}
    wall, processor = totals["wc -w"]
    print(f"{len(times['wc -w'])} problems that e_axfilter reads too; wc -w takes {wall:.2f} s\n")
    print("| Program | Wall clock, against wc | Processor, against wc |\n|---|---|---|")
    for name in [*METHODS, "e_axfilter"]:
        print(f"| {name} | {totals[name][0] / wall:.2f} | {totals[name][1] / processor:.2f} |")


def growth(args: argparse.Namespace) -> None:
    """The processor time at ten times the axioms, on make-problem's ontology."""
    with tempfile.TemporaryDirectory() as folder:
        problems = [made(Path(folder), "ontology-fof", size) for size in (args.size, 10 * args.size)]
        for method in METHODS:
            command = [args.binary, "select", "--method", method]
            small, large = (least_times([*command, str(problem)], args.rounds)[1] for problem in problems)
            print(f"{method}: {small:.3f} s, then {large:.3f} s ({large / small:.1f} times)")


def recall(args: argparse.Namespace) -> None:
    """The share of the axioms of MPTP2078's bushy problems that come early in the chainy ones.

    The constants of the methods were tuned on the problems whose file name has an even CRC-32.
    This takes the others.
    """
    bushy = [path for path in sorted((args.mptp / "bushy").glob("*.p")) if zlib.crc32(path.name.encode()) % 2]
    bushy = [path for path in bushy if AXIOM.search(path.read_text())][::args.every]
    print(f"{len(bushy)} problems\n\n| Method | " + " | ".join(f"Top {size}" for size in SIZES) + " |")
    print("|---" * (len(SIZES) + 1) + "|")
    for method in METHODS:
        shares = dict.fromkeys(SIZES, 0.0)
        for path in bushy:
            needed = set(AXIOM.findall(path.read_text()))
            command = [args.binary, "select", "--method", method, "--ranking", "-", "-o", os.devnull]
            table = subprocess.check_output([*command, args.mptp / "chainy_incl" / path.name], text=True)
            ranked = [row.split("\t")[1] for row in table.splitlines()[1:]]
            for size in SIZES:
                shares[size] += len(needed.intersection(ranked[:size])) / len(needed) / len(bushy)
        print(f"| {method} | " + " | ".join(f"{share:.0%}" for share in shares.values()) + " |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", default=BINARY, type=os.path.abspath)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--every", type=int, default=1, help="take only every so many of the problems")
    figures = parser.add_subparsers(required=True)
    parsers = {figure: figures.add_parser(figure.__name__, help=figure.__doc__) for figure in (speed, growth, recall)}
    for figure, its_parser in parsers.items():
        its_parser.set_defaults(figure=figure)
    parsers[growth].add_argument("--size", type=int, default=100_000, help="the smaller of the two sizes")
    parsers[recall].add_argument("mptp", type=Path, help="the folder that has bushy/ and chainy_incl/")
    args = parser.parse_args()
    os.environ["LC_ALL"] = "C"
    args.figure(args)


if __name__ == "__main__":
    main()
