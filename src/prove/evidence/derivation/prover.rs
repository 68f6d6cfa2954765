//! A prover's steps, brought from the plain names that it was given to those of the input.

use rustc_hash::{FxHashMap, FxHashSet};

use super::refutation::{Line, Refutation, text};
use crate::driver::evidence;
use crate::logic::Signature;
use crate::logic::name::canonical;
use crate::prove::file::File;
use crate::prove::given::{Origin, spellings_in};
use crate::prove::schedule::Content;
use crate::tptp::{General, Outline, StatementId, outlines, tokens};

/// Adds the refutation of `file` that a prover's `output` has, and gives the name of its last line.
/// There is none unless every step can be read, and every leaf is a formula of the file.
pub(super) fn continue_with(
    refutation: &mut Refutation,
    file: &File,
    output: &[u8],
) -> Option<String> {
    let mut steps = Steps::new(refutation, file)?;
    let mut root = None;
    for outline in outlines(evidence::proof(output)?).filter(|it| !it.text.is_empty()) {
        if outline.role() == b"type" {
            steps.declare(&outline);
            continue;
        }
        let name = steps.add(&outline)?;
        let mut words = tokens(outline.formula()).filter(|(it, _)| !matches!(*it, b"(" | b")"));
        if words.all(|(word, _)| word == b"$false") {
            root = Some(name.clone());
        }
        steps.names.insert(text(outline.name()), name);
    }
    root
}

struct Steps<'a, 'r> {
    refutation: &'r mut Refutation<'a>,
    file: &'r File,
    /// Our name for each of the prover's lines.
    names: FxHashMap<String, String>,
    /// Our spelling of each symbol and sort that the prover was given.
    given: FxHashMap<String, String>,
    /// The names that the prover's own symbols must not have.
    taken: [&'r Signature; 2],
    /// Those of its own that a formula has had so far.
    introduced: FxHashSet<String>,
}

impl<'a: 'r, 'r> Steps<'a, 'r> {
    fn new(refutation: &'r mut Refutation<'a>, file: &'r File) -> Option<Self> {
        let File { subject, given, .. } = file;
        let of_input = &refutation.task.problem.input().store;
        let (store, given) = match (subject.content, &subject.reduction) {
            (Content::Clauses, Some(reduction)) => {
                (&reduction.form.store, FxHashMap::from_iter(spellings_in(&reduction.form.store)))
            }
            // What the reader has invented is defined only in the derivation of the clauses.
            _ if !subject.problem.input().store.invented.is_empty() => return None,
            _ => {
                let catalogue = subject.problem.catalogue();
                refutation.declare(&Vec::from_iter(catalogue.ids().map(|it| catalogue.origin(it))));
                let words = given.legend.words().map(|(name, word)| (name.clone(), word.clone()));
                (of_input, words.collect())
            }
        };
        Some(Self {
            refutation,
            file,
            names: FxHashMap::default(),
            given,
            taken: [&of_input.signature, &store.signature],
            introduced: FxHashSet::default(),
        })
    }

    /// Adds a declaration, if it is of a symbol of the prover's own.
    fn declare(&mut self, outline: &Outline) {
        if symbols(outline.formula()).next().is_some_and(|it| !self.given.contains_key(&it)) {
            self.refutation.add(self.line(outline));
        }
    }

    /// Adds a step, unless a line says the same already. The name is that of either.
    fn add(&mut self, outline: &Outline) -> Option<String> {
        let source = outline.source()?;
        match (source.head, &source.arguments[..]) {
            (b"file", [_, name]) => self.leaf(outline, name.head),
            (b"introduced", [kind, ..]) => Some(self.introduce(outline, &text(kind.head))),
            (b"inference", _) => {
                let mut parents = Vec::new();
                let source = Some(self.inference(&source, &mut parents)?);
                let line = self.line(outline);
                let role =
                    if line.role == "negated_conjecture" { line.role } else { "plain".into() };
                self.new_symbols(outline);
                Some(self.refutation.add(Line { role, source, parents, ..line }))
            }
            (parent, _) => self.names.get(&text(parent)).cloned(),
        }
    }

