//! From the names that a user gives to clauses and input formulas.

use rustc_hash::FxHashSet;

use crate::logic::{ClauseForm, ClauseId, Source, StatementId};
use crate::tptp::printable;

/// A name that no clause and no input formula has.
#[derive(Clone, Debug, thiserror::Error)]
#[error("no clause or formula is called `{name}`{}", suggest(nearest))]
pub struct NoSuchName {
    name: String,
    nearest: Vec<String>,
}

fn suggest(nearest: &[String]) -> String {
    match nearest {
        [] => String::new(),
        names => format!("; the nearest names: {}", names.join(", ")),
    }
}

/// What an account is about, without repeats.
#[derive(Default)]
pub struct Selection {
    pub formulas: Vec<StatementId>,
    pub clauses: Vec<ClauseId>,
}

impl Selection {
    /// The formulas that `ppe` or `ude` changed.
    pub fn edited(form: &ClauseForm) -> Self {
        let formulas = form.edits.iter().map(|edit| edit.statement()).collect();
        Self { formulas: without_repeats(formulas), clauses: Vec::new() }
    }

    /// Every formula and clause that has one of `names`, and the clauses of those formulas.
    pub fn named(form: &ClauseForm, names: &[String]) -> Result<Self, NoSuchName> {
        let Self { mut formulas, mut clauses } = Self::default();
        for name in names {
            let is_it = |other: &[u8]| unquoted(other) == unquoted(name.as_bytes());
            let is_named = |&statement: &StatementId| is_it(form.statement_name(statement));
            let own: Vec<_> = (form.clauses.ids())
                .filter(|&id| is_it(form.name(id)) || form.statements_of(id).iter().any(is_named))
                .collect();
            let statements = (0..form.statement_names.count() as u32).map(StatementId);
            let mut statements: Vec<_> = statements.filter(is_named).collect();
            if own.is_empty() && statements.is_empty() {
                return Err(NoSuchName {
                    name: printable(name.as_bytes()),
                    nearest: nearest(form, name),
                });
            }
            // An input clause says all there is to say about the statement that it is.
            let spoken_for = own.iter().filter_map(|clause| match form.sources[clause.index()] {
                Source::Input(statement) => Some(statement.0),
                _ => None,
            });
            let spoken_for: FxHashSet<_> = spoken_for.collect();
            statements.retain(|statement| !spoken_for.contains(&statement.0));
            formulas.extend(statements);
            clauses.extend(own);
        }
        let mut seen = FxHashSet::default();
        clauses.retain(|&clause| seen.insert(clause));
        Ok(Self { formulas: without_repeats(formulas), clauses })
    }
}

fn without_repeats(mut statements: Vec<StatementId>) -> Vec<StatementId> {
    statements.sort_unstable();
    statements.dedup();
    statements
}

/// A shell takes the quotes off `'a name'`, so they are optional.
fn unquoted(name: &[u8]) -> &[u8] {
    name.strip_prefix(b"'").and_then(|name| name.strip_suffix(b"'")).unwrap_or(name)
}

fn nearest(form: &ClauseForm, name: &str) -> Vec<String> {
    const SUGGESTIONS: usize = 3;
    // Edit distance is quadratic, and the start of a name is enough to go by.
    let start = |name: &[u8]| printable(&name[..name.len().min(100)]).to_lowercase();
    let wanted = start(name.as_bytes());
    let known = form.statement_names.iter().chain(form.names.iter());
    let mut known: Vec<_> =
        known.map(|other| (strsim::osa_distance(&wanted, &start(other)), other)).collect();
    known.sort_unstable();
    known.dedup();
    known.iter().take(SUGGESTIONS).map(|(_, other)| printable(other)).collect()
}
