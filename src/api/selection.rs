//! The axioms that are most likely to matter to a problem's goals.

use std::io::{self, BufWriter, Write};

use super::{Problem, Statement, names};
use crate::select::{self, AxiomIndex, Method, Ranking};
use crate::tptp::{Error, StatementId};

/// Makes [`Selection`]s from a [`Problem`], as `tptp-bce select` does. Keep it to make several.
///
/// ```
/// use tptp_bce::{Method, Options, Problem};
///
/// let text = "fof(sky,axiom,blue(sky)). fof(fact,axiom,man(socrates)).
///             fof(rule,axiom,![X]: (man(X) => mortal(X))). fof(goal,conjecture,mortal(socrates)).";
/// let problem = Problem::read(text.as_bytes(), &[])?;
/// let selection = problem.selector()?.select(Method::Rank, 2);
/// assert_eq!(selection.axioms().map(|it| it.statement.name()).collect::<Vec<_>>(), ["fact", "rule"]);
/// selection.to_problem()?.reduce(&Options::default())?.write(std::io::stdout())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Selector<'a> {
    problem: &'a Problem,
    index: AxiomIndex<'a>,
}

/// The goals of a problem and some of its axioms. A proof of it is one of the problem, but a model
/// of it shows nothing.
#[derive(Clone, Debug)]
pub struct Selection<'a> {
    problem: &'a Problem,
    goals: Vec<StatementId>,
    ranking: Ranking,
}

/// An axiom of a [`Selection`], and why it is there.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RankedAxiom<'a> {
    /// The axiom.
    pub statement: Statement<'a>,
    /// The symbols and sorts that brought it in, the weightiest first. There are none if no chain of
    /// symbols leads to it from a goal.
    pub symbols: Vec<String>,
}

impl Problem {
    /// Prepares to select axioms for its goals. Those are its conjectures, questions and negated
    /// conjectures, or failing those its hypotheses.
    ///
    /// It fails if there are neither.
    pub fn selector(&self) -> Result<Selector<'_>, Error> {
        let index = AxiomIndex::new(&self.catalogue);
        if index.goals().is_empty() {
            return Err(Error::new(
                "there is no goal to select axioms for: the problem has no conjecture, question, \
                 negated conjecture or hypothesis",
            ));
        }
        Ok(Selector { problem: self, index })
    }
}

impl<'a> Selector<'a> {
    /// The `top` axioms that `method` ranks best, or all if there are fewer. A larger selection
    /// starts with the axioms of a smaller one.
    pub fn select(&self, method: Method, top: usize) -> Selection<'a> {
        let goals = self.index.goals().to_vec();
        let ranking = select::best(&self.index, &goals, method, top);
        Selection { problem: self.problem, goals, ranking }
    }
}

impl<'a> Selection<'a> {
    /// Its axioms, best first.
    pub fn axioms(&self) -> impl ExactSizeIterator<Item = RankedAxiom<'a>> {
        self.ranking.axioms().iter().enumerate().map(|(place, &statement)| RankedAxiom {
            statement: Statement { problem: self.problem, statement },
            symbols: self.reasons(place).map(|word| names::unquoted(&word)).collect(),
        })
    }

    /// The problem of its goals, its axioms and the declarations that those need, in the order of
    /// the input. Each reduction of that problem says that it is a selection.
    pub fn to_problem(&self) -> Result<Problem, Error> {
        let statements = self.goals.iter().chain(self.ranking.axioms()).copied();
        let mut problem = self.problem.selection(statements, None)?;
        // An answer to it speaks of its own statements.
        problem.catalogue.forget_origins();
        Ok(problem)
    }

    /// Writes each axiom's rank, name and symbols, as `--ranking` does.
    pub fn write_ranking(&self, sink: impl Write) -> io::Result<()> {
        let mut sink = BufWriter::new(sink);
        sink.write_all(b"rank\taxiom\tsymbols\n")?;
        for (place, &axiom) in self.ranking.axioms().iter().enumerate() {
            write!(sink, "{}\t", place + 1)?;
            sink.write_all(self.problem.catalogue.name(axiom))?;
            sink.write_all(b"\t")?;
            sink.write_all(&Vec::from_iter(self.reasons(place)).join(&b' '))?;
            sink.write_all(b"\n")?;
        }
        sink.flush()
    }

    /// What brought in the axiom at `place`, as the input spells it.
    fn reasons(&self, place: usize) -> impl Iterator<Item = Vec<u8>> {
        let Problem { catalogue, input, .. } = self.problem;
        let words = self.ranking.reasons(place).iter();
        words.map(|&word| catalogue.spelling(word, &input.store.signature))
    }
}
