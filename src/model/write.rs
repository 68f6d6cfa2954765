//! A structure as TPTP formulas that have it as their only model, up to isomorphism.
//!
//! The formulas are `fof` unless the problem has sorts.

use std::fmt;

use super::interpretation::Interpretation;
use super::structure::Value;
use crate::logic::{Class, Kind, SortId, Store, SymbolId};

/// The form in which a model is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModelFormat {
    /// A formula of role `axiom` for each domain and each symbol, which every prover loads.
    #[default]
    Axioms,
    /// One formula of role `interpretation`, as the TPTP format for interpretations has it.
    Interpretation,
    /// Tables for a person.
    Tables,
}

impl fmt::Display for Interpretation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.to_text(ModelFormat::Axioms))
    }
}

impl Interpretation {
    /// The model, written in `format`.
    #[doc(hidden)]
    pub fn to_text(&self, format: ModelFormat) -> String {
        self.written(format, "")
    }

    /// The model as it is shown, with SZS's lines naming the `problem` that it is for.
    #[doc(hidden)]
    pub fn to_text_for(&self, problem: &str) -> String {
        self.written(ModelFormat::Axioms, &format!(" for {problem}"))
    }

    /// `ending` is what SZS's lines end in.
    fn written(&self, format: ModelFormat, ending: &str) -> String {
        let is_typed = self.store.signature.sorts().any(|sort| !sort.is_built_in());
        let elements = match format {
            ModelFormat::Tables => return self.all_tables(),
            ModelFormat::Interpretation if !is_typed => self.distinct_objects(),
            _ => self.fresh_elements(|number| format!("elem{number}")),
        };
        let out = format!("% SZS output start FiniteModel{ending}\n");
        let mut writer =
            ModelWriter { store: &self.store, model: self, elements, is_typed, formulas: 0, out };

        if is_typed {
            writer.declarations();
        }
        if format == ModelFormat::Axioms {
            writer.axioms()
        } else {
            writer.interpretation()
        }
        writer.out + &format!("% SZS output end FiniteModel{ending}\n")
    }

    /// By sort, a `name` for each element that the problem does not have.
    fn fresh_elements(&self, name: impl Fn(usize) -> String) -> Vec<Vec<String>> {
        let is_free = |name: &String| !self.store.signature.is_taken(name.as_bytes());
        self.name_elements((1..).map(name).filter(is_free))
    }

    /// A distinct object for each element of `$i`. Those of the problem stand for their own values.
    fn distinct_objects(&self) -> Vec<Vec<String>> {
        let signature = &self.store.signature;
        let mut elements = self.fresh_elements(|number| format!("\"{number}\""));
        for &object in self.symbols.iter().filter(|&&it| signature.kind(it) == Kind::Object) {
            let value = self.structure.constant(object) as usize;
            elements[SortId::INDIVIDUAL.index()][value] = signature.display(object).into();
        }
        elements
    }
}

struct ModelWriter<'a> {
    store: &'a Store,
    model: &'a Interpretation,
    /// By sort, the constants that stand for its elements.
    elements: Vec<Vec<String>>,
    is_typed: bool,
    formulas: usize,
    out: String,
}

impl<'a> ModelWriter<'a> {
    fn declarations(&mut self) {
        let signature = &self.store.signature;
        for sort in self.model.sorts() {
            if !sort.is_built_in() {
                self.declare(&signature.sort_name(sort), "$tType");
            }
            for element in self.elements[sort.index()].clone() {
                self.declare(&element, &signature.sort_name(sort));
            }
        }

        for symbol in self.symbols() {
            // One name cannot be declared twice, and a symbol that has no sorts needs no declaration.
            let is_overloaded = signature.find(signature.name(symbol), |it| it != symbol).is_some();
            if signature.is_typed(symbol) || signature.kind(symbol).is_free() && !is_overloaded {
                self.declare(&signature.display(symbol), &self.store.type_of(symbol));
            }
        }
    }

    fn declare(&mut self, name: &str, declared: &str) {
        self.open("tff", "type", "type");
        self.out += &format!("{name}: {declared}).\n");
    }

    fn axioms(&mut self) {
        for sort in self.model.sorts() {
            self.open(self.keyword(), "domain", "axiom");
            self.out += &format!("{}).\n", self.domain(sort));

            let elements = self.elements[sort.index()].clone();
            if elements.len() > 1 {
                self.open(self.keyword(), "distinct", "axiom");
                for (position, right) in elements.iter().enumerate() {
                    for left in &elements[..position] {
                        let lead = if position == 1 { "\n    " } else { "\n  & " };
                        self.put(lead, &format!("{left} != {right}"));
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
            self.table(symbol, first_lead);
            self.out += ").\n";
        }
    }

    fn interpretation(&mut self) {
        self.open(self.keyword(), "model", "interpretation");
        let mut lead = "\n  ( ";
        for sort in self.model.sorts() {
            self.put(lead, &format!("({})", self.domain(sort)));
            lead = "\n  & ";

            let elements = &self.elements[sort.index()];
            if self.is_typed && elements.len() > 1 {
                self.put(lead, &format!("$distinct({})", elements.join(",")));
            }
        }

        let (objects, others): (Vec<_>, _) =
            self.symbols().partition(|&it| self.is_untyped_object(it));
        for symbol in others {
            self.table(symbol, lead);
        }
        self.out += " )).\n";

        // Without sorts, each is the name of its element.
        if self.is_typed {
            for object in objects {
                self.open("fof", "model", "interpretation");
                self.table(object, "");
                self.out += ").\n";
            }
        }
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
    fn table(&mut self, symbol: SymbolId, first_lead: &str) {
        let rows = self.model.structure.rows(&self.store.signature, symbol);
        for (row, (arguments, value)) in rows.enumerate() {
            let lead = if row == 0 { first_lead } else { "\n  & " };
            self.put(lead, &self.entry(symbol, &arguments, value));
        }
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
        self.model.symbols.iter().copied()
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

    fn put(&mut self, lead: &str, conjunct: &str) {
        self.out.extend([lead, conjunct]);
    }
}
