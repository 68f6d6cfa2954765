#!/usr/bin/env python3
"""Have other provers check what `tptp-bce prove` answers, on library problems or on random ones.

- The status must not contradict the header or, for a random problem, another prover.
- The axioms `used`, with the goals and declarations, must not be satisfiable.
- A model must be consistent with the original problem, and imply it. It may have no symbol of ours.
- An answer to a question must follow from the axioms.

The problems are taken apart here, by no code of tptp-bce. Only where no prover decides the text is its
clause form tried, which is counted apart. The exit status is 1 if anything is WRONG.
"""
import argparse
import hashlib
import json
import os
import re
import resource
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from confusing import Generator
from measure import BINARY
from provers import VERDICTS, stated

COMMENT = r"%[^\n]*|/\*.*?\*/"
QUOTED = r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""
NUMBER = r"-?\d+(?:[./]\d+)?(?:[eE][-+]?\d+)?"
CONNECTIVE = r"<=>|<~>|=>|<=|!=|~[&|]|![>!]|\?\?|:=|@@?[-+=]"
TOKEN = re.compile(rf"{COMMENT}|({QUOTED}|{NUMBER}|[$\w]+|{CONNECTIVE}|\S)", re.DOTALL)
WORD = re.compile(r"[a-z]\w*")
SATISFIABLE, UNSATISFIABLE = "satisfiable", "unsatisfiable"
FORMS = {"CNF": "CNF", "FOF": "FOF", "TF0": "TF0", "TX0": "TXF", "TX1": "TXF", "TF1": "TF1", "TH0": "THF", "TH1": "THF"}
CHECKERS = {
    "eprover": ["eprover-ho", "--auto", "-s"],
    "cvc5": ["cvc5", "--lang=tptp", "--full-saturate-quant"],
    "cvc5 finding models": ["cvc5", "--lang=tptp", "--finite-model-find"],
    "SPASS": ["SPASS", "-TPTP", "-Stdin", "-PGiven=0", "-PProblem=0"],
}
FOR_PROOFS = ["eprover", "cvc5", "SPASS", "cvc5 finding models"]
FOR_MODELS = ["cvc5 finding models", "eprover"]
RANDOM_PROVERS = ["none", "eprover", "eprover-ho", "cvc5", "z3"]


def run(command: list[str], text: str = "", seconds: int = 60) -> subprocess.CompletedProcess[str]:
    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))

    return subprocess.run(
        command, input=text, capture_output=True, text=True, preexec_fn=limit, check=False
    )


class Statement(NamedTuple):
    keyword: str
    name: str
    role: str
    body: list[str]

    def is_goal(self) -> bool:
        return self.role in ("conjecture", "question")

    def is_axiom(self) -> bool:
        return not self.is_goal() and self.role not in ("type", "negated_conjecture")

    def closed(self) -> list[str]:
        variables = sorted({token for token in self.body if token[0].isupper()})
        if self.keyword != "cnf" or not variables:
            return ["(", *self.body, ")"]
        return ["(", "!", "[", *" , ".join(variables).split(), "]", ":", "(", *self.body, ")", ")"]


def bare(token: str) -> str:
    return token[1:-1] if token[0] == "'" and WORD.fullmatch(token[1:-1]) else token


def is_symbol(token: str) -> bool:
    return token[0].islower() or token[0] == "'"


def tokens(text: str) -> list[str]:
    return [bare(token) for token in TOKEN.findall(text) if token]


def statements(text: str) -> Iterator[Statement]:
    """The statements of `text`, with its includes."""
    keyword, depth = "", 0
    parts: list[list[str]] = []
    for token in tokens(text):
        depth -= token in ")]"
        if depth == 0 and token == "." and keyword == "include":
            wanted = {name for part in parts[1:] for name in part}
            included = Path(os.environ["TPTP"], parts[0][0].strip("'")).read_text(errors="replace")
            yield from (it for it in statements(included) if not wanted or it.name in wanted or it.role == "type")
        elif depth == 0 and token == ".":
            yield Statement(keyword, parts[0][0], parts[1][0], parts[2])
        elif depth == 0 and token not in "()":
            keyword, parts = token, [[]]
        elif depth == 1 and token == ",":
            parts.append([])
        elif depth > 0:
            parts[-1].append(token)
        depth += token in "(["


def joined(formulas: list[list[str]]) -> list[str]:
    return ["(", "$true", *(token for formula in formulas for token in ["&", *formula]), ")"]


def richest(problem: list[Statement]) -> str:
    keywords = {it.keyword for it in problem}
    return "thf" if "thf" in keywords else "tff" if keywords & {"tff", "tcf"} else "fof"


def negating_goals(problem: list[Statement]) -> list[Statement]:
    """The same with the conjunction of the goals negated, which provers would negate one by one."""
    goals = [it.closed() for it in problem if it.is_goal()]
    negation = Statement(richest(problem), "", "negated_conjecture", ["~", *joined(goals)])
    return [it for it in problem if not it.is_goal()] + [negation] * bool(goals)


