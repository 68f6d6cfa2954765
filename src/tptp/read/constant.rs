//! Numbers and distinct objects, and `$distinct`.

use std::borrow::Cow;

use nom::Parser as _;

use super::expression::{Application, Value};
use super::fault::{Failure, Parsed, invalid, past_limit, stated, unsupported};
use super::number;
use super::parser::Parser;
use super::token::{self, after};
use crate::logic::name::is_lower_word;
use crate::logic::{Formula, Keyword, Kind, SortId, Spelling, TermId};
use crate::tptp::brief;

/// How many disequations a problem may need to say that terms differ: those of 2,000 terms.
pub(super) const MAX_DISEQUATIONS: usize = 2_000_000;

impl Parser {
    /// `<defined_term> ::= <number> | <distinct_object>`
    #[inline(never)]
    pub fn defined_term<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, TermId> {
        if input.starts_with(b"\"") {
            let (rest, name) = token::quoted(input)?;
            return Ok((rest, self.object(name)));
        }

        let (rest, written) = self.number(input)?;
        let canonical = number::canonical(&written);
        let (sort, name) = canonical.map_err(|(kind, message)| stated(input, kind, message))?;
        // Outside the typed languages, a number is a distinct object.
        let number = if self.keyword.is_typed() {
            self.constant(&name, sort, Kind::Interpreted)
        } else {
            self.constant(&name, SortId::INDIVIDUAL, Kind::Object)
        };
        Ok((rest, number))
    }

    /// `<number>`, or a negative one as Why3 writes it: `- 1`.
    fn number<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, Cow<'a, [u8]>> {
        match after(input, "-") {
            Some(digits @ [b'0'..=b'9', ..]) if digits.len() + 1 < input.len() => {
                self.spelling = Spelling::Lenient;
                token::number.map(|magnitude| [b"-", magnitude].concat().into()).parse(digits)
            }
            _ => token::number.map(Cow::from).parse(input),
        }
    }

    fn object(&mut self, name: &[u8]) -> TermId {
        match self.sorted_objects.by_name.get(name) {
            None => self.constant(name, SortId::INDIVIDUAL, Kind::Object),
            Some(&symbol) => {
                self.spelling = Spelling::Lenient;
                self.note(symbol);
                TermId::constant(symbol)
            }
        }
    }

    fn constant(&mut self, name: &[u8], sort: SortId, kind: Kind) -> TermId {
        let signature = &mut self.input.store.signature;
        let known = signature.find(name, |id| signature.kind(id) == kind);
        let symbol = known.unwrap_or_else(|| signature.add(name, &[], sort, kind));
        self.note(symbol);
        TermId::constant(symbol)
    }

    /// Gives the distinct object `name` its `sort`, as the declaration at `at` says.
    pub fn declare_object(&mut self, at: &[u8], name: &[u8], sort: SortId) -> Result<(), Failure> {
        let signature = &self.input.store.signature;
        let known = self.sorted_objects.by_name.get(name).copied();
        let known = known.or_else(|| signature.find(name, |_| true));
        match known.map(|symbol| signature.result(symbol)) {
            Some(old) if old == sort => return Ok(()),
            Some(old) => {
                let name = brief(name);
                let old = self.sort_text(old);
                return Err(invalid(at, format_args!("{name} already has the sort {old}")));
            }
            None if sort == SortId::INDIVIDUAL => {
                self.object(name);
                return Ok(());
            }
            None if sort.as_term().is_none() && sort.is_built_in() => {
                let sort = self.sort_text(sort);
                return Err(unsupported(at, format_args!("a distinct object of sort {sort}")));
            }
            None => {}
        }

        let text = &name[1..name.len() - 1];
        let number = self.sorted_objects.by_name.len() + 1;
        let stem =
            if is_lower_word(text) { text.into() } else { format!("object{number}").into_bytes() };
        let symbol = self.invent_symbol(&stem, &[], sort);
        self.sorted_objects.by_name.insert(name.into(), symbol);
        self.input.store.sorted_objects.push((symbol, name.into()));
        if let Some(catalogue) = &mut self.catalogue {
            catalogue.note_declaration(symbol.into());
            catalogue.note_spelling(symbol.into(), name);
        }
        self.keep_apart(at, TermId::constant(symbol), sort)
    }

    /// Adds the axiom that `object` differs from the earlier objects of its `sort`.
    fn keep_apart(&mut self, at: &[u8], object: TermId, sort: SortId) -> Result<(), Failure> {
        let all = self.sorted_objects.by_sort.entry(sort).or_default();
        let earlier = all.clone();
        all.push(object);
        if earlier.is_empty() {
            return Ok(());
        }

        self.count_disequations(at, "keeping the objects of a sort apart", earlier.len())?;
        let mut disequations = Vec::new();
        self.add_disequations(at, object, &earlier, &mut disequations)?;
        let axiom = self.input.formulas.and(disequations);
        self.invent_axiom("distinct_objects", Keyword::Tff, axiom);
        Ok(())
    }

    /// Expands `$distinct` into disequations.
    pub fn distinct(&mut self, application: Application) -> Result<Value, Failure> {
        let at = application.at;
        let terms = self.arguments.split_off(application.start);
        let what = format!("`$distinct` over {} terms", terms.len());
        self.count_disequations(at, &what, terms.len() * (terms.len() - 1) / 2)?;

        if let [left, right] = terms[..] {
            let equation = self.equation(at, left, right)?;
            return self.negation(equation, at);
        }
        let mut disequations = Vec::new();
        for (position, &left) in terms.iter().enumerate() {
            self.add_disequations(at, left, &terms[position + 1..], &mut disequations)?;
        }
        Ok(Value::Formula(self.input.formulas.and(disequations)))
    }

    fn add_disequations(
        &mut self,
        at: &[u8],
        left: TermId,
        others: &[TermId],
        disequations: &mut Vec<Formula>,
    ) -> Result<(), Failure> {
        for &right in others {
            let equation = self.equation(at, left, right)?;
            disequations.push(!self.as_formula(equation, at)?);
        }
        Ok(())
    }

    fn count_disequations(&mut self, at: &[u8], what: &str, count: usize) -> Result<(), Failure> {
        self.disequations += count;
        if self.disequations <= MAX_DISEQUATIONS {
            return Ok(());
        }
        let advice = "distinct objects of sort $i (\"a\") need none";
        Err(past_limit(
            at,
            what,
            format_args!("{MAX_DISEQUATIONS} disequations a problem; {advice}"),
        ))
    }
}
