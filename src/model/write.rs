//! A structure as TPTP formulas that have it as their only model, up to isomorphism.
//!
//! The formulas are `fof` unless the problem has sorts.

use super::error::ModelError;
use super::structure::{Structure, Value};
use crate::logic::{Class, Kind, Signature, SortId, Store, SymbolId};

const MAX_BYTES: usize = 1 << 30;

/// The form in which a model is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModelFormat {
    /// A formula of role `axiom` for each domain and each symbol, which every prover loads.
    #[default]
    Axioms,
    /// One formula of role `interpretation`, as the TPTP format for interpretations has it.
    Interpretation,
}

pub fn write_model(
    store: &Store,
    model: &Structure,
    format: ModelFormat,
) -> Result<Vec<u8>, ModelError> {
    let signature = &store.signature;
    let is_typed = signature.sorts().any(|sort| !sort.is_built_in());
    let elements = match format {
        ModelFormat::Interpretation if !is_typed => vec![distinct_objects(signature, model)],
        _ => constants(signature, model),
    };
    let out = "% SZS output start FiniteModel\n".into();
    let mut writer = Writer { store, model, elements, is_typed, formulas: 0, out };

    if is_typed {
        writer.declarations();
    }
    match format {
        ModelFormat::Axioms => writer.axioms()?,
        ModelFormat::Interpretation => writer.interpretation()?,
    }
    Ok((writer.out + "% SZS output end FiniteModel\n").into_bytes())
}

fn has_domain(sort: &SortId) -> bool {
    *sort == SortId::INDIVIDUAL || !sort.is_built_in()
}

/// By sort, a new constant for each element.
fn constants(signature: &Signature, model: &Structure) -> Vec<Vec<String>> {
    let names = (1_usize..).map(|number| format!("elem{number}"));
    let mut fresh = names.filter(|name| !signature.is_taken(name.as_bytes()));
    let size = |sort| if has_domain(&sort) { model.size(sort) } else { 0 };
    signature.sorts().map(|sort| fresh.by_ref().take(size(sort)).collect()).collect()
}

/// A distinct object for each element of `$i`. Those of the problem stand for their own values.
fn distinct_objects(signature: &Signature, model: &Structure) -> Vec<String> {
    let names = (1_usize..).map(|number| format!("\"{number}\""));
    let fresh = names.filter(|name| !signature.is_taken(name.as_bytes()));
    let mut elements: Vec<_> = fresh.take(model.size(SortId::INDIVIDUAL)).collect();
    for object in signature.symbols().filter(|&symbol| signature.kind(symbol) == Kind::Object) {
        let value = model.entries[model.table(object).start];
        elements[value as usize] = signature.display(object).into();
    }
    elements
}

struct Writer<'a> {
    store: &'a Store,
    model: &'a Structure,
    /// By sort, the constants that stand for its elements.
    elements: Vec<Vec<String>>,
    is_typed: bool,
    formulas: usize,
    out: String,
}

impl<'a> Writer<'a> {
    fn declarations(&mut self) {
        let signature = &self.store.signature;
        for sort in signature.sorts() {
            if !sort.is_built_in() {
                self.declare(&signature.sort_name(sort), "$tType");
            }
            for element in self.elements[sort.index()].clone() {
                self.declare(&element, &signature.sort_name(sort));
            }
        }

        for symbol in self.symbols() {
            if signature.kind(symbol).is_free() || signature.is_typed(symbol) {
                self.declare(&signature.display(symbol), &self.store.type_of(symbol));
            }
        }
    }

    fn declare(&mut self, name: &str, declared: &str) {
        self.open("tff", "type", "type");
        self.out += &format!("{name}: {declared}).\n");
    }

    fn axioms(&mut self) -> Result<(), ModelError> {
        for sort in self.store.signature.sorts().filter(has_domain) {
            self.open(self.keyword(), "domain", "axiom");
            self.out += &format!("{}).\n", self.domain(sort));

            let elements = self.elements[sort.index()].clone();
            if elements.len() > 1 {
                self.open(self.keyword(), "distinct", "axiom");
                for (position, right) in elements.iter().enumerate() {
                    for left in &elements[..position] {
                        let lead = if position == 1 { "\n    " } else { "\n  & " };
                        self.put(lead, &format!("{left} != {right}"))?;
                    }
                }
                self.out += ").\n";
            }
        }

        for symbol in self.symbols() {
            let is_predicate = self.store.signature.class(symbol) == Class::Predicate;
            let keyword = if self.is_untyped_object(symbol) { "fof" } else { self.keyword() };
            self.open(keyword, if is_predicate { "predicate" } else { "function" }, "axiom");
            let first_lead = if self.store.signature.arity(symbol) == 0 { "" } else { "\n    " };
            self.table(symbol, first_lead)?;
            self.out += ").\n";
        }
        Ok(())
    }