    /// The line that stands for the formula which the prover was given under `name`.
    fn leaf(&mut self, outline: &Outline, name: &[u8]) -> Option<String> {
        let File { subject, given, .. } = self.file;
        let catalogue = subject.problem.catalogue();
        let statement_of = |sentence| catalogue.origin(catalogue.statement_of(sentence));
        match given.legend.origin(canonical(name))? {
            Origin::Clause(clause) => Some(text(subject.reduction.as_ref()?.form.name(clause))),
            Origin::Sentence(sentence) => Some(self.refutation.cite(statement_of(sentence))),
            Origin::Goals => {
                let goals: Vec<StatementId> = subject.goals().map(statement_of).collect();
                Some(self.refutation.conjoin(&goals)?.0)
            }
            Origin::Translation => Some(self.introduce(outline, "definition")),
        }
    }

    /// Adds a line that has no parent, in the form that checkers know. It defines the symbols that are
    /// new in it. With none it is valid, as are an axiom of arithmetic and that two objects differ.
    fn introduce(&mut self, outline: &Outline, kind: &str) -> String {
        let new = self.new_symbols(outline).join(",");
        let (role, source) = match kind {
            _ if kind.contains("choice") => ("plain", "introduced(choice_axiom,[],[])".into()),
            _ if new.is_empty() => ("plain", "introduced(tautology,[],[])".into()),
            _ => (
                "definition",
                format!("introduced(definition,[new_symbols(definition,[{new}])],[])"),
            ),
        };
        self.refutation.add(Line { role: role.into(), source: Some(source), ..self.line(outline) })
    }

    /// The prover's own symbols that occur in `outline` for the first time.
    fn new_symbols(&mut self, outline: &Outline) -> Vec<String> {
        let own = symbols(outline.formula()).filter(|it| !self.given.contains_key(it));
        let new = Vec::from_iter(own.filter(|it| self.introduced.insert(it.clone())));
        new.iter().map(|symbol| self.spelling(symbol)).collect()
    }

    /// The text of an inference `record`, or of one of its parents. Their names are added to `parents`.
    fn inference(&self, record: &General, parents: &mut Vec<String>) -> Option<String> {
        let (b"inference", [rule, details, premises]) = (record.head, &record.arguments[..]) else {
            let name = self.names.get(&text(record.head))?;
            parents.push(name.clone());
            return Some(name.clone());
        };

        // Vampire gives a status only to the steps that are no consequences.
        let has_status = details.arguments.iter().any(|detail| detail.head == b"status");
        let status = (!has_status).then(|| "status(thm)".to_owned());
        let details = status.into_iter().chain(details.arguments.iter().map(|it| self.detail(it)));
        let premises = premises.arguments.iter().map(|premise| self.inference(premise, parents));
        let premises = premises.collect::<Option<Vec<_>>>()?.join(",");
        Some(format!("inference({rule},[{}],[{premises}])", Vec::from_iter(details).join(",")))
    }

    /// The symbols in a `detail` of an inference are in its last argument.
    fn detail(&self, detail: &General) -> String {
        match &detail.arguments[..] {
            [first, terms] => {
                format!(
                    "{}({first},{})",
                    text(detail.head),
                    self.respelt(terms.to_string().as_bytes())
                )
            }
            _ => detail.to_string(),
        }
    }

    /// `outline` in our symbols, with no name and no source.
    fn line(&self, outline: &Outline) -> Line {
        Line { name: String::new(), formula: self.respelt(outline.formula()), ..Line::of(outline) }
    }

    /// `formula` in our symbols, on one line.
    fn respelt(&self, formula: &[u8]) -> String {
        let mut out = String::new();
        let mut before = formula;
        for (token, after) in tokens(formula) {
            let has_blank = before.len() > token.len() + after.len();
            out.extend((has_blank && !out.ends_with('(') && token != b")").then_some(' '));
            out += &if is_symbol(token) { self.spelling(&text(token)) } else { text(token) };
            before = after;
        }
        out
    }

    /// A symbol of the prover's own keeps its name, unless the input or our clauses have that.
    fn spelling(&self, symbol: &str) -> String {
        if let Some(spelling) = self.given.get(symbol) {
            return spelling.clone();
        }
        let mut name = symbol.to_owned();
        while self.taken.iter().any(|signature| signature.is_taken(name.as_bytes())) {
            name.push('_');
        }
        name
    }
}

fn is_symbol(token: &[u8]) -> bool {
    token[0].is_ascii_lowercase()
}

/// The symbols and sorts of `formula` that are not built in.
fn symbols(formula: &[u8]) -> impl Iterator<Item = String> {
    tokens(formula).filter(|(token, _)| is_symbol(token)).map(|(token, _)| text(token))
}
