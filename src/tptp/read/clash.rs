//! Names that TPTP keeps apart, but that provers confuse or refuse. One of each pair is renamed.

use std::fmt::Display;

use super::invent::free_name;
use super::parser::Parser;
use crate::logic::name::lengthen;
use crate::logic::{Class, Kind, Signature, SymbolId};

impl Parser {
    /// Ends all clashes, and gives the names that were given up.
    pub fn end_clashes(&mut self) -> Vec<Box<[u8]>> {
        self.rename_overloaded();
        if !self.keeps_lookalikes {
            self.rename_lookalikes();
        }
        let mut given_up = self.rename_sorts();

        given_up.extend(self.input.store.renamed.iter().map(|(_, name)| name.clone()));
        given_up
    }

    /// Provers refuse a name with two arities, or one that is both a predicate and a function.
    fn rename_overloaded(&mut self) {
        for (symbol, other) in std::mem::take(&mut self.overloaded) {
            let signature = &self.input.store.signature;
            let old = signature.display(symbol).into_owned();
            let first = describe(signature, other);
            let second = describe(signature, symbol);

            let new = self.rename(symbol, &lengthened(&old, signature.arity(symbol)));
            self.warnings.push(format!(
                "`{old}` is both {first} and {second}; the second is printed as `{new}`"
            ));
        }
    }

    /// E and SPASS drop the quotes of a name. They then take `'1'` for the number, `'"a"'` for the
    /// distinct object, and `'$true'` for the truth value. Other provers refuse a `$name` that they lack.
    fn rename_lookalikes(&mut self) {
        let signature = &self.input.store.signature;
        let is_lookalike = |symbol| match signature.name(symbol) {
            [b'\'', b'$', ..] | [b'$', ..] => true,
            [b'\'', inner @ .., b'\''] => signature
                .find(inner, |other| !matches!(signature.kind(other), Kind::User | Kind::Equality))
                .is_some(),
            _ => false,
        };
        let lookalikes: Vec<_> = signature
            .symbols()
            .filter(|&it| signature.kind(it) == Kind::User && is_lookalike(it))
            .collect();

        for symbol in lookalikes {
            let old = self.input.store.signature.display(symbol).into_owned();
            let (wanted, cause) = match old.strip_prefix('$') {
                Some(word) => (format!("dollar_{word}"), "TPTP does not define"),
                None => (format!("'quoted {}", &old[1..]), "some provers drop the quotes of"),
            };
            let new = self.rename(symbol, wanted.as_bytes());
            self.warnings.push(format!("{cause} `{old}`, so it is printed as `{new}`"));
        }
    }

    /// cvc5 refuses a sort and a symbol of one name. The symbol keeps it, as answers may show that.
    fn rename_sorts(&mut self) -> Vec<Box<[u8]>> {
        let signature = &mut self.input.store.signature;
        let mut given_up = Vec::new();
        for sort in signature.sorts().filter(|sort| !sort.is_built_in()) {
            let old = signature.sort_name(sort).into_owned();
            if signature.find(old.as_bytes(), |_| true).is_some() {
                let new = free_name(signature, &lengthened(&old, "type"));
                signature.rename_sort(sort, &new);
                given_up.push(old.as_bytes().into());
                if let Some(catalogue) = &mut self.catalogue {
                    catalogue.note_spelling(sort.into(), old.as_bytes());
                }

                let new = signature.sort_name(sort);
                log::info!("`{old}` is both a sort and a symbol; the sort is printed as `{new}`");
            }
        }
        given_up
    }

    /// Calls `symbol` by `wanted`, or the nearest name that is free, and gives that name.
    fn rename(&mut self, symbol: SymbolId, wanted: &[u8]) -> String {
        let store = &mut self.input.store;
        if let Some(catalogue) = &mut self.catalogue {
            catalogue.note_spelling(symbol.into(), store.signature.name(symbol));
        }
        store.renamed.push((symbol, store.signature.name(symbol).into()));
        store.signature.rename(symbol, &free_name(&store.signature, wanted));
        store.signature.display(symbol).into_owned()
    }
}

/// `name_suffix`, inside the quotes if `name` has them.
fn lengthened(name: &str, suffix: impl Display) -> Vec<u8> {
    let mut name = name.into();
    lengthen(&mut name, format!("_{suffix}").as_bytes());
    name
}

fn describe(signature: &Signature, symbol: SymbolId) -> String {
    let class = if signature.class(symbol) == Class::Predicate { "predicate" } else { "function" };
    format!("a {class} of arity {}", signature.arity(symbol))
}
