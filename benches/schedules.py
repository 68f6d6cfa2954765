#!/usr/bin/env python3
"""Count what `tptp-bce prove` solves beside single provers, on the problems listed on standard input.

The first SIDE is compared with each of the others. A side is one of these:

  prove                 with each prover that is installed
  prove:PROVER,...      with these alone
  vampire, e, ...       a prover with its own portfolio, on the original file: see RIVALS
  z3                    z3 on our clause form, our time included

A side that ends in `~` gets the formulas in another order, which measures luck. `prove` may end in `-`, for a
schedule with the passes switched off. Each verdict is kept in the file of --cache, so a run can be resumed.
"""
import argparse
import json
import os
import random
import re
import shlex
import signal
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from measure import BINARY
from provers import VERDICTS, stated

SCHEDULE = Path(__file__).resolve().parent.parent / "schedules/built-in.txt"
RIVALS = {
    "vampire": "vampire --mode casc --cores 1 -p off -t {seconds} {file}",
    "vampire-sat": "vampire --mode casc --intent sat --cores 1 -p off -t {seconds} {file}",
    # Mizar has untyped numbers, which E otherwise refuses.
    "e": "eprover-ho --auto-schedule=1 --cpu-limit={seconds} --free-numbers -s {file}",
    "e-thf": "eprover-ho --auto-schedule=1 --cpu-limit={seconds} -s {file}",
    "cvc5": "cvc5 --lang=tptp --full-saturate-quant {file}",
    "z3": "{binary} -q --passes none --format smtlib {file} | z3 -in",
}
STATEMENT = re.compile(r"^(?=(?:cnf|fof|tcf|tff|thf|include)\()", re.MULTILINE)
DECLARATION = re.compile(r"\w+\([^,]*,\s*type\s*,")
SMT_ANSWERS = {"sat": "satisfiable", "unsat": "unsatisfiable"}


def statements(problem: Path) -> list[str]:
    """Those of a library's file, in which each starts a line."""
    found = []
    for statement in STATEMENT.split(problem.read_text(errors="replace"))[1:]:
        if statement.startswith("include"):
            name = statement.split("'")[1]
            folders = [Path(os.environ["TPTP"]), *problem.parents]
            found += statements(next(it / name for it in folders if (it / name).exists()))
        else:
            found.append(statement + "\n")
    return found


def shuffled(problem: Path) -> str:
    lines = statements(problem)
    formulas = [line for line in lines if not DECLARATION.match(line)]
    random.Random(problem.name).shuffle(formulas)
    return "".join([line for line in lines if DECLARATION.match(line)] + formulas)


def without_passes(schedule: str) -> str:
    lines = [line for line in schedule.splitlines() if not re.match(r"\S+ +tptp-bce ", line)]
    return "\n".join(re.sub(r"^(\d\S* +\S+ +\S+ +)\S+", r"\1none", line) for line in lines)


def command(side: str, problem: Path, scratch: Path, args: argparse.Namespace) -> str:
    if side.endswith("~"):
        (scratch / problem.name).write_text(shuffled(problem))
        return command(side[:-1], scratch / problem.name, scratch, args)
    if not side.startswith("prove"):
        return RIVALS[side].format(seconds=args.timeout, file=shlex.quote(str(problem)), binary=args.binary)

    words = [args.binary, "prove", "--jobs=1", f"--timeout={args.timeout}", str(problem)]
    words += [f"--prover={it}" for it in side.rstrip("-").partition(":")[2].split(",") if it]
    words += ["--expect=model"] * (stated(problem) == "satisfiable")
    if side.endswith("-"):
        (scratch / "schedule").write_text(without_passes(SCHEDULE.read_text()))
        words.append(f"--schedule={scratch / 'schedule'}")
    return shlex.join(words)


def verdict(side: str, problem: Path, args: argparse.Namespace) -> str | None:
    """`prove` keeps its own time, and only waits past that for evidence. A rival is killed."""
    with tempfile.TemporaryDirectory() as scratch:
        child = subprocess.Popen(
            command(side, problem, Path(scratch), args),
            shell=True,
            cwd=problem.parent,
            env={**os.environ, "TMPDIR": scratch},
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        try:
            output, _ = child.communicate(timeout=None if side.startswith("prove") else args.timeout)
        except subprocess.TimeoutExpired:
            os.killpg(child.pid, signal.SIGKILL)
            output, _ = child.communicate()

    words = re.findall(r"SZS status (\w+)|^(sat|unsat)$", output.decode(errors="replace"), re.MULTILINE)
    return next(filter(None, (VERDICTS.get(szs) or SMT_ANSWERS.get(smt) for szs, smt in words)), None)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sides", nargs="+", metavar="SIDE")
    parser.add_argument("--cache", type=Path, required=True)
    parser.add_argument("--timeout", type=int, default=2)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--binary", default=BINARY)
    args = parser.parse_args()
    problems = [Path(line.strip()).resolve() for line in sys.stdin if line.strip()]

    args.cache.touch()
    known = dict(json.loads(line) for line in args.cache.read_text().splitlines())

    def is_solved(side: str, problem: Path) -> bool:
        key = f"{side} {args.timeout} {problem}"
        if key not in known:
            known[key] = verdict(side, problem, args)
            with args.cache.open("a") as cache:
                cache.write(json.dumps([key, known[key]]) + "\n")

        # A Mizar problem has no header, and is a theorem.
        is_right = known[key] == (stated(problem) or "unsatisfiable")
        if known[key] and not is_right:
            print(f"WRONG: {side} on {problem}")
        return bool(is_right)

    def solved_by(side: str) -> set[Path]:
        with ThreadPoolExecutor(args.jobs) as pool:
            results = pool.map(lambda problem: is_solved(side, problem), problems)
            return {problem for problem, is_solved in zip(problems, results) if is_solved}

    first = solved_by(args.sides[0])
    print(f"{args.sides[0]}: {len(first)} of {len(problems)}")
    for side in args.sides[1:]:
        other = solved_by(side)
        print(f"{side}: {len(other)}; the first has lost {len(other - first)} and gained {len(first - other)}")


if __name__ == "__main__":
    main()