    fn interpretation(&mut self) -> Result<(), ModelError> {
        self.open(self.keyword(), "model", "interpretation");
        let mut lead = "\n  ( ";
        for sort in self.store.signature.sorts().filter(has_domain) {
            self.put(lead, &format!("({})", self.domain(sort)))?;
            lead = "\n  & ";

            let elements = &self.elements[sort.index()];
            if self.is_typed && elements.len() > 1 {
                self.put(lead, &format!("$distinct({})", elements.join(",")))?;
            }
        }

        let (objects, others): (Vec<_>, _) =
            self.symbols().partition(|&it| self.is_untyped_object(it));
        for symbol in others {
            self.table(symbol, lead)?;
        }
        self.out += " )).\n";

        // Without sorts, each is the name of its element.
        if self.is_typed {
            for object in objects {
                self.open("fof", "model", "interpretation");
                self.table(object, "")?;
                self.out += ").\n";
            }
        }
        Ok(())
    }

    /// The formula that lists the elements of `sort`.
    fn domain(&self, sort: SortId) -> String {
        let cases: Vec<_> =
            self.elements[sort.index()].iter().map(|it| format!("X = {it}")).collect();
        let cases = cases.join(" | ");
        if self.is_typed {
            format!("![X:{}]: ({cases})", self.store.signature.sort_name(sort))
        } else {
            format!("![X]: ({cases})")
        }
    }

    /// Writes the entries of `symbol` as conjuncts, with `first_lead` before the first.
    fn table(&mut self, symbol: SymbolId, first_lead: &str) -> Result<(), ModelError> {
        let model = self.model;
        let sorts: Vec<_> = self.store.signature.arguments(symbol).collect();
        let mut arguments = vec![0; sorts.len()];
        for (row, &value) in model.entries[model.table(symbol)].iter().enumerate() {
            let lead = if row == 0 { first_lead } else { "\n  & " };
            self.put(lead, &self.entry(symbol, &arguments, value))?;
            model.advance(&sorts, &mut arguments);
        }
        Ok(())
    }

    fn entry(&self, symbol: SymbolId, arguments: &[Value], value: Value) -> String {
        let signature = &self.store.signature;
        let element = |sort: SortId, value| &*self.elements[sort.index()][value as usize];
        let mut entry = signature.display(symbol).into_owned();
        if !arguments.is_empty() {
            let pairs = signature.arguments(symbol).zip(arguments);
            let names: Vec<_> = pairs.map(|(sort, &value)| element(sort, value)).collect();
            entry += &format!("({})", names.join(","));
        }

        match signature.class(symbol) {
            Class::Function => format!("{entry} = {}", element(signature.result(symbol), value)),
            Class::Predicate if value == 0 => format!("~{entry}"),
            Class::Predicate => entry,
        }
    }

    /// The symbols that have a table.
    fn symbols(&self) -> impl Iterator<Item = SymbolId> + use<'a> {
        let model = self.model;
        self.store.signature.symbols().filter(move |&symbol| !model.table(symbol).is_empty())
    }

    /// Whether `symbol` is a distinct object of sort `$i`. It may be an untyped number, which `tff`
    /// would read as typed.
    fn is_untyped_object(&self, symbol: SymbolId) -> bool {
        self.store.signature.kind(symbol) == Kind::Object && !self.store.signature.is_typed(symbol)
    }

    fn keyword(&self) -> &'static str {
        if self.is_typed { "tff" } else { "fof" }
    }

    fn open(&mut self, keyword: &str, stem: &str, role: &str) {
        self.formulas += 1;
        self.out += &format!("{keyword}({stem}_{},{role},", self.formulas);
    }

    fn put(&mut self, lead: &str, conjunct: &str) -> Result<(), ModelError> {
        if self.out.len() + conjunct.len() > MAX_BYTES {
            return Err(ModelError::Limit("the model's text passes the limit of 1 GiB".into()));
        }
        self.out.extend([lead, conjunct]);
        Ok(())
    }
}
