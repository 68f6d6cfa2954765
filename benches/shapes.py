#!/usr/bin/env python3
"""Print a problem that would make one loop quadratic: shapes.py SHAPE SIZE."""
import random
import sys
from collections.abc import Callable, Iterable, Iterator

Shape = Callable[[int], Iterator[str]]
SHAPES: dict[str, Shape] = {}
# It makes every resolvent flat.
EQUATION = "a = b"


def shape(clauses: Shape) -> Shape:
    SHAPES[clauses.__name__.replace("_", "-")] = clauses
    return clauses


def sign(number: int) -> str:
    return "~" * (number % 2)


def disjunction(literals: Iterable[str]) -> str:
    return " | ".join(literals)


def bits(number: int, width: int) -> list[int]:
    return [number >> at & 1 for at in range(width)]


def distinct_numbers(count: int, width: int) -> list[int]:
    return random.Random(1).sample(range(1 << width), count)


def anchored(predicate: str) -> list[str]:
    """Clauses that keep a unary predicate from blocking or being eliminated."""
    return [f"{predicate}(X) | {predicate}(s(X))", f"~{predicate}(X) | ~{predicate}(s(X))"]


# Partners that do not unify.

@shape
def repeated_variable(n: int) -> Iterator[str]:
    """Facts against different atoms that each repeat a variable."""
    for i in range(n // 2):
        yield from [f"p(a{i},b{i},Z)", f"~p(X,X,c{i})"]


@shape
def repeated_on_both_sides(n: int) -> Iterator[str]:
    """Constants that meet only through a repeated variable of each atom."""
    for i in range(n // 2):
        yield from [f"p(X,X,a{i})", f"~p(b{i},Y,Y)"]


@shape
def occurs_check(n: int) -> Iterator[str]:
    """Atoms that only the occurs check tells apart."""
    for i in range(n // 2):
        yield from [f"p(X,f{i}(X),Z)", f"~p(Y,Y,c{i})"]


@shape
def guarded(n: int) -> Iterator[str]:
    """Facts against clauses whose disequations rule them out."""
    for i in range(n // 2):
        yield from [f"p(a{i},b{i},Z)", f"~p(X,Y,c{i}) | X != Y"]


@shape
def deeply_buried(n: int) -> Iterator[str]:
    """Atoms that differ only 30 symbols down, beside a variable."""
    for i in range(n):
        yield f"{sign(i)}p(" + "f(" * 30 + f"g(X,c{i})" + ")" * 31


@shape
def bit_vectors(n: int) -> Iterator[str]:
    """Atoms that no one argument tells apart."""
    for i, number in enumerate(distinct_numbers(n, 22)):
        yield f"{sign(i)}p(X," + ",".join(f"b{bit}" for bit in bits(number, 22)) + ")"


@shape
def grid(n: int) -> Iterator[str]:
    """Atoms that only two arguments together tell apart."""
    side = int(n ** 0.5)
    for i in range(n):
        yield f"{sign(i // side + i % side)}p(X,r{i // side},c{i % side})"


@shape
def dead_partners(n: int) -> Iterator[str]:
    """Partners that would unify, but go late, between partners that never do."""
    yield from anchored("q")
    for i in range(n // 4):
        yield from [f"~p(a,Y,d{i}) | r(d{i})", f"~p(b,Y,d{i})", f"p(a,c{i},Z)", f"~r(e{i})"]
    yield "p(b,X,Y) | q(X)"


# Partners whose resolvents are valid.

@shape
def valid_by_equation(n: int) -> Iterator[str]:
    """Every flat resolvent has an equation that the flattening makes true."""
    for i in range(n // 2):
        yield from [f"p(X,c{i}) | X = a", f"~p(a,d{i})"]


@shape
def valid_by_own_predicate(n: int) -> Iterator[str]:
    """Every resolvent is a tautology, by literals of the predicate that is resolved on."""
    for i in range(n // 2):
        yield from [f"p(f(X),c{i},Y) | ~p(X,e,e)", f"~p(f(X),Y,d{i}) | p(X,e,e)"]


@shape
def resurrections(n: int) -> Iterator[str]:
    """Many candidates, whose refuters go one after another, by literals with more partners."""
    links = n // 8
    for i in range(links):
        yield from [f"p(X,c{i})", f"~p(d{i},Y) | r(k{i}) | ~r(k{i + 1})"]
        yield from (f"{sign(side)}r({name}{i})" for name in "efg" for side in range(2))
    yield from ["p(X,Y)", f"r(k{links})"]


# Large clauses.

@shape
def long_disequations(n: int) -> Iterator[str]:
    """One clause of n literals, half of them disequations, with a unit against each other one."""
    yield disjunction(f"p{i}(X{i}) | X{i} != f(X{i + 1})" for i in range(n // 2))
    yield from (f"~p{i}(Y)" for i in range(n // 2))


@shape
def long_flat_disequations(n: int) -> Iterator[str]:
    """The same over one variable, beside an equation."""
    yield disjunction(f"p{i}(X) | f{i}(X) != c{i} | g{i}(X) = c{i}" for i in range(n // 3))
    yield from (f"~p{i}(a)" for i in range(n // 3))


@shape
def long_chain(n: int) -> Iterator[str]:
    """One clause that chains its variables through one predicate, with both signs."""
    yield disjunction(f"{sign(i)}p(X{i},X{i + 1})" for i in range(n))
    yield from ["p(a,b)", "~p(c,d)"]


@shape
def long_flat_chain(n: int) -> Iterator[str]:
    """The same beside an equation."""
    yield from [*long_chain(n), EQUATION]


@shape
def long_partners(n: int) -> Iterator[str]:
    """Two clauses, each a partner of the other on every literal."""
    yield from (disjunction(f"{sign(side)}p{i}(X{i})" for i in range(n // 2)) for side in range(2))


@shape
def long_alternating_partners(n: int) -> Iterator[str]:
    """One clause whose literals have their partners in two others by turns."""
    yield disjunction(f"p{i}(X{i})" for i in range(n // 2))
    yield from (disjunction(f"~p{i}(X{i})" for i in range(first, n // 2, 2)) for first in range(2))


@shape
def long_flat_partners(n: int) -> Iterator[str]:
    """Two clauses, partners on every literal, with a variable that all share, beside an equation."""
    yield from (disjunction(f"{sign(side)}p{i}(X,c{side}_{i})" for i in range(n // 2)) for side in range(2))
    yield EQUATION


@shape
def long_one_predicate(n: int) -> Iterator[str]:
    """The same over one predicate."""
    yield from (disjunction(f"{sign(side)}p(X{i},c{i})" for i in range(n // 2)) for side in range(2))
    yield EQUATION


@shape
def long_valid_partners(n: int) -> Iterator[str]:
    """Two clauses of one predicate whose n * n binary resolvents are all valid."""
    yield from (disjunction([*(f"{sign(side)}p(X{i})" for i in range(n // 2)), f"{sign(side)}q"]) for side in range(2))


@shape
def large_term(n: int) -> Iterator[str]:
    """One short clause with a term of size n, which refutes n candidates."""
    term = "f(" * n + "X" + ")" * n
    yield from [f"~p({term},X) | q({term}) | ~q(X)", "p(X,Y) | q(Y)", *anchored("q")]
    yield from (f"p(Y,g{i}(Z)) | q(g{i}(Y))" for i in range(n))


# Subsumption.

@shape
def distinct(n: int) -> Iterator[str]:
    """What one $distinct becomes: about n disequations between few constants."""
    count = int((2 * n) ** 0.5)
    yield from (f"c{i} != c{j}" for i in range(count) for j in range(i))
    yield EQUATION


@shape
def copies(n: int) -> Iterator[str]:
    """One clause n times."""
    yield from ["p(X) | ~p(f(X))"] * n + anchored("p")


@shape
def numerals(n: int) -> Iterator[str]:
    """Clauses over the same three symbols."""
    for number in distinct_numbers(n, 20):
        yield "p(" + "".join(f"s{bit}(" for bit in bits(number, 20)) + "X" + ")" * 21
    yield "~p(X) | ~p(s0(X))"


@shape
def sign_patterns(n: int) -> Iterator[str]:
    """Ground clauses over the same atoms, of which none subsumes or shortens another."""
    for number in distinct_numbers(n, 21):
        signs = bits(number, 21)
        yield disjunction(f"{sign(bit)}p{at}" for at, bit in enumerate([*signs, sum(signs)]))


@shape
def long_duplicates(n: int) -> Iterator[str]:
    """A long clause, a copy in another order, and a clause with half of its literals."""
    literals = [f"p(c{i})" for i in range(n // 2)]
    yield from map(disjunction, [literals, reversed(literals), literals[::2], ["~p(X)", "~p(f(X))"]])


@shape
def units_against_long(n: int) -> Iterator[str]:
    """A long clause, and a unit that almost subsumes it for each of its literals."""
    yield disjunction(f"p(c{i},d{i + 1})" for i in range(n // 2))
    yield from (f"p(c{i},f(X))" if i % 2 else f"~p(X,d{i}) | q{i}(X)" for i in range(n // 2))


# Predicate elimination.

@shape
def absorbing_literals(n: int) -> Iterator[str]:
    """A chain of predicates, along which one clause gathers a literal at each link."""
    yield from ["p0(X)", f"~p{n}(X)", *anchored("q")]
    yield from (f"~p{i}(X) | p{i + 1}(X) | q(c{i})" for i in range(n))


@shape
def absorbing_terms(n: int) -> Iterator[str]:
    """The same, where it gathers a symbol."""
    yield from ["p0(X)", f"~p{n}(X)"]
    yield from (f"~p{i}(X) | p{i + 1}(f{i}(X))" for i in range(n))


@shape
def rounds(n: int) -> Iterator[str]:
    """Predicates that can go only one after another, each beside a common one that cannot."""
    yield from anchored("q")
    for i in range(n // 2):
        yield from [f"p{i}(X) | p{i}(f(X)) | p{i + 1}(X) | q(c{i})", f"~q(d{i}) | ~q(e{i})"]
    yield f"~p{n // 2}(X) | ~p{n // 2}(f(X))"


@shape
def wide_gate(n: int) -> Iterator[str]:
    """One definition as a conjunction of n, with n uses."""
    yield disjunction(["d(X)", *(f"~q(f{i}(X))" for i in range(n // 2))])
    yield from (clause for i in range(n // 2) for clause in (f"~d(X) | q(f{i}(X))", f"{sign(i)}d(c{i}) | q(e{i})"))
    yield from anchored("q")


# The loops of verify and explain.

@shape
def congruence_chain(n: int) -> Iterator[str]:
    """A clause that is valid by n congruences, each of which waits for the one after it."""
    links = (f"f(a{i}) != a{i + 1} | f(b{i}) != b{i + 1}" for i in reversed(range(n // 2)))
    yield disjunction([f"a{n // 2} = b{n // 2}", *links, "a0 != b0"])


@shape
def large_harmless_term(n: int) -> Iterator[str]:
    """One short clause with a term of size n, whose resolvents with n candidates are valid."""
    yield from (f"p(X,c{i}) | q(g(X))" for i in range(n))
    yield from ["~p(X,Y) | ~q(g(X)) | q(" + "f(" * n + "Y" + ")" * (n + 1), *anchored("q"), EQUATION]
    yield "p(X,Y) | p(Y,X) | q(X)"


@shape
def long_harmless_partner(n: int) -> Iterator[str]:
    """One clause of n literals, whose resolvent with each of n candidates is valid."""
    yield from (f"p{i}(Y) | ~q(g(Y))" for i in range(n // 2))
    yield disjunction(f"~p{i}(X{i}) | q(g(X{i}))" for i in range(n // 2))
    yield from anchored("q")


@shape
def several_excuses(n: int) -> Iterator[str]:
    """Every resolvent is valid, by one of eight literals."""
    excuses = disjunction(f"q{at}(g(X))" for at in range(8))
    for i in range(n // 2):
        yield from [f"p(X,c{i}) | {excuses}", f"~p(X,d{i}) | ~q{i % 8}(g(X))"]
    yield from [*(clause for at in range(8) for clause in anchored(f"q{at}")), EQUATION]


@shape
def wide_unifier(n: int) -> Iterator[str]:
    """Two atoms of n arguments, whose unifier links each variable to the next."""
    yield "p(" + ",".join(f"X{i}" for i in range(n)) + f") | q(X0,X{n - 1})"
    yield "~p(" + ",".join("Y" * n) + ") | ~q(Y,Y)"


# Autarkies.

@shape
def autarky_ring(n: int) -> Iterator[str]:
    """One autarky of atoms, each of which needs the next."""
    for i in range(n // 2):
        yield f"~p(X,a{i}) | ~p(f(X),a{i}) | p(g(X),a{(i + 1) % (n // 2)})"
        yield f"p(X,a{i}) | p(f(X),a{i})"
    yield from ["p(X,b) | p(f(X),b)", "~p(X,b) | ~p(f(X),b)"]


@shape
def autarky_parts(n: int) -> Iterator[str]:
    """Many small parts, each of which needs the SAT solver."""
    for i in range(n // 4):
        yield from anchored(f"p{i}")
        yield from [f"~q{i}(X,Y) | ~q{i}(Y,Z) | q{i}(X,Z) | p{i}(Y)", f"q{i}(a,X) | q{i}(X,b)"]
    yield EQUATION


@shape
def autarky_clashes(n: int) -> Iterator[str]:
    """Every positive atom of p can clash with half of the negative ones."""
    for i in range(n // 2):
        yield from [f"p(a{i},X) | p(X,b{i})", f"~p(X,c{i}) | ~p(d{i},X)"]


@shape
def pigeons(n: int) -> Iterator[str]:
    """More pigeons than holes: to show that there is no autarky takes exponential time."""
    holes = range(round((2 * n) ** (1 / 3)))
    for pigeon in range(len(holes) + 1):
        yield disjunction(f"sits(p{pigeon},h{hole})" for hole in holes)
        for other in range(pigeon):
            yield from (f"~sits(p{pigeon},h{hole}) | ~sits(p{other},h{hole})" for hole in holes)


def main() -> None:
    if len(sys.argv) != 3 or sys.argv[1] not in SHAPES:
        sys.exit(f"{__doc__}\n" + "".join(f"\n  {name:23} {it.__doc__}" for name, it in SHAPES.items()))
    for number, clause in enumerate(SHAPES[sys.argv[1]](int(sys.argv[2]))):
        print(f"cnf(c{number},axiom,{clause}).")


if __name__ == "__main__":
    main()
