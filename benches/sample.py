#!/usr/bin/env python3
"""List the problems that a batch changed and that have a given status, in a fixed random order.

Only CNF and FOF problems of under 10,000 clauses are listed: every prover reads those, and can do
so in a short run. The order depends on the names alone, so `head` and `tail` give disjoint samples.
"""
import argparse
import csv
import hashlib
import json
import signal
from pathlib import Path

from provers import VERDICTS, stated

CHANGES = ["strengthened", "predicates_eliminated", "ppe_predicates", "ude_removed", "ude_weakened"]


def is_listed(row):
    if row["form"] not in ("cnf", "fof") or int(row["clauses_in"]) >= 10_000:
        return False
    return row["clauses_out"] != row["clauses_in"] or any(row[name] != "0" for name in CHANGES)


def main():
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("batch", type=Path, help="the folder of a batch")
    parser.add_argument("status", choices=sorted(set(VERDICTS.values())))
    args = parser.parse_args()
    root = Path(json.loads((args.batch / "tptp-bce.json").read_text())["root"])
    with (args.batch / "results.csv").open(newline="") as table:
        paths = [root / row["problem"] for row in csv.DictReader(table) if is_listed(row)]
    for path in sorted(paths, key=lambda path: hashlib.sha256(path.name.encode()).digest()):
        if stated(path) == args.status:
            print(path)


if __name__ == "__main__":
    main()
