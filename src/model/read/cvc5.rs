//! A model as cvc5 prints it: a list of `define-fun`s, with the domains in comments.
//!
//! cvc5 keeps the quotes of a TPTP name, puts it between bars, and replaces each `|` and `\` by `_`.
//! Two names may so become one. It prints symbols in the order of their first occurrence, which is
//! that of the signature, so the first namesake without a table is the one meant.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::body::{Body, Elements};
use super::expression::{Expression, Parsed};
use super::fault;
use crate::logic::{Signature, SortId, SymbolId};
use crate::model::ModelError;
use crate::model::budget::Budget;
use crate::model::structure::{Listed, Structure, Value};
use crate::tptp::Text;
use crate::tptp::brief;

struct Reader<'a, 's> {
    signature: &'s Signature,
    text: &'a Text,
    /// By `spelling`, as are the symbols that have no table yet.
    sorts: FxHashMap<Vec<u8>, SortId>,
    symbols: FxHashMap<Vec<u8>, VecDeque<SymbolId>>,
    elements: Elements,
}

pub fn read<'a>(
    signature: &Signature,
    text: &'a Text,
    part: &'a [u8],
    budget: &mut Budget,
) -> Result<Structure<'a>, ModelError> {
    let parsed = Parsed::new(text, part)?;
    let mut reader = Reader::new(signature, text);
    let mut model = Structure::new(signature, reader.domains(&parsed.comments)?)?;
    for command in parsed.root().members() {
        match command.members()[..] {
            [head, name, parameters, result, body] if head.text() == b"define-fun" => {
                reader.define([name, parameters, result, body], &mut model, budget)?;
            }
            [head, ..] if head.text() == b"declare-sort" => {}
            _ => {
                return Err(fault(
                    text,
                    command.text(),
                    "expected `(define-fun NAME (...) SORT BODY)`",
                ));
            }
        }
    }
    Ok(model)
}

/// What cvc5 prints for a TPTP name, but for the bars.
fn spelling(name: &[u8]) -> Vec<u8> {
    name.iter().map(|&byte| if matches!(byte, b'|' | b'\\') { b'_' } else { byte }).collect()
}

fn without_bars(atom: &[u8]) -> &[u8] {
    match atom {
        [b'|', inner @ .., b'|'] => inner,
        _ => atom,
    }
}

impl<'a, 's> Reader<'a, 's> {
    fn new(signature: &'s Signature, text: &'a Text) -> Self {
        let declared = signature.sorts().filter(|sort| !sort.is_built_in());
        let declared = declared.map(|sort| (spelling(signature.sort_name(sort).as_bytes()), sort));
        let built_in = [("$$unsorted", SortId::INDIVIDUAL), ("Bool", SortId::BOOLEAN)];
        let sorts = declared.chain(built_in.map(|(name, sort)| (name.into(), sort))).collect();
        let mut symbols = FxHashMap::<_, VecDeque<_>>::default();
        for symbol in signature.symbols().filter(|&symbol| signature.kind(symbol).is_free()) {
            symbols.entry(spelling(signature.name(symbol))).or_default().push_back(symbol);
        }
        Self { signature, text, sorts, symbols, elements: Elements::default() }
    }

    fn sort(&self, name: &[u8]) -> Option<SortId> {
        self.sorts.get(without_bars(name)).copied()
    }

    /// Reads `cardinality of SORT is N`, and after it `rep: (as ELEMENT SORT)` for each element.
    /// Where nothing constrains a sort, its `rep` is a bare name that the tables call `@SORT_0`.
    fn domains(&mut self, comments: &[&'a [u8]]) -> Result<Listed<'a>, ModelError> {
        let mut listed: Listed = self.signature.sorts().map(|_| Vec::new()).collect();
        let (mut cardinalities, mut last_sort) = (Vec::new(), None);
        for &comment in comments {
            if let Some(rest) = comment.strip_prefix(b"cardinality of ") {
                let sort = *last_sort.insert(Parsed::new(self.text, rest)?.root().text());
                let size = rest.rsplit(u8::is_ascii_whitespace).next().unwrap_or(rest);
                cardinalities.extend(self.sort(sort).map(|sort| (sort, size)));
            } else if let Some(rest) = comment.strip_prefix(b"rep:") {
                let parsed = Parsed::new(self.text, rest)?;
                let rep = parsed.root();
                let (element, sort, alias) = match (&rep.members()[..], last_sort) {
                    ([_, element, sort], _) => (element.text(), sort.text(), None),
                    (_, Some(sort)) if !rep.is_list() => {
                        (rep.text(), sort, Some([b"@", sort, b"_0"].concat()))
                    }
                    _ => return Err(fault(self.text, rest, "expected `(as ELEMENT SORT)`")),
                };
                let Some(sort) = self.sort(sort).filter(|&s| s != SortId::BOOLEAN) else {
                    continue;
                };
                let names = &mut listed[sort.index()];
                for name in [element.to_vec()].into_iter().chain(alias) {
                    if self.elements.insert(name, (sort, names.len() as Value)).is_some() {
                        return Err(fault(self.text, element, "this element is listed twice"));
                    }
                }
                names.push(element);
            }
        }
        for (sort, size) in cardinalities {
            let count = listed[sort.index()].len();
            if size != count.to_string().as_bytes() {
                let message = format!("the `; rep:` lines of this sort list {count} elements");
                return Err(fault(self.text, size, message));
            }
        }
        Ok(listed)
    }

    fn define(
        &mut self,
        [name, parameters, result, body]: [Expression<'_, 'a>; 4],
        model: &mut Structure,
        budget: &mut Budget,
    ) -> Result<(), ModelError> {
        let (name, signature) = (name.text(), self.signature);
        let Some(namesakes) = self.symbols.get_mut(without_bars(name)) else { return Ok(()) };
        let symbol =
            namesakes.pop_front().ok_or_else(|| fault(self.text, name, "this is defined twice"))?;
        let (mut names, mut written) = (Vec::new(), Vec::new());
        for parameter in parameters.members() {
            let [name, sort] = parameter.members()[..] else {
                return Err(fault(
                    self.text,
                    parameter.text(),
                    "expected a name and a sort in brackets",
                ));
            };
            names.push(name.text());
            written.push(self.sort(sort.text()));
        }
        let sorts: Vec<_> = signature.arguments(symbol).collect();
        if !written.into_iter().eq(sorts.iter().copied().map(Some))
            || self.sort(result.text()) != Some(signature.result(symbol))
        {
            return Err(ModelError::DoesNotFit(format!("it gives `{}` another type", brief(name))));
        }
        let parameters = names.into_iter().zip(sorts.iter().copied());
        let body =
            Body::new(self.text, &self.elements, parameters, (body, signature.result(symbol)))?;
        let steps = body.cost.saturating_mul(model.table(symbol).len());
        budget.spend(steps).map_err(|spent| spent.at("the definition of", name))?;
        let (mut arguments, mut values) = (vec![0; sorts.len()], Vec::new());
        for place in model.table(symbol) {
            model.entries[place] = body.value(&arguments, &mut values);
            model.advance(&sorts, &mut arguments);
        }
        model.given[symbol.index()] = true;
        Ok(())
    }
}
