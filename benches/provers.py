#!/usr/bin/env python3
"""Give real provers the output of tptp-bce on a seeded sample of problems, listed on standard input.

`load`: every prover must read the output, and none may contradict the problem's stated status.
`proofs`: how many theorems E proves from the output, beside how many it proves from the original.
Limits are processor time. The exit status is 1 if a prover refused an output or contradicted it.
"""
import argparse
import collections
import random
import re
import resource
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from measure import BINARY

PROVERS = {
    "E": ["eprover", "--auto", "-s"],
    "cvc5": ["cvc5", "--lang=tptp", "--full-saturate-quant"],
    "CVC4": ["cvc4", "--lang=tptp", "--full-saturate-quant"],
    "SPASS": ["SPASS", "-TPTP", "-PGiven=0", "-PProblem=0"],
}
VERDICTS = {
    **dict.fromkeys(["Unsatisfiable", "Theorem", "ContradictoryAxioms", "Proof"], "unsatisfiable"),
    **dict.fromkeys(["Satisfiable", "CounterSatisfiable", "Completion"], "satisfiable"),
}


def stated(problem):
    status = re.search(r"^% Status +: (\w+)", Path(problem).read_text(errors="replace"), re.M)
    return status and VERDICTS.get(status[1])


def ask(prover, problem, seconds):
    """A verdict, `open`, or `refused`."""
    child = subprocess.Popen([*PROVERS[prover], problem], stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    resource.prlimit(child.pid, resource.RLIMIT_CPU, (seconds, seconds))
    said = child.communicate()[0].decode(errors="replace")
    status = re.search(r"(?:SZS status|SPASS beiseite:) (\w+)", said)
    if status and "Error" not in status[1]:
        return VERDICTS.get(status[1], "open")
    # Debian's E 2.6 sometimes dies in its SAT solver, long after it has read the problem.
    return "open" if child.returncode == -9 or "picosat" in said else "refused"


def trial(problem, args):
    with tempfile.NamedTemporaryFile(suffix=".p") as reduced:
        output = subprocess.check_output([args.binary, "-q", "--passes", args.passes, problem])
        reduced.write(re.sub(rb"% SZS status.*\n", b"", output))
        reduced.flush()
        if args.mode == "proofs":
            return {"original": ask("E", problem, args.seconds), "output": ask("E", reduced.name, args.seconds)}
        arithmetic = re.search(rb"^% SPC .*_ARI", Path(problem).read_bytes(), re.M)
        provers = ["cvc5"] if arithmetic else args.provers.split(",")
        return {prover: ask(prover, reduced.name, args.seconds) for prover in provers}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mode", choices=["load", "proofs"])
    parser.add_argument("--sample", type=int, default=300)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=int, default=2)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--passes", default="bce")
    parser.add_argument("--provers", default=",".join(PROVERS))
    parser.add_argument("--binary", default=BINARY)
    args = parser.parse_args()
    wanted = {"unsatisfiable"} if args.mode == "proofs" else set(VERDICTS.values())
    problems = sorted(sys.stdin.read().splitlines())
    random.Random(args.seed).shuffle(problems)
    problems = [problem for problem in problems if stated(problem) in wanted][:args.sample]

    counts, faults = collections.defaultdict(collections.Counter), 0
    with ThreadPoolExecutor(args.jobs) as pool:
        for problem, answers in zip(problems, pool.map(lambda problem: trial(problem, args), problems)):
            for name, answer in answers.items():
                counts[name][answer] += 1
            wrong = any(answer not in ("open", stated(problem)) for answer in answers.values())
            faults += wrong
            if wrong or args.mode == "proofs" and len(set(answers.values())) > 1:
                print("FAULT" if wrong else "differs", Path(problem).name, answers, flush=True)
    for name, count in counts.items():
        print(f"{name}: " + ", ".join(f"{number} {answer}" for answer, number in sorted(count.items())))
    sys.exit(faults > 0)


if __name__ == "__main__":
    main()
