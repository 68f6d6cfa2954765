//! A model as an SMT solver prints it: a list of `define-fun`s, with the domains in comments
//! (cvc5) or in `declare-fun`s (z3).

use std::collections::VecDeque;

use memchr::memmem;
use rustc_hash::FxHashMap;

use super::body::{Body, Context, Definition};
use crate::logic::{Budget, Format, Kind, Signature, SortId, SymbolId};
use crate::model::error::{ModelError, exhausted_at, fault};
use crate::model::run::Run;
use crate::model::structure::{Listed, Structure, Value};
use crate::smtlib::{self, Parsed, without_bars};
use crate::tptp::{Text, brief};

/// Reads the model in `part`, a slice of `text`, of the problem that `run` left.
pub fn read<'a>(
    run: &Run,
    text: &'a Text,
    part: &'a [u8],
    budget: &mut Budget,
) -> Result<Structure, ModelError> {
    let parsed = Parsed::new(text, part)?;
    let mut reader = SolverModelReader::new(run, text);
    reader.list_representatives(&parsed.comments)?;

    let mut definitions = Vec::new();
    for command in parsed.root().members() {
        let (head, operands) = command.application();
        match (head, &operands[..]) {
            (b"define-fun", &[name, parameters, result, body]) => {
                definitions.push(Definition { name: name.text(), parameters, result, body });
            }
            (b"declare-fun", &[element, _, sort]) => reader.list(element.text(), sort.text()),
            // z3 repeats each domain as a formula, and once opened a model with that word.
            (b"declare-sort" | b"forall", _) => {}
            _ if command.text() == b"model" => {}
            _ => {
                let message = "expected `(define-fun NAME (...) SORT BODY)`";
                return Err(fault(text, command.text(), message));
            }
        }
    }
    parsed.root().tokens().for_each(|token| reader.list_if_value(token));

    let by_name = definitions.iter().map(|&definition| (without_bars(definition.name), definition));
    reader.context.definitions = by_name.collect();
    let mut model = Structure::new(&run.store.signature, &reader.listed)?;
    for definition in definitions {
        reader.define(definition, &mut model, budget)?;
    }
    Ok(model)
}

/// What a solver prints for a TPTP name, but for the bars.
///
/// Given TPTP, cvc5 keeps the quotes of a name and replaces each `|` and `\` by `_`. Two names may
/// so become one. It prints symbols in the order of their first occurrence, so the first namesake
/// without a table is the one meant.
fn spelling(name: &[u8], format: Format) -> Vec<u8> {
    if format == Format::Smtlib {
        let mut symbol = Vec::new();
        smtlib::spell(name, "", &mut symbol);
        return without_bars(&symbol).into();
    }
    name.iter().map(|&byte| if matches!(byte, b'|' | b'\\') { b'_' } else { byte }).collect()
}

struct SolverModelReader<'a, 't, 's> {
    signature: &'s Signature,
    context: Context<'t, 'a>,
    listed: Listed<'a>,
    /// The symbols that have no table yet, by their [`spelling`].
    symbols: FxHashMap<Vec<u8>, VecDeque<SymbolId>>,
}

impl<'a, 't, 's> SolverModelReader<'a, 't, 's> {
    fn new(run: &'s Run, text: &'a Text) -> Self {
        let (signature, format) = (&run.store.signature, run.format);
        let individuals = if format == Format::Smtlib { "$i" } else { "$$unsorted" };
        let mut context = Context::new(text);
        context.sorts.insert(individuals.into(), SortId::INDIVIDUAL);
        context.sorts.insert("Bool".into(), SortId::BOOLEAN);
        for sort in signature.sorts().filter(|sort| !sort.is_built_in()) {
            context.sorts.insert(spelling(signature.sort_name(sort).as_bytes(), format), sort);
        }

        // Only in SMT-LIB is a distinct object a constant like any other.
        let is_printed =
            |kind: Kind| kind.is_free() || kind == Kind::Object && format == Format::Smtlib;
        let mut symbols = FxHashMap::<_, VecDeque<_>>::default();
        let in_order = run.kept_symbols().into_iter().chain(signature.symbols());
        for symbol in in_order.filter(|&symbol| is_printed(signature.kind(symbol))) {
            let namesakes = symbols.entry(spelling(signature.name(symbol), format)).or_default();
            if !namesakes.contains(&symbol) {
                namesakes.push_back(symbol);
            }
        }

        let listed = signature.sorts().map(|_| Vec::new()).collect();
        Self { signature, context, listed, symbols }
    }

