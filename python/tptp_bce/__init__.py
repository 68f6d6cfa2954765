"""Prove, select from and reduce TPTP problems, through the program tptp-bce.

    >>> import tptp_bce
    >>> answer = tptp_bce.prove("fof(fact,axiom,p). fof(goal,conjecture,p | q).")
    >>> answer.status, answer.used
    ('Theorem', ['fact'])

A problem is a path or a text. A string is a text if it has a "(" and names no file. Several are
read as one problem, such as an ontology and a query. `options` takes any other arguments of the
command, as in `options=["-I", "axioms"]`. Bad input raises `Error`, and the program's warnings
become Python's.

`minimize`, `confirm`, `derivation` and `answers` ask for evidence, as the options of those names
do. `derivation` is the file to write.
"""

from __future__ import annotations

import dataclasses
import json
import os
import shutil
import subprocess
import warnings
from collections.abc import Sequence
from importlib import metadata
from typing import Any, Literal

__all__ = ["Answer", "Error", "executable", "prove", "prove_each", "prove_in_order", "reduce", "select"]

Format = Literal["clauses", "formulas", "smtlib"]
_PROGRAM = "tptp-bce"


class Error(Exception):
    """The program is missing or failed. The message names the cause and the place."""


@dataclasses.dataclass(frozen=True)
class Answer:
    """What `tptp-bce prove --json` prints for one conjecture."""

    status: str
    """The SZS word, such as "Theorem", "CounterSatisfiable" or "Timeout"."""
    conjecture: str | None
    used: list[str] | None
    """The names of the axioms on which a refutation rests."""
    answers: list[list[str]] | None
    """For a question, tuples of terms."""
    model: str | None
    """A finite model, as TPTP."""
    prover: str | None
    seconds: float
    rests_on: list[str] | None = None
    """From `prove_in_order`: the lemmas that were not proved, and on which this proof rests."""
    confirmed_by: str | None = None
    """Under `confirm`: the other prover that proved it too."""
    alternatives: list[list[list[str]]] | None = None
    """If no one tuple is known to answer a question: lists of tuples. In each, at least one does."""
    values: dict[str, Any] | None = None
    """A counterexample with arithmetic: its "terms" with their values, and whether it is "checked"."""


def prove(
    *problem: str | os.PathLike[str],
    timeout: float | None = None,
    provers: str | Sequence[str] | None = None,
    jobs: int | None = None,
    minimize: bool = False,
    confirm: bool = False,
    derivation: str | os.PathLike[str] | None = None,
    answers: int | None = None,
    options: Sequence[str] = (),
) -> Answer:
    """Answer the problem. `provers` is each installed one by default, and `[]` leaves the passes."""
    evidence = _evidence(minimize, confirm, derivation, answers)
    (answer,) = _answers(problem, timeout, provers, jobs, [*evidence, *options])
    return answer


def prove_each(
    *problem: str | os.PathLike[str],
    timeout: float | None = None,
    provers: str | Sequence[str] | None = None,
    jobs: int | None = None,
    minimize: bool = False,
    confirm: bool = False,
    derivation: str | os.PathLike[str] | None = None,
    answers: int | None = None,
    options: Sequence[str] = (),
) -> list[Answer]:
    """Answer each conjecture on its own, with `timeout` for each."""
    evidence = _evidence(minimize, confirm, derivation, answers)
    return _answers(problem, timeout, provers, jobs, ["--each", *evidence, *options])


def prove_in_order(
    *problem: str | os.PathLike[str],
    timeout: float | None = None,
    provers: str | Sequence[str] | None = None,
    jobs: int | None = None,
    minimize: bool = False,
    confirm: bool = False,
    derivation: str | os.PathLike[str] | None = None,
    answers: int | None = None,
    options: Sequence[str] = (),
) -> list[Answer]:
    """Prove each lemma, theorem, corollary and conjecture from the statements before it."""
    evidence = _evidence(minimize, confirm, derivation, answers)
    return _answers(problem, timeout, provers, jobs, ["--in-order", *evidence, *options])


def select(
    *problem: str | os.PathLike[str],
    top: int | None = None,
    method: Literal["rank", "sine"] | None = None,
    options: Sequence[str] = (),
) -> str:
    """The goals and the `top` axioms most likely to matter. A proof counts; a model does not."""
    return _run(["select", *_flags(top=top, method=method), *options], problem)


def reduce(
    problem: str | os.PathLike[str],
    *,
    passes: str | Sequence[str] | None = None,
    format: Format | None = None,
    options: Sequence[str] = (),
) -> str:
    """A smaller problem with the same satisfiability."""
    listed = None if passes is None else ",".join(_words(passes))
    return _run([*_flags(passes=listed, format=format), *options], [problem])


def executable() -> str:
    """The path of the program: the one installed with this module, or else the one on the PATH."""
    try:
        installed = metadata.files(_PROGRAM) or []
    except metadata.PackageNotFoundError:
        installed = []

    paths = (os.path.normpath(file.locate()) for file in installed if file.name == _PROGRAM)
    path = next(filter(os.path.isfile, paths), None) or shutil.which(_PROGRAM)
    if path is None:
        raise Error(f"{_PROGRAM} is neither installed with this module nor on the PATH")
    return path


def _answers(
    problem: Sequence[str | os.PathLike[str]],
    timeout: float | None,
    provers: str | Sequence[str] | None,
    jobs: int | None,
    options: Sequence[str],
) -> list[Answer]:
    arguments = ["prove", "--json", *_flags(timeout=timeout, jobs=jobs), *options]
    if provers is not None:
        arguments += [f"--prover={prover}" for prover in _words(provers)]

    # Exit status 1 is an answer too: Timeout or GaveUp.
    printed = _run(arguments, problem, accepted=(0, 1))
    records = [json.loads(line) for line in printed.split("\n") if line]
    names = [field.name for field in dataclasses.fields(Answer)]
    return [Answer(**{name: record.get(name) for name in names}) for record in records]


def _evidence(
    minimize: bool, confirm: bool, derivation: str | os.PathLike[str] | None, answers: int | None
) -> list[str]:
    switches = ["--minimize"] * minimize + ["--confirm"] * confirm
    file = None if derivation is None else os.fspath(derivation)
    return [*switches, *_flags(derivation=file, answers=answers)]


def _words(given: str | Sequence[str]) -> Sequence[str]:
    return [given] if isinstance(given, str) else given or ["none"]


def _flags(**values: object) -> list[str]:
    return [f"--{name}={value}" for name, value in values.items() if value is not None]


def _run(
    arguments: list[str],
    problem: Sequence[str | os.PathLike[str]],
    accepted: Sequence[int] = (0,),
) -> str:
    if not problem:
        raise TypeError("give a problem: a path or a text")

    files: list[str] = []
    texts: list[str] = []
    for part in problem:
        if isinstance(part, str) and "(" in part and not os.path.exists(part):
            # All texts share standard input.
            files += [] if texts else ["-"]
            texts.append(part)
        else:
            path = os.fspath(part)
            files.append("./-" if path == "-" else path)

    command = [executable(), *arguments, "--", *files]
    text = "\n".join(texts).encode(errors="surrogateescape")
    done = subprocess.run(command, input=text, capture_output=True, check=False)

    said = done.stderr.decode(errors="replace").strip()
    if done.returncode not in accepted:
        raise Error(said.removeprefix("error: ") or f"{_PROGRAM} ended with {done.returncode}")
    for line in said.splitlines():
        if line.startswith("warning: "):
            warnings.warn(line.removeprefix("warning: "), stacklevel=3)
    return done.stdout.decode(errors="surrogateescape")
