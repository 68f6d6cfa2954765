//! The passes on a higher-order problem. They drop whole sentences, and change none.
//!
//! `ude` drops a [definition] of a symbol that occurs nowhere else. `ppe` drops a formula that is
//! true once the pure predicates are constant. A predicate is *pure* if each of its occurrences is a
//! fully applied head, of one polarity, under connectives and quantifiers alone. A model of the other
//! formulas then stays one when it is made constant, and every Henkin model has the constant
//! functions. Vukmirović, Blanchette and Heule have the proofs, in "SAT-Inspired Higher-Order
//! Eliminations" (2023).
//!
//! Goals stay, and each step is also right for the axioms alone. So a prover's word stays too:
//! `Theorem` does not become `ContradictoryAxioms` or `Unsatisfiable`.
//!
//! The passes work from a queue of the symbols whose counts have changed. A formula is walked a
//! fixed number of times, so the time is linear.

mod circuit;
mod definition;
mod mentions;

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::{
    FormulaEdit, HigherOrder, Input, Kind, Occurrence, Options, Pass, Role, SentenceId, Signature,
    Standing, Subject, SymbolId,
};
use crate::time::Instant;
use circuit::{Atom, Circuit, Polarity};
use mentions::Mentions;

/// What the passes leave of a higher-order problem.
pub struct Left {
    /// By sentence: what has become of it.
    pub standings: Vec<Standing>,
    /// Why each formula went, in order. Those about one end with [`FormulaEdit::Removed`].
    pub edits: Vec<FormulaEdit>,
    /// False if the deadline stopped the passes.
    pub complete: bool,
    /// The symbols and sorts whose declarations go.
    unused: FxHashSet<Subject>,
}

impl Left {
    /// Whether the sentence, or the declarations, of `subject` stay.
    pub fn has(&self, subject: Subject) -> bool {
        match subject {
            Subject::Sentence(id) => self.standings[id.0 as usize] != Standing::Dropped,
            _ => !self.unused.contains(&subject),
        }
    }
}

/// Runs those of `ppe` and `ude` that `options` asks for on `problem`, which is that of `input`.
/// After either, the declarations that nothing uses go too.
pub fn prune(
    input: &Input,
    problem: &HigherOrder,
    options: &Options,
    deadline: Option<Instant>,
) -> Left {
    if !options.runs(Pass::Ppe) && !options.runs(Pass::Ude) {
        let standings = vec![Standing::Open; input.sentences.len()];
        return Left { standings, edits: Vec::new(), complete: true, unused: FxHashSet::default() };
    }

    let mut pruner = Pruner::new(input, problem, options);
    let is_in_time = || deadline.is_none_or(|deadline| Instant::now() < deadline);
    while is_in_time()
        && let Some(symbol) = pruner.queue.pop_front()
    {
        pruner.look_at(symbol);
    }

    pruner.note_used_definitions();
    let unused = pruner.unused_declarations();
    let Pruner { standings, edits, queue, .. } = pruner;
    Left { standings, edits, complete: queue.is_empty(), unused }
}

/// Each occurrence of a symbol in `problem`, which is that of `input`. One that is not the head of an
/// atom has both signs.
pub fn occurrences(input: &Input, problem: &HigherOrder) -> Vec<Occurrence> {
    let mut circuit = Circuit::default();
    let mut occurrences = Vec::new();
    for (sentence, read) in (0..).map(SentenceId).zip(&input.sentences) {
        let formula = problem.formulas[sentence.0 as usize];
        circuit.add(problem, formula.root, Polarity::of(read.role));

        let mut elsewhere = FxHashMap::<_, usize>::default();
        problem.symbols(formula).for_each(|symbol| *elsewhere.entry(symbol).or_default() += 1);
        for &Atom { predicate: symbol, polarity, .. } in circuit.atoms(sentence) {
            elsewhere.entry(symbol).and_modify(|count| *count -= 1);
            occurrences.push(Occurrence {
                sentence,
                symbol,
                is_positive: Some(polarity == Polarity::Positive),
            });
        }
        elsewhere.retain(|_, count| *count > 0);
        occurrences.extend(elsewhere.into_keys().map(|symbol| Occurrence {
            sentence,
            symbol,
            is_positive: None,
        }));
    }
    occurrences
}

/// What is known of a symbol. The counts are of the formulas that have not been dropped.
#[derive(Clone, Default)]
struct Symbol {
    occurrences: u32,
    /// By polarity: how many of those are the heads of atoms.
    heads: [u32; 2],
    atoms: Vec<Atom>,
    definitions: Vec<SentenceId>,
    /// Whether it is pure, and has been given its constant.
    is_constant: bool,
    is_queued: bool,
}

struct Pruner<'a> {
    problem: &'a HigherOrder,
    signature: &'a Signature,
    options: &'a Options,
    frozen: FxHashSet<SymbolId>,
    standings: Vec<Standing>,
    symbols: Vec<Symbol>,
    queue: VecDeque<SymbolId>,
    circuit: Circuit,
    mentions: Mentions<'a>,
    edits: Vec<FormulaEdit>,
}

impl<'a> Pruner<'a> {
    fn new(input: &'a Input, problem: &'a HigherOrder, options: &'a Options) -> Self {
        let signature = &input.store.signature;
        let mut pruner = Self {
            problem,
            signature,
            options,
            frozen: input.store.predicates_named(&options.freeze),
            standings: Vec::new(),
            symbols: vec![Symbol { is_queued: true, ..Symbol::default() }; signature.count()],
            queue: signature.symbols().collect(),
            circuit: Circuit::default(),
            mentions: Mentions::new(input, problem, options),
            edits: Vec::new(),
        };
        input.sentences.iter().for_each(|sentence| pruner.add(sentence.role));
        for introduction in &problem.introductions {
            pruner.standings[introduction.0 as usize] = Standing::Introduction;
        }
        pruner
    }

