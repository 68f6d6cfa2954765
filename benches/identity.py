#!/usr/bin/env python3
"""Compare two binaries byte for byte, on the output and the log of each problem under $TPTP.

Each problem is reduced by default, under --passes all and under --format formulas. The differences are
grouped by the kind of their first differing line. The exit status is 1 if there is any.
"""
import argparse
import hashlib
import os
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from measure import BINARY

WAYS = {"default": [], "all": ["--passes", "all"], "formulas": ["--format", "formulas"]}
EXCERPT = 70


class Difference(NamedTuple):
    problem: str
    way: str
    kind: str
    detail: str


def reduce(binary: str, problem: Path, way: str, mask: str | None) -> tuple[int, dict[str, bytes]]:
    """The exit status of one run, and what it wrote, without all that matches `mask`."""
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "log.p")
        done = subprocess.run([binary, *WAYS[way], problem, "--eliminated", log], capture_output=True, check=False)
        files = {"output": done.stdout, "log": log.read_bytes() if log.exists() else b""}
    if mask:
        files = {name: re.sub(mask.encode(), b"", text, flags=re.MULTILINE) for name, text in files.items()}
    return done.returncode, files


def first_difference(old: bytes, new: bytes) -> tuple[str, str]:
    """The first word of the first line that differs, and both lines around that place."""
    lines = enumerate(zip_longest(old.splitlines(True), new.splitlines(True), fillvalue=b""), 1)
    number, pair = next((number, pair) for number, pair in lines if pair[0] != pair[1])
    before, after = (line.decode(errors="replace") for line in pair)

    start = max(0, len(os.path.commonprefix([before, after])) - EXCERPT)
    before_there, after_there = (line[start:start + 2 * EXCERPT].rstrip() for line in (before, after))
    word = re.match(r"\W*\w*", before or after)
    return word[0].strip() if word else "", f"line {number}\n      - {before_there}\n      + {after_there}"


def compare(old: str, new: str, mask: str | None, problem: Path) -> list[Difference]:
    found = []
    for way in WAYS:
        old_status, old_files = reduce(old, problem, way, mask)
        new_status, new_files = reduce(new, problem, way, mask)
        if old_status != new_status:
            found.append(Difference(problem.name, way, f"exit status {old_status} became {new_status}", ""))
            continue
        for name in old_files:
            if old_files[name] != new_files[name]:
                word, detail = first_difference(old_files[name], new_files[name])
                found.append(Difference(problem.name, way, f"the {name}, at `{word}`", detail))
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("old", help="the binary to compare with")
    parser.add_argument("--binary", default=BINARY)
    parser.add_argument("--sample", type=int, help="take only so many problems, always the same")
    parser.add_argument("--names", default=".", metavar="REGEX", help="take only the files whose names match")
    parser.add_argument("--mask", metavar="REGEX", help="text that is meant to differ, and is left out")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--examples", type=int, default=3, help="how many to show of each kind of difference")
    args = parser.parse_args()

    problems = [it for it in Path(os.environ["TPTP"], "Problems").glob("*/*.p") if re.search(args.names, it.name)]
    problems = sorted(problems, key=lambda it: hashlib.sha256(it.name.encode()).digest())[:args.sample]
    if not problems:
        sys.exit("there is no such problem under $TPTP")
    with ProcessPoolExecutor(args.jobs) as pool:
        results = list(pool.map(partial(compare, args.old, args.binary, args.mask), problems, chunksize=4))

    groups = defaultdict(list)
    for difference in sorted(it for result in results for it in result):
        groups[difference.way, difference.kind].append(difference)
    for (way, kind), group in sorted(groups.items()):
        print(f"{way}: {kind}: {len(group)} problems")
        for difference in group[:args.examples]:
            print(f"  {difference.problem} {difference.detail}")

    print(f"{sum(map(bool, results))} of {len(problems)} problems differ")
    sys.exit(bool(groups))


if __name__ == "__main__":
    main()
