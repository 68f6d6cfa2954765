//! The value of a term, as a solver prints it.

use rustc_hash::FxHashMap;

use crate::logic::SortId;
use crate::prove::number::{self, Number};
use crate::smtlib::{Expression, Parsed};
use crate::tptp::Text;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Value {
    Truth(bool),
    Number(Number),
    /// A thing of an uninterpreted sort, by the solver's name for it.
    Element(Vec<u8>),
}

/// What a solver's model says of a constant.
pub(super) struct Printed {
    text: Vec<u8>,
    number: Option<Number>,
}

impl Value {
    /// There is none for an irrational number.
    pub fn read(printed: &Printed, sort: SortId) -> Option<Self> {
        match &printed.text[..] {
            _ if sort.is_numeric() => printed.number.clone().map(Self::Number),
            b"true" if sort == SortId::BOOLEAN => Some(Self::Truth(true)),
            b"false" if sort == SortId::BOOLEAN => Some(Self::Truth(false)),
            name => (sort != SortId::BOOLEAN).then(|| Self::Element(name.into())),
        }
    }
}

/// The body of each `define-fun` of the model in `output`, by its name.
pub(super) fn definitions(output: &[u8]) -> FxHashMap<Vec<u8>, Printed> {
    let mut definitions = FxHashMap::default();
    let Ok(text) = Text::read("<answer>", output) else { return definitions };
    let mut rest = text.bytes();
    while let Ok(Some(parsed)) = Parsed::next(&text, &mut rest) {
        for command in parsed.root().members() {
            if let (b"define-fun", operands) = command.application()
                && let [name, _, _, body] = operands[..]
            {
                let printed = Printed { text: body.normal_text(), number: numeral(body, 0) };
                definitions.insert(name.text().into(), printed);
            }
        }
    }
    definitions
}

/// The number that a term such as `(- (/ 1.0 3.0))` is, which stands within `depth` others.
fn numeral(term: Expression, depth: usize) -> Option<Number> {
    const DEEPEST: usize = 3;

    let (operator, operands) = term.application();
    let operand = |&it: &Expression| (depth < DEEPEST).then(|| numeral(it, depth + 1))?;
    match (operator, &operands.iter().map(operand).collect::<Option<Vec<_>>>()?[..]) {
        (b"", []) => number::read(str::from_utf8(term.text()).ok()?),
        (b"-", [magnitude]) => Some(-magnitude),
        (b"/", [numerator, denominator]) => number::quotient(numerator, denominator),
        _ => None,
    }
}
