#!/usr/bin/env python3
"""Count the satisfiable library problems for which each way gives a model of the original formulas.

A way is a reduction under `--passes all` with one notion of blocking, and then a model finder if a
clause is left. Each model is given to cvc5 beside the original problem, which it must find
satisfiable. Exit status 1 means that a model was refuted, or that a repair failed which must not.
"""

import argparse
import hashlib
import os
import re
import resource
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from measure import BINARY
from provers import stated

MAX_BYTES = 50_000
CVC5 = ["cvc5", "--finite-model-find"]
FINDERS = {"cvc5": [*CVC5, "--produce-models", "--dump-models"], "z3": ["z3", "-model"]}


def run(command: list[str], text: str = "", seconds: int = 60) -> subprocess.CompletedProcess[str]:
    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))

    return subprocess.run(
        command, input=text, capture_output=True, text=True, preexec_fn=limit, check=False
    )


def sample(count: int) -> list[Path]:
    """CNF, FOF and TFF problems, in an order that depends on their names alone."""
    problems = Path(os.environ["TPTP"]).glob("Problems/*/??????[-+_]*.p")
    chosen = []
    for path in sorted(problems, key=lambda path: hashlib.sha256(path.name.encode()).digest()):
        if path.stat().st_size <= MAX_BYTES and stated(path) == "satisfiable":
            chosen.append(path)
        if len(chosen) == count:
            break
    return chosen


def attempt(args: argparse.Namespace, problem: Path, blocking: str) -> tuple[str, str]:
    """What came of one way, and the model if there is one."""
    with tempfile.TemporaryDirectory() as folder:
        reduced, log = f"{folder}/reduced.smt2", f"{folder}/log.p"
        options = ["--passes=all", f"--blocking={blocking}", "--format=smtlib"]
        if run([args.binary, str(problem), *options, "-o", reduced, "--eliminated", log]).returncode:
            return "not reduced", ""

        source, answer = "the passes", ""
        if "(assert (!" in Path(reduced).read_text():
            source = args.finder
            answer = run([*FINDERS[args.finder], reduced], seconds=args.seconds).stdout
            if not answer.startswith("sat"):
                return f"no model from {source}", ""

        own = ["--problem", str(problem), "--own-symbols"]
        extended = run([args.binary, "extend-model", reduced, log, "-", *own], answer)

    if extended.returncode == 0:
        return f"model from {source}", extended.stdout
    if "Plain blocking" in extended.stderr:
        return f"model from {source} lost by plain blocking", ""
    if extended.returncode == 2 and re.search("limit|no finite table", extended.stderr):
        return "no tables: " + ("a limit" if "limit" in extended.stderr else "infinite"), ""
    return f"FAILED: {extended.stderr.strip()}", ""


def confirm(problem: Path, model: str) -> str:
    # The problem has the other declarations.
    tables = re.sub(r"^tff\(type_\d+,type,(?!elem\d+:).*\n", "", model, flags=re.MULTILINE)
    answer = run([*CVC5, "--lang=tptp"], problem.read_text() + tables, seconds=2).stdout
    if re.search("SZS status (Counter)?Satisfiable", answer):
        return "confirmed"
    return "FAILED: refuted" if re.search("Unsatisfiable|Theorem", answer) else "not confirmed"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", default=BINARY)
    parser.add_argument("--count", type=int, default=300, help="how many problems")
    parser.add_argument("--finder", choices=FINDERS, default="cvc5")
    parser.add_argument("--seconds", type=int, default=1, help="of processor, for the finder")
    args = parser.parse_args()

    counts: Counter[str] = Counter()
    for problem in sample(args.count):
        ways = {blocking: attempt(args, problem, blocking) for blocking in ("auto", "equality")}
        outcomes = [f"{blocking}: {outcome}" for blocking, (outcome, _) in ways.items()]
        if models := [model for _, model in ways.values() if model]:
            outcomes.append(f"either: model, {confirm(problem, models[0])}")
        print(problem.name, *outcomes, sep="; ", file=sys.stderr)
        counts.update(outcomes)

    for outcome, count in sorted(counts.items()):
        print(f"{count:5} {outcome}")
    return int(any("FAILED" in outcome for outcome in counts))


if __name__ == "__main__":
    sys.exit(main())
