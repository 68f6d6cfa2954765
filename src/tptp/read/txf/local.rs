//! `$let`, and the local symbols that it binds.
//!
//! A small constant is replaced by its value, and any other local symbol by a defined one. Neither
//! can capture a variable: the value has its variables by number, and no two quantifiers of a
//! statement share a number, whatever names they use.

use nom::Parser as _;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::many0_count;
use nom::sequence::{delimited, terminated};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::{Class, SortId, Terms, VariableId};
use crate::tptp::brief;
use crate::tptp::read::expression::{Application, Expression, Value};
use crate::tptp::read::fault::{Failure, Parsed, TUPLE, expected, invalid, unsupported};
use crate::tptp::read::parser::Parser;
use crate::tptp::read::token::{self, after, expect, list, mark};
use crate::tptp::read::translation::Local;
use crate::tptp::read::types::Type;

/// `name(parameters)`, the left side of a definition.
struct Head<'a> {
    at: &'a [u8],
    name: &'a [u8],
    parameters: Vec<&'a [u8]>,
}

struct Binding<'a> {
    name: &'a [u8],
    local: Local,
}

/// `item | [item,...]`
fn one_or_list<'a, T>(
    input: &'a [u8],
    mut item: impl FnMut(&'a [u8]) -> Parsed<'a, T>,
) -> Parsed<'a, Vec<T>> {
    match after(input, "[") {
        Some(inside) => terminated(list(item), expect("]", "`,` or `]`")).parse(inside),
        None => item(input).map(|(rest, only)| (rest, vec![only])),
    }
}

/// `<txf_let_LHS> ::= <tff_plain_atomic>`, whose arguments are different variables.
fn txf_let_lhs(input: &[u8]) -> Parsed<'_, Head<'_>> {
    if input.starts_with(b"[") {
        return Err(unsupported(input, TUPLE));
    }
    let name = |input| token::atomic_word(input, "the name of a symbol to define");
    let parameters = delimited(mark("("), list(token::upper_word), expect(")", "`,` or `)`"));
    let (rest, (name, parameters)) = (name, opt(parameters)).parse(input)?;

    let parameters = parameters.unwrap_or_default();
    if FxHashSet::from_iter(&parameters).len() < parameters.len() {
        return Err(invalid(input, "the arguments of a definition must be different variables"));
    }
    Ok((rest, Head { at: input, name, parameters }))
}

impl Parser {
    /// `<txf_let> ::= $let(<txf_let_types>,<txf_let_defns>,<tff_term>)`, from after its word.
    pub(super) fn txf_let<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, Expression<'a>> {
        let (rest, ()) = expect("(", "`(`")(input)?;
        let (rest, typings) = one_or_list(rest, |input| self.txf_let_type(input))?;
        let count = typings.len();
        let mut types = FxHashMap::from_iter(typings);
        if types.len() < count {
            return Err(invalid(input, "this `$let` declares a name twice"));
        }