def plain_text(problem: list[Statement]) -> str:
    """`problem` with names, symbols and roles that no prover misreads."""
    symbols: dict[str, str] = {}

    def spell(token: str) -> str:
        return symbols.setdefault(token, f"w{len(symbols)}") if is_symbol(token) else token

    lines = []
    for number, it in enumerate(negating_goals(problem)):
        role = "axiom" if it.is_axiom() else it.role
        lines.append(f"{it.keyword}(n{number},{role},{' '.join(map(spell, it.body))}).\n")
    return "".join(lines)


class Checker(NamedTuple):
    binary: str
    seconds: int

    def verdict(self, problem: list[Statement], provers: list[str]) -> tuple[str | None, str]:
        """What the first of `provers` that decides `problem` says, and how that was found."""
        text = plain_text(problem)
        # Beside objects, arithmetic and higher-order terms, a saturation shows nothing.
        is_plain = not re.search(r'"|\$(?!true|false|tType|[io]\b)|\b\d|thf\(', text)
        for prover in provers:
            # SPASS would skip a negated conjecture.
            given = text.replace(",negated_conjecture,", ",axiom,") if prover == "SPASS" else text
            word = re.search(r"(?:SZS status|SPASS beiseite:) (\w+)", run(CHECKERS[prover], given, self.seconds).stdout)
            verdict = VERDICTS.get(word[1]) if word else None
            knows_all = is_plain or prover.startswith("cvc5") and "thf(" not in text
            if verdict == UNSATISFIABLE or verdict and knows_all:
                return verdict, ""

        if re.search(r"!>|:\s*\$tType\s*[],]", text) and "thf(" not in text:
            return self.ask_why3(text), " by Why3"
        script = run([self.binary, "--passes=none", "--format=smtlib"], text).stdout
        said = run(["z3", "-in"], script, self.seconds).stdout.strip()
        return {"sat": SATISFIABLE, "unsat": UNSATISFIABLE}.get(said), " by z3 on our clause form"

    def ask_why3(self, text: str) -> str | None:
        with tempfile.TemporaryDirectory() as folder:
            why3 = ["why3", "-C", f"{folder}/why3.conf"]
            run([*why3, "config", "detect"])
            problem = Path(folder, "problem.p")
            problem.write_text(text + "tff(goal,conjecture,$false).")
            said = run([*why3, "prove", "-F", "tptp", "-P", "cvc4", "-t", str(self.seconds), str(problem)]).stdout
        return UNSATISFIABLE if "Valid" in said else None

    def judge(self, what: str, problem: list[Statement], provers: list[str], due: str) -> str:
        verdict, how = self.verdict(problem, provers)
        if verdict is None:
            return f"{what}: not confirmed"
        return f"{what}: confirmed{how}" if verdict == due else f"{what}: WRONG, {verdict}{how}"

    def used(self, problem: list[Statement], answer: dict[str, Any]) -> str:
        if answer["used"] is None:
            return "used: not told"
        names = set(map(bare, answer["used"]))
        if not names <= {it.name for it in problem if it.is_axiom()}:
            return "used: WRONG, a name is no axiom's"

        core = [it for it in problem if not it.is_axiom() or it.name in names]
        if answer["status"] == "ContradictoryAxioms":
            core = [it for it in core if not it.is_goal()]
        others = [it for it in FOR_PROOFS if not answer["prover"].startswith(it.split()[0])]
        return self.judge("used", core, others, UNSATISFIABLE)

    def model(self, problem: list[Statement], answer: dict[str, Any]) -> str:
        if answer["model"] is None:
            return "model: not given"
        model = list(statements(answer["model"]))
        own, given = ({token for it in part for token in it.body} for part in (problem, model))
        if any(is_symbol(it) and not it.startswith("elem") for it in given - own):
            return "model: WRONG, it has a symbol that the input lacks"

        def subject(declaration: Statement) -> str:
            return next(token for token in declaration.body if token != "(")

        declarations = [it for it in problem if it.role == "type"]
        declared = set(map(subject, declarations))
        model = declarations + [it for it in model if it.role != "type" or subject(it) not in declared]
        formulas = negating_goals([it for it in problem if it.role != "type"])
        claim = Statement(richest(problem), "", "conjecture", joined([it.closed() for it in formulas]))

        consistent = self.judge("model", model + formulas, FOR_MODELS, SATISFIABLE)
        if not consistent.startswith("model: confirmed"):
            return consistent
        return self.judge("model", [*model, claim], FOR_MODELS, UNSATISFIABLE)

    def instance(self, problem: list[Statement], terms: list[str]) -> str:
        """Judges one answer to the question `?[X,...]: F`."""
        question = next(it for it in problem if it.is_goal())
        parts = re.fullmatch(r"[( ]*\? \[ (.*?) \] : .*", " ".join(question.body))
        if not parts or any(token == "_" or token[0].isupper() for token in tokens(",".join(terms))):
            return "answer: names no thing"
        variables = [token for token in parts[1].split() if token[0].isupper()]
        equations = [["(", variable, "=", *tokens(term), ")"] for variable, term in zip(variables, terms)]

        start = question.body.index("]") + 2
        closing = [")"] * question.body.index("?")
        matrix = question.body[start:len(question.body) - len(closing)]
        body = [*question.body[:start], *joined([*equations, ["(", *matrix, ")"]]), *closing]
        others = [it for it in problem if it is not question]
        return self.judge("answer", [*others, question._replace(body=body)], FOR_PROOFS, UNSATISFIABLE)


