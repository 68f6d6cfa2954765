#!/usr/bin/env python3
"""Measure the evidence of `tptp-bce prove`, on the theorems listed on standard input.

A list of axioms is minimal if E cannot prove the theorem in 0.1 s with any one of them fewer. With
--gdv, that command checks each derivation: give it GDV with the options for a prover of this machine.
"""
import argparse
import json
import os
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from measure import BINARY
from schedules import statements

QUICKLY = 0.1


def e_proves(problem: list[str]) -> bool:
    command = ["eprover-ho", "--auto", "--free-numbers", "-s"]
    try:
        said = subprocess.run(command, input="".join(problem), capture_output=True, text=True, timeout=QUICKLY, check=False)
    except subprocess.TimeoutExpired:
        return False
    return "Proof found" in said.stdout


def is_minimal(problem: Path, used: list[str]) -> bool:
    def heading(statement: str) -> list[str]:
        return [word.strip() for word in statement.partition("(")[2].split(",")[:2]]

    lines = [(*heading(line), line) for line in statements(problem)]
    always = [line for _, role, line in lines if role in ("type", "conjecture", "negated_conjecture")]
    axioms = [line for name, _, line in lines if name in used]
    return not any(e_proves(always + [other for other in axioms if other != axiom]) for axiom in axioms)


def gdv_accepts(output: str) -> bool:
    """Without its own Skolemiser, GDV checks a Skolemisation only backwards, and assumes the rest."""
    failures = [line for line in output.splitlines() if line.startswith("FAILURE")]
    return "Derived formulae are verified" in output and all("(forwards esa)" in line for line in failures)


def facts(problem: Path, args: argparse.Namespace) -> list[str]:
    """What holds of the answer to `problem`."""
    with tempfile.TemporaryDirectory() as scratch:
        # GDV names its working folder after the file, so two at once need different names.
        derivation = Path(scratch, problem.name)
        command = [args.binary, "prove", "--json", "--jobs=1", f"--timeout={args.timeout}", str(problem)]
        command += ["--minimize", "--confirm", f"--derivation={derivation}"]
        answer = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
        if answer["used"] is None:
            return ["not proved"]

        is_full = not any("no full derivation" in warning for warning in answer["warnings"])
        holds = {
            "proved": True,
            "minimal": is_minimal(problem, answer["used"]),
            "confirmed": answer["confirmed_by"] is not None,
            "with a full derivation": is_full,
        }
        if args.gdv and is_full:
            said = subprocess.run([*shlex.split(args.gdv), derivation], capture_output=True, text=True, check=False)
            holds["accepted by GDV"] = gdv_accepts(said.stdout)

    print(problem.name, *(f"not {fact};" for fact, it in holds.items() if not it), file=sys.stderr)
    return [fact for fact, it in holds.items() if it]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--timeout", type=float, default=10)
    parser.add_argument("--gdv", metavar="COMMAND")
    parser.add_argument("--binary", default=BINARY)
    args = parser.parse_args()

    problems = [Path(line.strip()).resolve() for line in sys.stdin if line.strip()]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        counts = Counter(fact for found in pool.map(lambda it: facts(it, args), problems) for fact in found)
    for fact, count in counts.most_common():
        print(f"{count:5} {fact}")


if __name__ == "__main__":
    main()
