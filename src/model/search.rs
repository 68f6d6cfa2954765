//! The false instances of a clause: finding one, and flipping a literal until none is left.
//!
//! The search backtracks over the variables, and jumps back: when each value of a variable makes
//! some literal true, it returns to the last variable that those literals depend on. So parts of a
//! clause that share no variable add to the cost and do not multiply it.

use super::clause::Clause;
use super::error::{ModelError, exhausted_at};
use super::program::{Atom, Levels, Program, Test};
use super::structure::{Structure, Value};
use crate::logic::{Budget, Exhausted, Store, VariableId};
use crate::tptp::{Printer, brief};

/// Values for the variables of a clause.
type Assignment = Vec<(VariableId, Value)>;

struct CounterexampleSearch<'a> {
    program: &'a Program,
    slots: Vec<Value>,
    /// By level, the earlier levels that had a part in cutting off its values so far.
    blame: Vec<Levels>,
    /// The level to visit next; none once every assignment is covered.
    level: Option<usize>,
}

impl<'a> CounterexampleSearch<'a> {
    fn new(program: &'a Program) -> Self {
        let (slots, blame) = (vec![0; program.levels.len()], vec![0; program.stages.len()]);
        Self { program, slots, blame, level: Some(0) }
    }

    /// Moves on to an assignment under which no literal was true when it was tested, if any is left.
    fn find(&mut self, entries: &[Value], budget: &mut Budget) -> Result<bool, Exhausted> {
        let Program { stages, tests, .. } = self.program;
        while let Some(level) = self.level {
            let stage = &stages[level];
            budget.spend(stage.cost)?;
            for (slot, lookup) in &stage.terms {
                self.slots[*slot] = entries[lookup.place(&self.slots)];
            }
            let mut due = stage.tests.iter().map(|&position| &tests[position]);
            match due.find(|test| test.holds(&self.slots, entries)) {
                Some(test) => self.pass(test),
                None if level + 1 == stages.len() => return Ok(true),
                None => {
                    (self.slots[level + 1], self.blame[level + 1]) = (0, 0);
                    self.level = Some(level + 1);
                }
            }
        }
        Ok(false)
    }

    /// Passes over the assignments that `test`, which is true, accounts for.
    fn pass(&mut self, test: &Test) {
        const TRACKED: usize = Levels::BITS as usize;
        let (mut level, mut causes) = (test.level, test.depends_on);
        while level > 0 {
            let earlier = if level > TRACKED { Levels::MAX } else { (1 << (level - 1)) - 1 };
            self.blame[level] |= causes & earlier;
            self.slots[level] += 1;
            if (self.slots[level] as usize) < self.program.stages[level].size {
                break;
            }
            causes = self.blame[level];
            // A level that has no bit may have had a part, so it is never jumped over.
            let last = TRACKED - causes.leading_zeros() as usize;
            level = if level - 1 > TRACKED { level - 1 } else { last };
        }
        self.level = (level > 0).then_some(level);
    }
}

/// Describes a false instance of the first of `clauses` that has one.
pub fn first_false<'a>(
    store: &Store,
    clauses: impl IntoIterator<Item = &'a Clause<'a>>,
    model: &Structure,
    budget: &mut Budget,
) -> Result<Option<String>, ModelError> {
    for clause in clauses {
        if let Some(assignment) = counterexample(store, clause, model, budget)? {
            return Ok(Some(false_instance(store, clause, assignment, model)));
        }
    }
    Ok(None)
}

/// Says, in the prover's names for the elements, where `clause` is false.
fn false_instance(
    store: &Store,
    clause: &Clause,
    mut assignment: Assignment,
    model: &Structure,
) -> String {
    let mut printer = Printer::new(store);
    printer.disjunction(&clause.literals);
    let (name, literals) = (brief(&clause.name), brief(&printer.out));

    assignment.sort_by_key(|&(variable, _)| store.terms.number(variable));
    let binding = |&(variable, value)| {
        let element = model.name(store.terms.sort(variable), value);
        format!("X{} = {element}", store.terms.number(variable))
    };
    let bindings = assignment.iter().map(binding).collect::<Vec<_>>().join(", ");
    let at = if bindings.is_empty() { "" } else { " for " };
    format!("the clause `{name}`, {literals}, is false{at}{}", brief(bindings.as_bytes()))
}

/// An assignment under which `clause` is false in `model`.
fn counterexample(
    store: &Store,
    clause: &Clause,
    model: &Structure,
    budget: &mut Budget,
) -> Result<Option<Assignment>, ModelError> {
    let spent = exhausted_at("the clause", &clause.name);
    let program = Program::new(store, &clause.literals, model, budget).map_err(spent)?;
    let mut search = CounterexampleSearch::new(&program);
    let found = search.find(&model.entries, budget).map_err(spent)?;
    Ok(found.then(|| program.variables.iter().copied().zip(search.slots.drain(1..)).collect()))
}