        // No definition is in scope before all have been read, so `[a := b, b := a]` is a swap.
        let (definitions, ()) = expect(",", "`,` and the definitions")(rest)?;
        let (rest, bindings) = one_or_list(definitions, |it| self.txf_let_defn(it, &mut types))?;
        if let Some(name) = types.keys().min() {
            let name = brief(name);
            return Err(invalid(definitions, format_args!("expected a definition of `{name}`")));
        }
        self.let_body(rest, bindings)
    }

    /// A `<tff_atom_typing>` of `<txf_let_types>`.
    fn txf_let_type<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, (&'a [u8], Type)> {
        if let Some(inside) = after(input, "(") {
            let inner = |inside| self.nested(input, |this| this.txf_let_type(inside));
            return terminated(inner, expect(")", "`)`")).parse(inside);
        }
        let name = |input| token::atomic_word(input, "the name of a symbol to declare");
        let colon = expect(":", "`:` and a type");
        (terminated(name, colon), |input| self.tff_top_level_type(input)).parse(input)
    }

    /// `<txf_let_defn> ::= <txf_let_LHS> := <tff_term>`. It takes its type out of `types`.
    fn txf_let_defn<'a>(
        &mut self,
        input: &'a [u8],
        types: &mut FxHashMap<&'a [u8], Type>,
    ) -> Parsed<'a, Binding<'a>> {
        let (rest, head) = txf_let_lhs(input)?;
        let body = match rest {
            [b',' | b']', ..] => return Err(unsupported(input, TUPLE)),
            _ => expect(":=", "`:=`")(rest)?.0,
        };
        let Some(declared) = types.remove(head.name) else {
            let name = brief(head.name);
            let message = format!("this `$let` must declare `{name}`, and define it once");
            return Err(invalid(input, message));
        };

        let parameters = self.bind_parameters(&head, &declared)?;
        let (rest, expression) = self.logic_expression(body)?;
        let value = self.value_of_sort(expression, body, declared.result)?;
        self.variables.close_scopes(parameters.len());
        Ok((rest, self.binding(&head, parameters, value)?))
    }

    /// Opens a scope for each parameter of `head`, with the sort that is `declared` for it.
    fn bind_parameters(
        &mut self,
        head: &Head,
        declared: &Type,
    ) -> Result<Vec<VariableId>, Failure> {
        let sorts = self.argument_sorts(head.at, declared)?;
        if sorts.len() != head.parameters.len() {
            let message = format!(
                "`{}` is declared with {} arguments but has {}",
                brief(head.name),
                sorts.len(),
                head.parameters.len()
            );
            return Err(invalid(head.at, message));
        }

        let mut parameters = declared.parameters.clone();
        for &sort in &sorts[parameters.len()..] {
            parameters.push(self.variables.fresh(sort, &mut self.input.store.terms));
        }
        for ((name, &parameter), &sort) in head.parameters.iter().zip(&parameters).zip(&sorts) {
            self.variables.bind_to(name, parameter, sort);
        }
        Ok(parameters)
    }

    /// `expression`, which starts at `at` and must be of `sort`.
    fn value_of_sort(
        &mut self,
        expression: Expression,
        at: &[u8],
        sort: SortId,
    ) -> Result<Value, Failure> {
        if sort == SortId::BOOLEAN {
            return self.formula_of(expression, at).map(Value::Formula);
        }
        let term = self.term_of(expression, at)?;
        if self.input.store.infer_sort(term) != sort {
            let sort = self.sort_text(sort);
            let found = self.describe(term);
            return Err(invalid(at, format_args!("expected a term of sort {sort}, found {found}")));
        }
        Ok(Value::Term(term))
    }

    /// `$let_tf(![X]: f(X) = t, F)`, `$let_ff(![X]: (p(X) <=> G), F)` and their kin with a term for
    /// `F`, from after the word. The symbol has the type of its definition.
    pub(super) fn older_let<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, Expression<'a>> {
        let (mut rest, ()) = expect("(", "`(`")(input)?;
        let mut brackets = 0;
        let mut scopes = 0;
        loop {
            let (inside, count) = many0_count(mark("(")).parse(rest)?;
            brackets += count;
            let Some(variables) = after(inside, "!") else { break rest = inside };
            let (body, count) = self.variable_list(variables)?;
            scopes += count;
            rest = body;
        }

        let (rest, head) = txf_let_lhs(rest)?;
        let parameters = self.quantified_parameters(&head, scopes)?;
        let mut sign =
            alt((mark("<=>").map(|()| Class::Predicate), mark("=").map(|()| Class::Function)));
        let (body, class) = sign.parse(rest).map_err(|_| expected(rest, "`=` or `<=>`"))?;

        let (mut rest, expression) = self.logic_expression(body)?;
        let value = match class {
            Class::Predicate => Value::Formula(self.formula_of(expression, body)?),
            Class::Function => self.decide(expression, class)?,
        };
        self.variables.close_scopes(scopes);
        for _ in 0..brackets {
            rest = expect(")", "`)`")(rest)?.0;
        }

        let binding = self.binding(&head, parameters, value)?;
        self.let_body(rest, vec![binding])
    }

    /// The parameters of `head`, which must be the variables of the innermost `scopes`.
    fn quantified_parameters(
        &mut self,
        head: &Head,
        scopes: usize,
    ) -> Result<Vec<VariableId>, Failure> {
        let terms = &mut self.input.store.terms;
        let bound = self.variables.innermost(scopes, &head.parameters, terms);
        let is_term = |&variable: &VariableId| terms.sort(variable) != SortId::TYPE;
        bound.filter(|parameters| parameters.is_sorted_by_key(is_term)).ok_or_else(|| {
            invalid(
                head.at,
                "the arguments of a definition must be the variables that it quantifies",
            )
        })
    }

    fn binding<'a>(
        &mut self,
        &Head { at, name, .. }: &Head<'a>,
        parameters: Vec<VariableId>,
        value: Value,
    ) -> Result<Binding<'a>, Failure> {
        if parameters.is_empty() {
            return Ok(Binding { name, local: Local::Constant(self.copyable(at, value)?) });
        }

        let head = self.define(at, &parameters, value)?;
        let terms = &self.input.store.terms;
        let types = parameters.iter().filter(|&&it| terms.sort(it) == SortId::TYPE).count();
        Ok(Binding {
            name,
            local: Local::Function { parameters, types, head, class: value.class() },
        })
    }

    /// `,<tff_term>)`, with `bindings` in scope.
    fn let_body<'a>(
        &mut self,
        input: &'a [u8],
        bindings: Vec<Binding<'a>>,
    ) -> Parsed<'a, Expression<'a>> {
        let mut shadowed = Vec::new();
        for Binding { name, local } in bindings {
            let arity = local.arity();
            shadowed.push((name, arity, self.txf.rebind(name, arity, Some(local))));
        }

        let comma = expect(",", "`,` and the body of the `$let`");
        let parsed =
            delimited(comma, |it| self.logic_expression(it), expect(")", "`)`")).parse(input);

        for (name, arity, outer) in shadowed {
            self.txf.rebind(name, arity, outer);
        }
        parsed
    }

    /// Closes `application` if its symbol is a local one.
    #[inline(never)]
    pub fn close_local(&mut self, application: Application) -> Result<Option<Value>, Failure> {
        let arity = self.arity(application);
        let local = self.txf.locals.get(application.name).and_then(|by_arity| by_arity.get(&arity));
        let (parameters, head, class) = match local {
            None => return Ok(None),
            Some(&Local::Constant(value)) => return Ok(Some(value)),
            Some(Local::Function { parameters, head, class, .. }) => (parameters, *head, *class),
        };

        let arguments = &self.arguments[application.start..];
        let images =
            FxHashMap::from_iter(parameters.iter().copied().zip(arguments.iter().copied()));
        let mut image =
            |_: &mut Terms, it: VariableId| images.get(&it).copied().unwrap_or(it.term());
        let terms = &mut self.input.store.terms;
        let wanted: Vec<_> = parameters
            .iter()
            .map(|&it| terms.substitute_sort(terms.sort(it), &mut image))
            .collect();
        let instance = terms.substitute(head, &mut image);

        self.check_arguments(application, &wanted, "")?;
        self.arguments.truncate(application.start);
        match class {
            Class::Function => Ok(Some(Value::Term(instance))),
            Class::Predicate => self.atom(application.at, instance).map(Some),
        }
    }
}
