#!/usr/bin/env python3
"""Count the library problems for which cvc5's model of the reduced problem extends to the whole.

It takes the small satisfiable CNF and FOF problems under $TPTP, lowest rating and then smallest
first, until --count of them lose a clause and have a model that cvc5 finds in time. The same
problems are then reduced with more passes. Exit status 1 means that some model did not extend or
was refuted.
"""

import argparse
import collections
import json
import os
import pathlib
import re
import subprocess
import sys
import tempfile

CVC5 = ["cvc5", "--lang=tptp", "--finite-model-find"]
MAX_BYTES = 20_000
CONFIRM_SECONDS = 5
QUOTED = r"'(?:[^'\\]|\\.)*'|\"(?:[^\"\\]|\\.)*\""


def run(command, text=None, seconds=None):
    """The finished process, or None if its time ran out."""
    try:
        return subprocess.run(command, input=text, capture_output=True, text=True, timeout=seconds)
    except subprocess.TimeoutExpired:
        return None


def candidates(library):
    found = []
    for path in library.glob("Problems/*/*[-+]*.p"):
        size = path.stat().st_size
        if size <= MAX_BYTES and re.match(r"[A-Z]{3}\d{3}[-+]", path.name):
            text = path.read_text(errors="replace")
            rating = re.search(r"^% Rating\s*: ([\d.]+)", text, re.M)
            if rating and re.search(r"^% Status\s*: (Counter)?Satisfiable", text, re.M):
                found.append((float(rating[1]), size, path))
    return [path for _, _, path in sorted(found)]


def extend(options, problem, passes, folder):
    """What became of `problem`, and the model if it extended."""
    reduced, log, stats = (folder / name for name in ("reduced.p", "log.p", "stats.json"))
    done = run([options.binary, problem, "--blocking=equality", f"--passes={passes}",
                "-o", reduced, "--eliminated", log, "--stats", stats])
    if done.returncode:
        return f"FAILED to reduce: {done.stderr.strip()}", None
    figures = json.loads(stats.read_text())
    if passes == "bce" and figures["clauses_in"] == figures["clauses_out"]:
        return "lost no clause", None
    answer = run([*CVC5, "--produce-models", "--dump-models", reduced], seconds=options.seconds)
    if not answer or "SZS output end" not in answer.stdout:
        return "no model from cvc5", None
    done = run([options.binary, "extend-model", reduced, log, "-"], answer.stdout)
    if done.returncode:
        return f"FAILED with status {done.returncode}: {done.stderr.strip()}", None
    return "extended", done.stdout


def closure(clause):
    variables = sorted(set(re.findall(r"\bX\d+\b", re.sub(QUOTED, "", clause))))
    return f"(![{','.join(variables)}]: ({clause}))" if variables else f"({clause})"


def status(problem):
    answer = run(CVC5, problem, CONFIRM_SECONDS)
    found = answer and re.search(r"SZS status (\w+)", answer.stdout)
    return found[1] if found else None


def confirm(options, problem, model):
    """Whether cvc5 finds the model consistent, and inconsistent with the negated clauses."""
    text = run([options.binary, "--passes=none", problem]).stdout
    line = rf"^cnf\((?:{QUOTED}|\w+),\w+,(.*?)(?:,(?:inference|introduced)\(.*)?\)\.$"
    clauses = " & ".join(map(closure, re.findall(line, text, re.M)))
    verdicts = status(model), status(f"{model}fof(negated,axiom,~({clauses})).\n")
    if verdicts == ("Satisfiable", "Unsatisfiable"):
        return "confirmed"
    refuted = verdicts[0] == "Unsatisfiable" or verdicts[1] == "Satisfiable"
    return f"FAILED to confirm: {verdicts}" if refuted else "not confirmed in time"


def measure(options, problems, passes, folder):
    """The problems for which cvc5 found a model, and whether all went well."""
    tally, solved, models = collections.Counter(), [], []

    def record(problem, outcome):
        tally[outcome.split(":")[0]] += 1
        if outcome.startswith(("FAILED", "not confirmed")) or options.verbose:
            print(f"{problem.name}: {outcome}", flush=True)

    for problem in problems:
        outcome, model = extend(options, problem, passes, folder)
        record(problem, outcome)
        if model or outcome.startswith("FAILED with"):
            solved.append(problem)
        if model:
            models.append((problem, model))
        if len(solved) == options.count:
            break
    for problem, model in models[:: max(1, len(models) // options.sample)][: options.sample]:
        record(problem, confirm(options, problem, model))
    print(f"--passes {passes}:", ", ".join(f"{n} {what}" for what, n in tally.items()), flush=True)
    return solved, not any(what.startswith("FAILED") for what in tally)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", help="the tptp-bce to measure")
    parser.add_argument("--count", type=int, default=130, help="models to extend")
    parser.add_argument("--sample", type=int, default=20, help="models to confirm, for each run")
    parser.add_argument("--seconds", type=float, default=0.5, help="cvc5's time for a model")
    parser.add_argument("--verbose", action="store_true", help="print a line for every problem")
    options = parser.parse_args()
    problems = candidates(pathlib.Path(os.environ.get("TPTP", "")))
    if not problems:
        parser.error("found no problems; set TPTP to the folder that holds Problems/")
    with tempfile.TemporaryDirectory() as folder:
        solved, first = measure(options, problems, "bce", pathlib.Path(folder))
        _, second = measure(options, solved, "subsume,bce,pe", pathlib.Path(folder))
    return 0 if first and second else 1


if __name__ == "__main__":
    sys.exit(main())
