//! The definitions that lead from a file's formulas to what was read.
//!
//! A leaf must be the file's own text. Where the reader renamed or translated, its formula is a step,
//! which follows from that leaf and from one definition for each symbol of the reader's.

use std::io::{self, Write};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::{Class, Keyword, Role, SortId, Store, SymbolId, TermId};
use crate::tptp::write::Writer;

struct Definition {
    /// The name of its line.
    name: Vec<u8>,
    /// The symbols of the reader's that it has.
    symbols: Vec<SymbolId>,
}

/// The definitions that have been written.
pub(super) struct Definitions<'a> {
    store: &'a Store,
    /// Every symbol that the reader made or renamed.
    by_symbol: FxHashMap<SymbolId, Option<Definition>>,
}

impl<'a> Definitions<'a> {
    /// Defines each symbol that is just another name for something of the input.
    pub fn write_aliases(writer: &mut Writer<'a>) -> io::Result<Self> {
        let store = &writer.form.store;
        let by_symbol = store.invented.iter().map(|&symbol| (symbol, None)).collect();
        let mut definitions = Self { store, by_symbol };

        // The reader makes the two truth values one after the other.
        let values = store.invented.iter().skip_while(|&&symbol| Some(symbol) != store.truth);
        let values = values.copied().zip([&b"$true"[..], b"$false"]);
        let renamed = store.renamed.iter().chain(&store.sorted_objects);
        let aliases = values.chain(renamed.map(|(symbol, name)| (*symbol, &**name)));

        let stem = writer.form.free_stem("alias");
        for (number, (symbol, written)) in (1..).zip(aliases) {
            let name = format!("{stem}{number}");
            write_alias(writer, &name, symbol, &String::from_utf8_lossy(written))?;
            definitions.note(symbol, name.into(), [].into_iter());
        }
        Ok(definitions)
    }

    /// The symbol that an axiom of the reader's with these `atoms` defines, if it defines one. That is
    /// the oldest that has no definition yet.
    pub fn defined_by(&self, atoms: impl Iterator<Item = TermId>) -> Option<SymbolId> {
        self.symbols(atoms).into_iter().find(|symbol| self.by_symbol[symbol].is_none())
    }

    /// Notes that the line `name`, which has `atoms`, defines `symbol`.
    pub fn note(&mut self, symbol: SymbolId, name: Vec<u8>, atoms: impl Iterator<Item = TermId>) {
        let symbols = self.symbols(atoms);
        self.by_symbol.insert(symbol, Some(Definition { name, symbols }));
    }

    /// The names of the definitions that it takes to say `atoms` in the input's symbols.
    pub fn behind(&self, atoms: impl Iterator<Item = TermId>) -> Vec<Vec<u8>> {
        let mut pending = self.symbols(atoms);
        let mut seen = FxHashSet::default();
        let mut names = Vec::new();
        while let Some(symbol) = pending.pop() {
            if let (true, Some(definition)) = (seen.insert(symbol), &self.by_symbol[&symbol]) {
                names.push(definition.name.clone());
                pending.extend(&definition.symbols);
            }
        }
        names.reverse();
        names
    }

    /// The symbols of the reader's in `atoms`, in order.
    fn symbols(&self, atoms: impl Iterator<Item = TermId>) -> Vec<SymbolId> {
        let mut symbols = Vec::new();
        for atom in atoms {
            self.store.terms.each_symbol(atom, |symbol| {
                symbols.extend(self.by_symbol.contains_key(&symbol).then_some(symbol));
            });
        }
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }
}

/// Writes the line `name`, which makes `symbol` mean what the input has `written`.
fn write_alias(writer: &mut Writer, name: &str, symbol: SymbolId, written: &str) -> io::Result<()> {
    let store = &writer.form.store;
    let signature = &store.signature;
    let is_typed = signature.is_typed(symbol);
    let is_truth_value = written.starts_with('$');
    if is_typed && !is_truth_value {
        write!(writer.printer.out, "tff({name}_type,type,{written}: {}", store.type_of(symbol))?;
        writer.close()?;
    }

    let variable = |position: usize| format!("X{position}");
    let binding = |(position, sort): (usize, SortId)| match is_typed {
        true => format!("{}:{}", variable(position), store.sort_text(sort)),
        false => variable(position),
    };
    let bindings = Vec::from_iter(signature.arguments(symbol).enumerate().map(binding)).join(",");
    let variables = Vec::from_iter((0..signature.arity(symbol)).map(variable)).join(",");
    let (quantifier, arguments) = match signature.arity(symbol) {
        0 => Default::default(),
        _ => (format!("![{bindings}]: "), format!("({variables})")),
    };

    let own = signature.display(symbol);
    let is_formula = is_truth_value || signature.class(symbol) == Class::Predicate;
    let sign = if is_formula { "<=>" } else { "=" };
    let keyword = if is_typed { Keyword::Tff } else { Keyword::Fof };
    writer.heading(keyword.word(), name.as_bytes(), Role::Definition.word());
    writer.printer.put(format!("{quantifier}({own}{arguments} {sign} {written}{arguments})"));
    introduce(writer, symbol);
    writer.close()
}

/// Prints the source of the definition of `symbol`.
pub(super) fn introduce(writer: &mut Writer, symbol: SymbolId) {
    let symbol = writer.form.store.signature.display(symbol);
    writer.printer.put(format!(",introduced(definition,[new_symbols(definition,[{symbol}])],[])"));
}