    /// Makes `element` the next of the sort called `sort`, if it is new and the problem has that.
    fn list(&mut self, element: &'a [u8], sort: &[u8]) {
        let Some(sort) = self.context.sort(sort).filter(|&it| it != SortId::BOOLEAN) else {
            return;
        };
        let names = &mut self.listed[sort.index()];
        self.context.elements.entry(without_bars(element).into()).or_insert_with(|| {
            names.push(element);
            (sort, names.len() as Value - 1)
        });
    }

    /// z3 calls an element `SORT!val!N`, and does not declare those that only a default value needs.
    fn list_if_value(&mut self, token: &'a [u8]) {
        let name = without_bars(token);
        if let Some(end) = memmem::rfind(name, b"!val!")
            && name[end + "!val!".len()..].iter().all(u8::is_ascii_digit)
        {
            self.list(token, &name[..end]);
        }
    }

    /// Reads cvc5's `cardinality of SORT is N`, and after it `rep: (as ELEMENT SORT)` for each
    /// element. Where nothing constrains a sort, its `rep` is a bare name that the tables call
    /// `@SORT_0`.
    fn list_representatives(&mut self, comments: &[&'a [u8]]) -> Result<(), ModelError> {
        let text = self.context.text;
        let mut cardinalities = Vec::new();
        for &comment in comments {
            if let Some(rest) = comment.strip_prefix(b"cardinality of ") {
                let size = rest.rsplit(u8::is_ascii_whitespace).next().unwrap_or(rest);
                cardinalities.push((Parsed::new(text, rest)?.root().text(), size));
            } else if let Some(rest) = comment.strip_prefix(b"rep:") {
                let parsed = Parsed::new(text, rest)?;
                let rep = parsed.root();
                let (element, sort) = match (&rep.members()[..], cardinalities.last()) {
                    ([_, element, sort], _) => (element.text(), sort.text()),
                    (_, Some(&(sort, _))) if !rep.is_list() => (rep.text(), sort),
                    _ => return Err(fault(text, rest, "expected `(as ELEMENT SORT)`")),
                };
                if self.context.elements.contains_key(without_bars(element)) {
                    return Err(fault(text, element, "this element is listed twice"));
                }

                self.list(element, sort);
                let listed = self.context.elements.get(without_bars(element)).copied();
                if let Some(listed) = listed.filter(|_| !rep.is_list()) {
                    self.context.elements.insert([b"@", sort, b"_0"].concat(), listed);
                }
            }
        }

        // On request, cvc5 declares the elements instead.
        let has_representatives = comments.iter().any(|comment| comment.starts_with(b"rep:"));
        for (sort, size) in cardinalities.into_iter().filter(|_| has_representatives) {
            let Some(sort) = self.context.sort(sort) else { continue };
            let count = self.listed[sort.index()].len();
            if size != count.to_string().as_bytes() {
                let message = format!("the `; rep:` lines of this sort list {count} elements");
                return Err(fault(text, size, message));
            }
        }
        Ok(())
    }

    /// Fills the table of the symbol that `definition` is for, if the problem has it.
    fn define(
        &mut self,
        definition: Definition<'t, 'a>,
        model: &mut Structure,
        budget: &mut Budget,
    ) -> Result<(), ModelError> {
        let Definition { name, result, .. } = definition;
        let context = &self.context;
        let Some(namesakes) = self.symbols.get_mut(without_bars(name)) else { return Ok(()) };
        let twice = || fault(context.text, name, "this is defined twice");
        let symbol = namesakes.pop_front().ok_or_else(twice)?;

        let sorts: Vec<_> = self.signature.arguments(symbol).collect();
        let written = context.parameters(definition)?.into_iter().map(|it| it.sort);
        if !written.eq(sorts.iter().copied().map(Some))
            || context.sort(result.text()) != Some(self.signature.result(symbol))
        {
            return Err(ModelError::DoesNotFit(format!("it gives `{}` another type", brief(name))));
        }

        let body = Body::new(context, definition, &sorts, budget)?;
        let steps = body.cost.saturating_mul(model.table(symbol).len());
        budget.spend(steps).map_err(exhausted_at("the definition of", name))?;

        let mut arguments = vec![0; sorts.len()];
        let mut values = Vec::new();
        for place in model.table(symbol) {
            model.entries[place] = body.value(&arguments, &mut values);
            model.advance(&sorts, &mut arguments);
        }
        model.given[symbol.index()] = true;
        Ok(())
    }
}
