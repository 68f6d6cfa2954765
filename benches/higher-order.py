#!/usr/bin/env python3
"""Check `--format formulas --passes all` on the THF problems of the library under $TPTP.

`verify`: each problem must be reduced, and the run must pass `tptp-bce verify`.
`provers`: what E or cvc5 loads as input it must load as output, and no verdict may contradict a header.
`speed`: the time to read the largest problems, in multiples of `wc -w` on the same text.
Limits are processor time. The exit status is 1 after any fault.
"""
import argparse
import collections
import json
import os
import random
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from measure import BINARY, run
from provers import PROVERS, ask, stated

PROVERS["eprover-ho"] = ["eprover-ho", "--auto", "-s"]
HIGHER_ORDER_PROVERS = ["eprover-ho", "cvc5"]
FORMULAS = ["-q", "--format", "formulas"]
Counts = collections.Counter[str]


def library() -> list[Path]:
    """The problems in TH0 and TH1."""
    paths = sorted(Path(os.environ["TPTP"]).glob("Problems/*/*^*.p"))
    return [path for path in paths if re.search(rb"^% SPC +: TH[01]_", path.read_bytes(), re.MULTILINE)]


def fault(problem: Path, cause: str) -> Counts:
    print("FAULT", problem.name, cause, flush=True)
    return Counts(faults=1)


def ask_both(prover: str, problem: Path, output: Path, seconds: int) -> Counts:
    before = ask(prover, problem, seconds)
    if before == "refused":
        return Counts([f"{prover} refuses the input"])
    after = ask(prover, output, seconds)
    counts = Counts([f"{prover} on the input: {before}", f"{prover} on the output: {after}"])
    if after == "refused" or after not in ("open", stated(problem) or after):
        counts += fault(problem, f"{prover}: {before} before, {after} after")
    return counts


def trial(problem: Path, args: argparse.Namespace) -> Counts:
    with tempfile.TemporaryDirectory() as folder:
        output, log, stats = (Path(folder, name) for name in ("out.p", "log", "stats"))
        files: list[str | Path] = ["-o", output, "--eliminated", log, "--stats", stats]
        commands = [[args.binary, problem, *FORMULAS, "--passes", "all", *files]]
        if args.mode == "verify":
            commands.append([args.binary, "verify", problem, output, log])
        for command in commands:
            ended = subprocess.run(command, check=False, capture_output=True, text=True)
            if ended.returncode:
                return fault(problem, ended.stderr.partition("\n")[0])

        figures = json.loads(stats.read_text())
        counts = Counts({name: figures[name] for name in ("formulas_in", "formulas_removed", "ude_removed")})
        counts.update(problems=1, changed=int(figures["formulas_removed"] > 0))
        for prover in HIGHER_ORDER_PROVERS if args.mode == "provers" else []:
            counts += ask_both(prover, problem, output, args.seconds)
        return counts


def speed(problems: list[Path], binary: str) -> None:
    """Each figure is the best of five runs. The text has the includes inlined, and no comments."""
    ours = theirs = 0.0
    with tempfile.NamedTemporaryFile(suffix=".p") as text:
        for problem in problems:
            subprocess.run([binary, problem, *FORMULAS, "--passes", "none", "-o", text.name], check=True)
            ours += min(run([binary, text.name, *FORMULAS, "--passes", "none"]).cpu for _ in range(5))
            theirs += min(run(["wc", "-w", text.name]).cpu for _ in range(5))
    print(f"{len(problems)} problems, read and printed: {ours:.3f} s, {ours / theirs:.2f} times wc -w")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("mode", choices=["verify", "provers", "speed"])
    parser.add_argument("--sample", type=int, help="how many problems (default: all, or 20 for speed)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--binary", default=BINARY)
    args = parser.parse_args()

    problems = library()
    if args.mode == "speed":
        problems.sort(key=lambda path: -path.stat().st_size)
        return speed(problems[:args.sample or 20], args.binary)

    random.Random(args.seed).shuffle(problems)
    with ThreadPoolExecutor(args.jobs) as pool:
        counts = sum(pool.map(lambda problem: trial(problem, args), problems[:args.sample]), Counts())
    for name, count in sorted(counts.items()):
        print(f"{name}: {count}")
    sys.exit(counts["faults"] > 0)


if __name__ == "__main__":
    main()