def check(args: argparse.Namespace, path: Path, provers: list[str]) -> list[str]:
    """What is to be said of the answer to the problem at `path`."""
    options = ["--json", "--jobs=1", f"--timeout={args.timeout}", *(f"--prover={it}" for it in provers)]
    done = run([args.binary, "prove", str(path), *options])
    if done.returncode == 2 and "is not supported" in done.stderr:
        return ["status: unsupported"]
    if done.returncode not in (0, 1):
        return [f"status: WRONG, exit status {done.returncode} ({done.stderr.strip()[:200]})"]

    answer = json.loads(done.stdout)
    failed = {it["prover"] for it in answer["attempts"] if it["status"] == "Error"}
    remarks = [f"attempt: an error of {prover}" for prover in sorted(failed)]
    verdict = VERDICTS.get(answer["status"])
    if verdict is None:
        return [*remarks, "status: none"]

    checker = Checker(args.binary, args.seconds)
    problem = list(statements(path.read_text(errors="replace")))
    due = checker.verdict(problem, FOR_MODELS)[0] if args.random else stated(path)
    speaks_of_goals = answer["status"] not in ("Satisfiable", "Unsatisfiable")
    if due not in (None, verdict) or speaks_of_goals != any(it.is_goal() for it in problem):
        return [f"status: WRONG, {answer['status']} by {answer['prover']}"]

    remarks += [f"prover: {answer['prover']}", "status: confirmed" if due else "status: not known"]
    remarks.append(checker.used(problem, answer) if verdict == UNSATISFIABLE else checker.model(problem, answer))
    return remarks + [checker.instance(problem, terms) for terms in answer["answers"] or []]


def check_random(args: argparse.Namespace, number: int) -> tuple[str, list[str]]:
    prover = RANDOM_PROVERS[number % len(RANDOM_PROVERS)]
    with tempfile.NamedTemporaryFile("w", suffix=".p") as file:
        print(Generator(number).problem(), file=file, flush=True)
        provers = args.prover or [prover]
        return f"confusing.py {number}, with {' '.join(provers)}", check(args, Path(file.name), provers)


def check_library(args: argparse.Namespace, path: Path) -> tuple[str, list[str]]:
    return path.name, check(args, path, args.prover)


def sample(args: argparse.Namespace) -> list[Path]:
    """Equally many problems of each form while they last, in an order that the names and the seed fix."""
    by_form: dict[str, list[Path]] = {form: [] for form in args.forms.split(",")}
    paths = Path(os.environ["TPTP"]).glob("Problems/*/*.p")
    for path in sorted(paths, key=lambda path: hashlib.sha256(f"{args.seed}{path.name}".encode()).digest()):
        with path.open(errors="replace") as file:
            spc = re.search(r"^% SPC +: (\w{3})", file.read(20_000), re.MULTILINE)
        by_form.get(FORMS.get(spc[1], "") if spc else "", []).append(path)
    return [path for turn in zip_longest(*by_form.values()) for path in turn if path][:args.count]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--random", action="store_true", help="take the problems of confusing.py, a prover each")
    parser.add_argument("--forms", default="CNF,FOF,TF0,TXF,TF1", help="of the library; THF is one too")
    parser.add_argument("--count", type=int, default=1000, help="how many problems")
    parser.add_argument("--seed", type=int, default=0, help="for random problems, the first one's number")
    parser.add_argument("--prover", action="append", default=[], help="as for prove")
    parser.add_argument("--timeout", type=float, default=1, help="as for prove")
    parser.add_argument("--seconds", type=int, default=2, help="of processor, for each prover that checks")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--binary", default=BINARY)
    args = parser.parse_args()

    counts: Counter[str] = Counter()
    with ProcessPoolExecutor(args.jobs) as pool:
        if args.random:
            results = pool.map(partial(check_random, args), range(args.seed, args.seed + args.count))
        else:
            results = pool.map(partial(check_library, args), sample(args))
        for name, remarks in results:
            counts.update(remark.split(",")[0] for remark in remarks)
            if any(re.search("WRONG|not (confirmed|told)", remark) for remark in remarks):
                print(name, *remarks, sep="; ", flush=True)

    for remark, count in sorted(counts.items()):
        print(f"{count:6} {remark}")
    return int(any("WRONG" in remark for remark in counts))


if __name__ == "__main__":
    sys.exit(main())
