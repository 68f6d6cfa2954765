#!/usr/bin/env python3
"""Show by how much the output, the log and the derivation grow when the input grows ten times.

The shapes are those of growth.py. Each ratio is scaled to an input of exactly ten times the bytes.
A star marks one over 12, and makes the exit status 1. Generated problems are kept in FOLDER.
"""
import argparse
import subprocess
import sys
from pathlib import Path

from growth import MAKER_OF, WAYS, made
from measure import BINARY

FILES = ["-o", "--eliminated", "--derivation"]
MAX_RATIO = 12


def sizes(binary: str, way: str, problem: Path) -> list[int]:
    """The bytes of each of FILES, or nothing if the problem is refused."""
    paths = [problem.with_suffix(f".{flag.strip('-')}") for flag in FILES]
    flags = [word for flag, path in zip(FILES, paths) for word in (flag, str(path))]
    done = subprocess.run([binary, str(problem), *WAYS[way], *flags], capture_output=True, check=False)
    return [] if done.returncode else [path.stat().st_size for path in paths]


def cell(binary: str, way: str, small: Path, large: Path) -> str:
    scale = 10 * small.stat().st_size / large.stat().st_size
    pairs = zip(sizes(binary, way, small), sizes(binary, way, large))
    ratios = [(more, scale * more / less) for less, more in pairs]
    parts = [f"{more / 1000:,.0f} kB ({ratio:.1f}){' *' * (ratio > MAX_RATIO)}" for more, ratio in ratios]
    return "; ".join(parts) or "refused"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("shapes", nargs="*", default=list(MAKER_OF), help="default: all of them")
    parser.add_argument("--binary", default=BINARY)
    parser.add_argument("--size", type=int, default=4000, help="the smaller of the two sizes")
    args = parser.parse_intermixed_args()
    if unknown := [name for name in args.shapes if name not in MAKER_OF]:
        sys.exit(f"unknown: {', '.join(unknown)}")
    args.folder.mkdir(parents=True, exist_ok=True)

    ways = ["default", "formulas"]
    print(f"| Output; log; derivation at size {10 * args.size} | {' | '.join(ways)} |\n|---|---|---|")
    is_linear = True
    for name in args.shapes:
        small, large = (made(args.folder, name, size) for size in (args.size, 10 * args.size))
        row = " | ".join(cell(args.binary, way, small, large) for way in ways)
        print(f"| `{name}` | {row} |", flush=True)
        is_linear &= "*" not in row
    return 0 if is_linear else 1


if __name__ == "__main__":
    sys.exit(main())
