#!/usr/bin/env python3
"""Measure the time that `tptp-bce prove` takes beside its provers.

First on each problem that standard input lists, with a stand-in that answers at once, against that
stand-in alone. Then under `--each`, with many conjectures over many axioms, against one reading of them.
"""
import argparse
import shlex
import statistics
import sys
import tempfile
from pathlib import Path

from measure import BINARY, run

STAND_IN = ["echo", "% SZS status Theorem for"]
AXIOMS = 100_000
CONJECTURES = 100


def least_time(command: list[str]) -> float:
    return float(min(run(command).wall for _ in range(3)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", default=BINARY)
    args = parser.parse_args()

    prove = [args.binary, "prove", "--jobs=1"]
    alone = least_time(STAND_IN)
    stand_in = f"--prover=echo={shlex.join(STAND_IN)}"
    times = sorted(1000 * (least_time([*prove, stand_in, line.strip()]) - alone) for line in sys.stdin)
    within = sum(time < 15 for time in times)
    print(f"{len(times)} problems: median {statistics.median(times):.1f} ms, mean {statistics.mean(times):.1f} ms, "
          f"most {times[-1]:.0f} ms; {within} under 15 ms")

    with tempfile.TemporaryDirectory() as folder:
        axioms, goals = Path(folder, "axioms.p"), Path(folder, "goals.p")
        axioms.write_text("".join(f"fof(a{n},axiom,![X]: (c{n}(X) => c{n // 2}(X))).\n" for n in range(AXIOMS)))
        leaves = range(AXIOMS - CONJECTURES, AXIOMS)
        goals.write_text("".join(f"fof(g{n},conjecture,![X]: (c{n}(X) => c{n // 8}(X))).\n" for n in leaves))

        reading = least_time([args.binary, "--passes=none", str(axioms)])
        each = run([*prove, "--each", str(axioms), str(goals)])
        if each.status != 0:
            sys.exit("some conjecture was not answered")
        print(f"--each, {CONJECTURES} conjectures over {AXIOMS} axioms: {each.wall:.2f} s, "
              f"{each.wall / reading:.1f} times one run with no passes")


if __name__ == "__main__":
    main()
