//! A structure as TPTP axioms that have it as their only model, up to isomorphism.
//!
//! The formulas are `fof` unless the problem has sorts, and their role is `axiom`, which every
//! prover loads.

use super::ModelError;
use super::run::Clause;
use super::search::Assignment;
use super::structure::Structure;
use crate::logic::{Class, Kind, Signature, SortId, Store, SymbolId};
use crate::tptp::Printer;
use crate::tptp::brief;

const MAX_BYTES: usize = 1 << 30;

struct Writer<'a> {
    signature: &'a Signature,
    model: &'a Structure<'a>,
    /// By sort, the constants that stand for its elements.
    elements: Vec<Vec<String>>,
    keyword: &'static str,
    formulas: usize,
    out: String,
}

pub fn model(signature: &Signature, model: &Structure) -> Result<Vec<u8>, ModelError> {
    let has_domain = |sort: &SortId| *sort == SortId::INDIVIDUAL || !sort.is_built_in();
    let mut fresh = (1_usize..)
        .map(|number| format!("elem{number}"))
        .filter(|name| !signature.is_taken(name.as_bytes()));
    let size = |sort| if has_domain(&sort) { model.size(sort) } else { 0 };
    let elements = signature.sorts().map(|s| fresh.by_ref().take(size(s)).collect()).collect();
    let typed = signature.sorts().any(|sort| !sort.is_built_in());
    let keyword = if typed { "tff" } else { "fof" };
    let out = "% SZS output start FiniteModel\n".into();
    let mut writer = Writer { signature, model, elements, keyword, formulas: 0, out };
    if typed {
        writer.declarations();
    }
    for sort in signature.sorts().filter(has_domain) {
        writer.domain(sort)?;
    }
    for symbol in signature.symbols().filter(|&symbol| !model.table(symbol).is_empty()) {
        writer.table(symbol)?;
    }
    Ok((writer.out + "% SZS output end FiniteModel\n").into_bytes())
}

impl Writer<'_> {
    fn open(&mut self, keyword: &str, stem: &str, role: &str) {
        self.formulas += 1;
        self.out += &format!("{keyword}({stem}_{},{role},", self.formulas);
    }

    fn declare(&mut self, name: &str, declared: &str) {
        self.open("tff", "type", "type");
        self.out += &format!("{name}: {declared}).\n");
    }

    fn declarations(&mut self) {
        let signature = self.signature;
        for sort in signature.sorts() {
            if !sort.is_built_in() {
                self.declare(&signature.sort_name(sort), "$tType");
            }
            for element in self.elements[sort.index()].clone() {
                self.declare(&element, &signature.sort_name(sort));
            }
        }
        for symbol in signature.symbols().filter(|&symbol| signature.kind(symbol).is_free()) {
            self.declare(&signature.display(symbol), &signature.type_of(symbol));
        }
    }

    fn conjunct(&mut self, is_first: bool, text: &str) -> Result<(), ModelError> {
        if self.out.len() + text.len() > MAX_BYTES {
            return Err(ModelError::Limit("the model's text passes the limit of 1 GiB".into()));
        }
        self.out += if is_first { "\n    " } else { "\n  & " };
        self.out += text;
        Ok(())
    }

    fn domain(&mut self, sort: SortId) -> Result<(), ModelError> {
        let elements = self.elements[sort.index()].clone();
        let cases: Vec<_> = elements.iter().map(|element| format!("X = {element}")).collect();
        let binder = match self.keyword {
            "tff" => format!("X:{}", self.signature.sort_name(sort)),
            _ => "X".into(),
        };
        self.open(self.keyword, "domain", "axiom");
        self.out += &format!("![{binder}]: ({})).\n", cases.join(" | "));
        if elements.len() > 1 {
            self.open(self.keyword, "distinct", "axiom");
            for (position, right) in elements.iter().enumerate() {
                for left in &elements[..position] {
                    self.conjunct(position == 1, &format!("{left} != {right}"))?;
                }
            }
            self.out += ").\n";
        }
        Ok(())
    }

    fn table(&mut self, symbol: SymbolId) -> Result<(), ModelError> {
        let Self { signature, model, .. } = *self;
        // In `tff` an untyped number would be read as typed.
        let keyword = if signature.kind(symbol) == Kind::Object { "fof" } else { self.keyword };
        let class = signature.class(symbol);
        self.open(
            keyword,
            if class == Class::Predicate { "predicate" } else { "function" },
            "axiom",
        );
        let sorts: Vec<_> = signature.arguments(symbol).collect();
        let mut arguments = vec![0; sorts.len()];
        for (row, &value) in model.entries[model.table(symbol)].iter().enumerate() {
            let element = |sort: SortId, value| &*self.elements[sort.index()][value as usize];
            let mut entry = signature.display(symbol).into_owned();
            if !sorts.is_empty() {
                let names: Vec<_> =
                    sorts.iter().zip(&arguments).map(|(&s, &v)| element(s, v)).collect();
                entry += &format!("({})", names.join(","));
            }
            match class {
                Class::Function => entry.extend([" = ", element(signature.result(symbol), value)]),
                Class::Predicate if value == 0 => entry.insert(0, '~'),
                Class::Predicate => {}
            }
            if sorts.is_empty() {
                self.out += &entry;
            } else {
                self.conjunct(row == 0, &entry)?;
            }
            model.advance(&sorts, &mut arguments);
        }
        self.out += ").\n";
        Ok(())
    }
}

/// Says, in the prover's names for the elements, where `clause` is false.
pub fn false_instance(
    store: &Store,
    clause: &Clause,
    assignment: &Assignment,
    model: &Structure,
) -> String {
    let mut printer = Printer::new(store);
    printer.disjunction(&clause.literals);
    let (name, literals) = (brief(clause.name), brief(&printer.out));
    let mut assignment = assignment.clone();
    assignment.sort_by_key(|&(variable, _)| store.terms.number(variable));
    let binding = |&(variable, value)| {
        let element = model.name(store.terms.sort(variable), value);
        format!("X{} = {element}", store.terms.number(variable))
    };
    let bindings = assignment.iter().map(binding).collect::<Vec<_>>().join(", ");
    let at = if bindings.is_empty() { "" } else { " for " };
    format!("the clause `{name}`, {literals}, is false{at}{}", brief(bindings.as_bytes()))
}
