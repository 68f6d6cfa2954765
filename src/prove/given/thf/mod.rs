//! A higher-order problem in THF, with every application, equation and binder bracketed.
//!
//! It needs only `@`, `^`, `!`, `?`, `=` and the usual connectives. All else is said with those, or
//! with one of the [`constants`] of a translation. That takes the [`types`] of the [`terms`], which
//! are checked on the way. No prover's saturation in higher order is believed, so it is enough that
//! each model of the problem gives one of what is written.

mod constants;
mod heads;
mod terms;
mod types;

use std::fmt::Write;

use rustc_hash::FxHashMap;

use self::constants::Constants;
use self::types::{TypeId, Types};
use super::names::{Legend, Origin, sort_name};
use super::{Given, Unwritten, plain_role};
use crate::driver::{Dialect, Syntax};
use crate::logic::{Binder, HigherNode, HigherOrder, Keyword, NodeId, Role, SentenceId, SortId};
use crate::{Error, Problem};

/// Why a formula cannot be written.
enum Fault {
    /// It is ill-typed, as this says.
    IllTyped(String),
    /// It has this, for which there is no translation.
    Untranslatable(&'static str),
}

struct ThfWriter<'a> {
    source: &'a Problem,
    problem: &'a HigherOrder,
    dialect: Dialect,
    types: Types,
    constants: Constants,
    /// The type of each bound variable, and of each symbol and parameter of a `$let`.
    variables: FxHashMap<NodeId, TypeId>,
    /// The language of the statement being written.
    keyword: Keyword,
    legend: Legend,
    out: String,
}

/// Writes these `sentences` of `source`. Several goals become one conjunction.
pub fn write_thf(
    source: &Problem,
    sentences: &[SentenceId],
    dialect: Dialect,
) -> Result<Given, Unwritten> {
    let is_polymorphic = is_polymorphic(source, sentences);
    if is_polymorphic && !dialect.has_polymorphism {
        return Err(Unwritten::Beyond(Unwritten::NO_POLYMORPHISM.into()));
    }

    let mut writer = ThfWriter {
        source,
        problem: formulas_of(source),
        dialect,
        types: Types::new(dialect),
        constants: Constants::new(is_polymorphic),
        variables: FxHashMap::default(),
        keyword: Keyword::Thf,
        legend: Legend::default(),
        out: String::new(),
    };
    let role = |sentence: SentenceId| source.input().sentences[sentence.0 as usize].role;
    let mut formulas = String::new();
    let mut goals = Vec::new();
    for &sentence in sentences {
        let formula = writer.sentence(sentence)?;
        if role(sentence).is_goal() {
            goals.push((sentence, formula));
        } else {
            writer.assert(Origin::Sentence(sentence), role(sentence), &formula, &mut formulas);
        }
    }
    for axiom in writer.constants.axioms(&mut writer.types) {
        writer.assert(Origin::Translation, Role::Axiom, &axiom, &mut formulas);
    }

    let has_question = matches!(goals[..], [(goal, _)] if writer.is_question(goal));
    if !goals.is_empty() {
        let conjunction = Vec::from_iter(goals.into_iter().map(|(_, formula)| formula)).join(" & ");
        let name = writer.legend.name_formula(Origin::Goals);
        let role = if has_question { Role::Question } else { Role::Conjecture };
        _ = writeln!(formulas, "thf({name},{role},{conjunction}).");
    }

    let text = (writer.declarations() + &formulas).into_bytes();
    Ok(Given { text, syntax: Syntax::Tptp, legend: writer.legend, is_exact: false, has_question })
}

/// Whether `sentences`, or the types of their symbols, have a type variable or a type constructor.
pub fn is_polymorphic(source: &Problem, sentences: &[SentenceId]) -> bool {
    let problem = formulas_of(source);
    let signature = &source.input().store.signature;
    let has_kind =
        |tree| problem.sorts(tree).any(|it| it == SortId::TYPE || signature.sort_arity(it) > 0);

    let formulas = sentences.iter().map(|sentence| problem.formulas[sentence.0 as usize]);
    let mut symbols = Vec::from_iter(formulas.clone().flat_map(|it| problem.symbols(it)));
    symbols.sort_unstable();
    symbols.dedup();
    formulas.chain(symbols.into_iter().filter_map(|it| problem.type_of(it))).any(has_kind)
}

fn formulas_of(source: &Problem) -> &HigherOrder {
    source.input().higher_order.as_ref().expect("the problem is in THF")
}

impl ThfWriter<'_> {
    /// The text of the formula of `sentence`, closed.
    fn sentence(&mut self, sentence: SentenceId) -> Result<String, Unwritten> {
        let statement = self.source.catalogue().statement_of(sentence);
        self.keyword = self.source.catalogue().keyword(statement);

        let formula = self.problem.formulas[sentence.0 as usize];
        self.check(formula.root, Types::BOOLEAN).map_err(|fault| match fault {
            Fault::Untranslatable(what) => Unwritten::Beyond(format!("it reads no {what}")),
            Fault::IllTyped(cause) => {
                let name = self.source.statement(statement).written_name();
                Unwritten::Refused(Error::new(format_args!("`{name}` is ill-typed: {cause}")))
            }
        })?;
        let text = std::mem::take(&mut self.out);

        let free = self.problem.nodes(formula).iter().filter_map(|node| match node {
            HigherNode::Free(name) => Some(format!("Y{}: $i", name.index())),
            _ => None,
        });
        let mut free = Vec::from_iter(free);
        free.sort_unstable();
        free.dedup();
        Ok(if free.is_empty() { text } else { format!("(![{}]: {text})", free.join(",")) })
    }

    fn assert(&mut self, origin: Origin, role: Role, formula: &str, out: &mut String) {
        let name = self.legend.name_formula(origin);
        _ = writeln!(out, "thf({name},{},{formula}).", plain_role(role));
    }

    /// Whether `goal` asks for things, and the prover can name them.
    fn is_question(&self, SentenceId(goal): SentenceId) -> bool {
        let top = self.problem[self.problem.formulas[goal as usize].root];
        self.source.input().sentences[goal as usize].role == Role::Question
            && self.dialect.questions.is_some()
            && matches!(top, HigherNode::Bind(Binder::Exists, ..))
    }

    /// The declarations of all sorts and constants that have been written.
    fn declarations(&mut self) -> String {
        let signature = &self.source.input().store.signature;
        let sorts = self.types.unknown_sorts();
        sorts.iter().for_each(|&sort| self.legend.note_sort(self.source, sort));

        let kind = |sort| "$tType > ".repeat(signature.sort_arity(sort)) + "$tType";
        let sorts = sorts.into_iter().map(|sort| format!("{}: {}", sort_name(sort), kind(sort)));
        let typings = sorts.chain(self.constants.typings().iter().cloned()).enumerate();
        typings.map(|(number, typing)| format!("thf(d{number},type,{typing}).\n")).collect()
    }
}