    /// Counts the formula of the next sentence, which has `role`.
    fn add(&mut self, role: Role) {
        let sentence = SentenceId(self.standings.len() as u32);
        let formula = self.problem.formulas[sentence.0 as usize];
        self.standings.push(match role {
            Role::Conjecture | Role::Question | Role::NegatedConjecture => Standing::Goal,
            _ if self.options.keeps(role) => Standing::Kept,
            _ => Standing::Open,
        });

        for symbol in self.problem.symbols(formula) {
            self.symbols[symbol.index()].occurrences += 1;
        }
        for symbol in definition::defined_by(self.problem, formula) {
            self.symbols[symbol.index()].definitions.push(sentence);
        }

        self.circuit.add(self.problem, formula.root, Polarity::of(role));
        for &atom in self.circuit.atoms(sentence) {
            let predicate = &mut self.symbols[atom.predicate.index()];
            predicate.heads[atom.polarity as usize] += 1;
            predicate.atoms.push(atom);
        }
    }

    fn look_at(&mut self, id: SymbolId) {
        let symbol = &mut self.symbols[id.index()];
        symbol.is_queued = false;
        if self.signature.kind(id) != Kind::User || self.frozen.contains(&id) {
            return;
        }

        if self.options.runs(Pass::Ppe) && symbol.heads.contains(&symbol.occurrences) {
            self.make_constant(id);
        } else if self.options.runs(Pass::Ude) && symbol.occurrences == 1 {
            self.drop_definition(id);
        }
    }

    /// Gives the pure `predicate` its constant, and drops the formulas that this makes true.
    fn make_constant(&mut self, predicate: SymbolId) {
        let symbol = &mut self.symbols[predicate.index()];
        symbol.is_constant = true;
        let atoms = std::mem::take(&mut symbol.atoms);

        for Atom { sentence, gate, .. } in atoms {
            self.circuit.satisfy(gate);
            if self.circuit.is_satisfied(sentence) && self.may_go(sentence) {
                let mut pure: Vec<_> =
                    self.circuit.atoms(sentence).iter().map(|it| it.predicate).collect();
                pure.retain(|predicate| self.symbols[predicate.index()].is_constant);
                pure.sort_unstable();
                pure.dedup();
                self.edits.extend(pure.into_iter().map(|it| FormulaEdit::Pure(sentence, it)));
                self.remove(sentence);
            }
        }
    }

    /// `symbol` occurs just once. If that is as the head of a definition, the definition goes.
    fn drop_definition(&mut self, symbol: SymbolId) {
        for sentence in std::mem::take(&mut self.symbols[symbol.index()].definitions) {
            if self.may_go(sentence) {
                self.edits.push(FormulaEdit::Unused(sentence, symbol));
                self.remove(sentence);
            }
        }
    }

    /// Asks whether `sentence` may go, which the caller must then see to. What must stay mentioned
    /// now always must, so each sentence is asked about once.
    fn may_go(&mut self, sentence: SentenceId) -> bool {
        let index = sentence.0 as usize;
        if self.standings[index] != Standing::Open {
            return false;
        }
        let goes = self.mentions.lets_go(sentence);
        self.standings[index] = if goes { Standing::Dropped } else { Standing::NeededMention };
        goes
    }

    /// Takes the occurrences in `sentence` off the counts.
    fn remove(&mut self, sentence: SentenceId) {
        self.edits.push(FormulaEdit::Removed(sentence));
        for atom in self.circuit.atoms(sentence) {
            self.symbols[atom.predicate.index()].heads[atom.polarity as usize] -= 1;
        }
        for id in self.problem.symbols(self.problem.formulas[sentence.0 as usize]) {
            let symbol = &mut self.symbols[id.index()];
            symbol.occurrences -= 1;
            if !std::mem::replace(&mut symbol.is_queued, true) {
                self.queue.push_back(id);
            }
        }
    }

    /// Notes which of the formulas that stay would be definitions, for `explain`.
    fn note_used_definitions(&mut self) {
        for (id, symbol) in self.signature.symbols().zip(&self.symbols) {
            for definition in symbol.definitions.iter().filter(|_| symbol.occurrences > 1) {
                if let standing @ Standing::Open = &mut self.standings[definition.0 as usize] {
                    *standing = Standing::Defines(id);
                }
            }
        }
    }

    /// The symbols and sorts that the formulas that are left have no need of.
    fn unused_declarations(&mut self) -> FxHashSet<Subject> {
        let mut unused = FxHashSet::default();
        let formulas = self.problem.formulas.iter().zip(&self.standings);
        let left = formulas.filter(|&(_, &standing)| standing != Standing::Dropped);
        let mut trees = Vec::from_iter(left.map(|(&formula, _)| formula));

        for symbol in self.signature.symbols() {
            if self.symbols[symbol.index()].occurrences > 0
                || self.frozen.contains(&symbol)
                || self.mentions.is_polymorphic && self.mentions.is_shown_by(symbol)
            {
                trees.extend(self.problem.type_of(symbol));
            } else {
                unused.insert(Subject::Symbol(symbol));
            }
        }

        let mut is_used = vec![self.mentions.is_polymorphic; self.signature.sorts().count()];
        for sort in trees.into_iter().flat_map(|tree| self.problem.sorts(tree)) {
            is_used[sort.index()] = true;
        }
        unused.extend(self.signature.sorts().filter(|it| !is_used[it.index()]).map(Subject::Sort));
        unused
    }
}