/// Makes `clause` true by flipping instances of its literal at `position`.
pub fn flip(
    store: &Store,
    clause: &Clause,
    position: usize,
    model: &mut Structure,
    budget: &mut Budget,
) -> Result<(), ModelError> {
    let spent = exhausted_at("the clause", &clause.name);
    let program = Program::new(store, &clause.literals, model, budget).map_err(spent)?;
    let blocking = clause.literals[position];
    // A flip may falsify an instance that only such a literal made true. All flips go one way, so
    // the sweeps end.
    let undoes_itself = clause.literals.iter().any(|&other| {
        store.predicate(other) == store.predicate(blocking)
            && other.is_positive() != blocking.is_positive()
    });
    loop {
        let flips = sweep(&program, position, &mut model.entries, budget).map_err(spent)?;
        if flips == 0 || !undoes_itself {
            return Ok(());
        }
    }
}

/// Flips the literal at `position` in each false instance that one search meets, and counts them.
fn sweep(
    program: &Program,
    position: usize,
    entries: &mut [Value],
    budget: &mut Budget,
) -> Result<usize, Exhausted> {
    let blocking = &program.tests[position];
    // Only a wrong log blocks on `=` or `$answer`, and the last evaluation reports that.
    let Atom::Table(lookup) = &blocking.atom else { return Ok(0) };
    let (mut search, mut flips) = (CounterexampleSearch::new(program), 0);
    while search.find(entries, budget)? {
        budget.spend(program.tests.len())?;
        // A flip is harmless only for an instance that is false now, and the last flip may have
        // changed a literal that was tested before it.
        let true_by_now = program.tests.iter().find(|test| test.holds(&search.slots, entries));
        if true_by_now.is_none() {
            entries[lookup.place(&search.slots)] = blocking.positive.into();
            flips += 1;
        }
        search.pass(true_by_now.unwrap_or(blocking));
    }
    Ok(flips)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::{Class, Kind, Term, TermId};
    use crate::tptp::{Text, read_records};

    /// The clause, and a structure of `size` elements in which every predicate is false.
    fn setting(clause: &str, size: usize) -> (Store, Clause<'static>, Structure) {
        let text = Text::read("test", format!("cnf(c,axiom,{clause}).").as_bytes()).unwrap();
        let (mut store, mut literals) = (Store::default(), Vec::new());
        read_records(&mut store, &text, |_, record| {
            literals = record.literals;
            Ok(())
        })
        .unwrap();
        let model = Structure::of_sizes(&store.signature, |_| size).unwrap();
        (store, Clause::new(b"c", literals), model)
    }

    fn value(store: &Store, model: &Structure, values: &[Value], term: TermId) -> Value {
        match store.terms.get(term) {
            Term::Variable(variable) => values[store.terms.number(variable)],
            Term::Apply(symbol, terms) => {
                let found: Vec<_> = terms.iter().map(|&t| value(store, model, values, t)).collect();
                match store.signature.kind(symbol) {
                    Kind::Equality => (found[0] == found[1]).into(),
                    _ => model.entries[model.place(&store.signature, symbol, &found)],
                }
            }
        }
    }

    #[test]
    fn jumping_back_agrees_with_trying_every_assignment() {
        let (mut random, mut verdicts) = (fastrand::Rng::with_seed(1), [0; 2]);
        for _ in 0..2000 {
            let literal = |_| {
                let [x, y] = [(); 2].map(|()| format!("X{}", random.u8(..5)));
                let atoms = [format!("p({x})"), format!("q({x},f({y}))"), format!("f({x}) = {y}")];
                format!("{}{}", ["", "~"][random.usize(..2)], atoms[random.usize(..3)])
            };
            let text = (0..6).map(literal).collect::<Vec<_>>().join(" | ");
            let (store, clause, mut model) = setting(&text, 3);
            for symbol in store.signature.symbols() {
                let values = if store.signature.class(symbol) == Class::Predicate { 2 } else { 3 };
                model.table(symbol).for_each(|place| model.entries[place] = random.u32(..values));
            }
            let is_false = |number: u32| {
                let values = [1, 3, 9, 27, 81].map(|unit| number / unit % 3);
                let mut literals = clause.literals.iter();
                literals.all(|l| (value(&store, &model, &values, l.atom()) == 1) != l.is_positive())
            };
            let found = counterexample(&store, &clause, &model, &mut Budget::new(1 << 20)).unwrap();
            assert_eq!(found.is_some(), (0..243).any(is_false), "{text}");
            verdicts[usize::from(found.is_some())] += 1;
        }
        assert!(verdicts.iter().all(|&count| count > 200), "{verdicts:?}");
    }

    #[test]
    fn literals_that_share_no_variable_do_not_multiply_the_work() {
        let wide: String = (0..200).map(|number| format!("p(X{number}) | ")).collect();
        let (store, clause, mut model) = setting(&format!("{wide}q(Y)"), 3);
        assert!(
            counterexample(&store, &clause, &model, &mut Budget::new(100_000)).unwrap().is_some()
        );
        let wide = wide.split_inclusive("| ").take(100).collect::<String>();
        let (store, clause, _) = setting(&format!("{wide}q(Y)"), 3);
        flip(&store, &clause, 100, &mut model, &mut Budget::new(100_000)).unwrap();
        assert_eq!(model.entries, [0, 0, 0, 1, 1, 1]);
    }

    #[test]
    fn evaluation_stops_when_its_steps_are_spent() {
        let (store, clause, model) = setting("~p(A,B,C,D,E,F,G,H)", 3);
        let error = counterexample(&store, &clause, &model, &mut Budget::new(1000)).unwrap_err();
        assert!(error.to_string().ends_with("steps at the clause `c`"), "{error}");
    }
}
