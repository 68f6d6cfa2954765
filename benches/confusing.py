#!/usr/bin/env python3
"""Print the small random problem with this number, whose names are chosen to confuse.

They are integers, need quotes, come twice, look like those that tptp-bce or a prover makes, or are
reserved in SMT-LIB. The passes settle nearly all such problems, so most get two axioms that leave them
to a prover: an identity function that terms are wrapped in, and more things than a small model has.
"""
import random
import sys
from itertools import combinations

NAMES = [
    "0", "1", "7", "c7", "a", "a", "'a'", "a_1", "'a b'", r"'it\'s'", "'a|b'", "'X0'", "'%'", "'a)!'", "s0", "s1",
    "s2", "s1_1", "d1", "t1", "derived1", "objects_1", "empty", "type1", "unknown", "and", "c_0_1", "i_0_2", "f1",
    "sK1", "goal", "definition_1",
]
SYMBOLS = [
    "sK1", "sK2", "sP1", "sF1", "sQ1", "sTrue", "sBool", "elem1", "elem2", "esk1_0", "epred1_0", "s0", "s1", "s1_1",
    "derived1", "and", "not", "let", "ite", "true", "select", "div_total", "assert", "distinct", "'a b'", "'A'",
    "'X0'", "'Int'", "'a|b'", r"'it\'s'", "'1'", "'%'", "'@uc_1'", "answer", "fof", "p", "q",
]
ROLES = ["axiom"] * 8 + ["hypothesis", "definition", "lemma", "plain", "assumption", "unknown", "negated_conjecture"]
CONNECTIVES = ["&", "&", "|", "|", "=>", "<=>"]


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        symbols = self.random.sample(SYMBOLS, 19)
        self.sort, self.function, self.identity, self.relation, self.proposition = symbols[:5]
        self.constants, self.predicates, self.things = symbols[5:7], symbols[7:10], symbols[10:]
        self.needs_prover = self.random.random() < 0.7
        self.is_typed = self.random.random() < 0.3
        self.has_equality = self.random.random() < 0.5
        if not self.is_typed and self.random.random() < 0.1:
            self.constants += ['"a"', '"b c"']

    def term(self, bound: int) -> str:
        if self.needs_prover and self.random.random() < 0.4:
            return f"{self.identity}({self.term(bound)})"
        roll = self.random.random()
        if roll < 0.1:
            return f"{self.function}({self.term(bound)})"
        return f"X{self.random.randrange(bound)}" if bound and roll < 0.75 else self.random.choice(self.constants)

    def literal(self, bound: int) -> str:
        one, other = self.term(bound), self.term(bound)
        atoms = [f"{self.relation}({one},{other})", self.proposition, *(f"{it}({one})" for it in self.predicates)]
        atoms += [f"({one} = {other})"] * self.has_equality
        return self.random.choice(["", "~"]) + self.random.choice(atoms)

    def quantified(self, quantifier: str, depth: int, bound: int) -> str:
        return f"{quantifier}[{self.binding(bound)}]: {self.formula(depth, bound + 1)}"

    def binding(self, number: int) -> str:
        return f"X{number}:{self.sort}" if self.is_typed else f"X{number}"

    def obstacles(self) -> list[tuple[str, str]]:
        apart = " & ".join(f"{one} != {other}" for one, other in combinations(self.things, 2))
        identity = f"![{self.binding(0)}]: {self.identity}(X0) = X0"
        return [("axiom", identity), ("axiom", apart)] * self.needs_prover

    def formula(self, depth: int, bound: int) -> str:
        if depth == 0:
            return self.literal(bound)
        if self.random.random() < 0.4:
            return self.quantified(self.random.choice("!!!?"), depth - 1, bound)
        left, right = self.formula(depth - 1, bound), self.formula(self.random.randrange(depth), bound)
        return f"({left} {self.random.choice(CONNECTIVES)} {right})"

    def declarations(self) -> list[str]:
        sort = self.sort
        types = {sort: "$tType", self.relation: f"({sort} * {sort}) > $o"}
        types |= dict.fromkeys([self.function, self.identity], f"{sort} > {sort}")
        types |= dict.fromkeys(self.constants + self.things, sort) | dict.fromkeys(self.predicates, f"{sort} > $o")
        return [f"{symbol}: {its_type}" for symbol, its_type in types.items()] * self.is_typed

    def problem(self) -> str:
        pick = self.random.choice
        axioms = [(pick(ROLES), self.formula(pick([1, 2, 3, 4]), 0)) for _ in range(self.random.randint(3, 9))]
        goals = [("conjecture", self.formula(pick([1, 2, 3]), 0)) for _ in range(pick([0, 1, 1, 2]))]
        if not goals and self.random.random() < 0.5:
            goals = [("question", self.quantified("?", pick([0, 1]), 0))]
        formulas = axioms + goals + self.obstacles()
        self.random.shuffle(formulas)

        keyword = "tff" if self.is_typed else "fof"
        statements = [("type", declaration) for declaration in self.declarations()] + formulas
        return "".join(f"{keyword}({pick(NAMES)},{role},{body}).\n" for role, body in statements)


if __name__ == "__main__":
    if len(sys.argv) != 2 or not sys.argv[1].isdigit():
        sys.exit(__doc__)
    print(Generator(int(sys.argv[1])).problem(), end="")
