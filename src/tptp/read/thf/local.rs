//! `$let`. No pass looks inside one, so it is read as the list of its types, definitions and body.

use nom::Parser as _;
use nom::branch::alt;
use nom::multi::many0;
use nom::sequence::{delimited, preceded, terminated};
use rustc_hash::FxHashMap;

use crate::logic::{HigherNode, Logical, NodeId, Operator, deeper};
use crate::tptp::brief;
use crate::tptp::read::fault::{Parsed, invalid};
use crate::tptp::read::parser::Parser;
use crate::tptp::read::token::{self, after, expect, list, mark};

/// A `$let` that is being read.
struct Let<'a> {
    /// The symbols that it declares, each with its type.
    names: FxHashMap<&'a [u8], NodeId>,
    /// Its parts so far.
    parts: NodeId,
}

/// The parser of a declaration or a definition.
type Item = for<'a> fn(&mut Parser, &mut Let<'a>, &'a [u8]) -> Parsed<'a, NodeId>;

impl Parser {
    /// `<thf_let> ::= $let(<thf_let_types>,<thf_let_defns>,<thf_logic_formula>)`, from after `$let`.
    ///
    /// Its symbols are in scope in the last part alone, so `[a := b, b := a]` swaps two.
    #[inline(never)]
    pub(super) fn thf_let<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, NodeId> {
        let parts = self.node(HigherNode::Logical(Logical::Let));
        let mut open = Let { names: FxHashMap::default(), parts };
        let (rest, ()) = expect("(", "`(` after `$let`")(input)?;
        let (rest, ()) = self.let_items(&mut open, rest, Self::thf_let_type)?;
        let (rest, ()) = expect(",", "`,` and the definitions")(rest)?;
        let (rest, ()) = self.let_items(&mut open, rest, Self::thf_let_defn)?;
        let (rest, ()) = expect(",", "`,` and a formula or a term")(rest)?;

        let outside = self.thf.scopes.depth();
        for (name, &its_type) in &open.names {
            self.thf.scopes.open(name, HigherNode::Local(its_type));
        }
        self.thf.lets += 1;
        let (rest, body) = deeper(|| self.thf_logic_formula(rest))?;
        self.thf.lets -= 1;
        self.thf.scopes.close(outside);

        let (rest, ()) = expect(")", "an operator or `)`")(rest)?;
        Ok((rest, self.node(HigherNode::Binary(Operator::Comma, open.parts, body))))
    }

    /// One `item`, or a list of them in square brackets.
    fn let_items<'a>(&mut self, open: &mut Let<'a>, input: &'a [u8], item: Item) -> Parsed<'a, ()> {
        let mut part = |input| {
            let (rest, part) = deeper(|| item(self, open, input))?;
            open.parts = self.node(HigherNode::Binary(Operator::Comma, open.parts, part));
            Ok((rest, ()))
        };
        let defines_tuple = terminated(tuple_of_names, mark(":=")).parse(input).is_ok();

        match after(input, "[") {
            Some(inside) if !defines_tuple => {
                terminated(list(part), expect("]", "`,` or `]`")).map(drop).parse(inside)
            }
            _ => part(input),
        }
    }

    /// `<thf_atom_typing>`. It gives the type.
    fn thf_let_type<'a>(&mut self, open: &mut Let<'a>, input: &'a [u8]) -> Parsed<'a, NodeId> {
        let (rest, name) = terminated(name, expect(":", "`:` and a type")).parse(input)?;
        let (rest, its_type) = self.thf_top_level_type(rest)?;
        open.names.insert(name, its_type);
        Ok((rest, its_type))
    }

    /// `<thf_let_defn> ::= <thf_logic_formula> := <thf_logic_formula>`
    fn thf_let_defn<'a>(&mut self, open: &mut Let<'a>, input: &'a [u8]) -> Parsed<'a, NodeId> {
        let (rest, Head { names, parameters }) = head(input)?;
        if let Some(stranger) = names.iter().find(|&name| !open.names.contains_key(name)) {
            let name = brief(stranger);
            return Err(invalid(input, format_args!("this `$let` does not declare `{name}`")));
        }
        let (rest, ()) = expect(":=", "`:=`")(rest)?;

        let outside = self.thf.scopes.depth();
        let mut head = self.node(match names[..] {
            [name] => HigherNode::Local(open.names[name]),
            _ => HigherNode::Logical(Logical::Tuple),
        });
        for name in parameters {
            let parameter = self.node(HigherNode::Parameter);
            self.thf.scopes.open(name, HigherNode::Local(parameter));
            head = self.node(HigherNode::Binary(Operator::Apply, head, parameter));
        }
        let (rest, value) = self.thf_logic_formula(rest)?;
        self.thf.scopes.close(outside);
        Ok((rest, self.node(HigherNode::Binary(Operator::Define, head, value))))
    }
}

/// The left side of a definition.
struct Head<'a> {
    names: Vec<&'a [u8]>,
    parameters: Vec<&'a [u8]>,
}

/// A tuple of names, or a name that is applied to variables, in brackets or not.
fn head(input: &[u8]) -> Parsed<'_, Head<'_>> {
    let in_brackets = delimited(mark("("), list(token::upper_word), expect(")", "`,` or `)`"));
    let parameters = alt((in_brackets, many0(preceded(mark("@"), token::upper_word))));
    let mut applied =
        (name, parameters).map(|(it, parameters)| Head { names: vec![it], parameters });

    match after(input, "(") {
        Some(inside) => terminated(applied, expect(")", "`@` or `)`")).parse(inside),
        None if input.starts_with(b"[") => {
            tuple_of_names.map(|names| Head { names, parameters: Vec::new() }).parse(input)
        }
        None => applied.parse(input),
    }
}

fn tuple_of_names(input: &[u8]) -> Parsed<'_, Vec<&[u8]>> {
    delimited(expect("[", "`[`"), list(name), expect("]", "`,` or `]`")).parse(input)
}

fn name(input: &[u8]) -> Parsed<'_, &[u8]> {
    token::atomic_word(input, "the name of a symbol that this `$let` defines")
}
