//! The answers to a question, by a prover's output.

use memchr::memmem;

use crate::tptp::tokens;

/// The tokens of a term.
pub type Term<'a> = Vec<&'a [u8]>;

/// The terms of an answer, one for each variable of the question.
pub type Tuple<'a> = Vec<Term<'a>>;

/// The answers in `output`. Each is some tuples, of which at least one answers the question. A
/// *definite* answer has only one.
///
/// The line is like `SZS answers Tuple [[a,f(b)],([c,d]|[e,f])|_]`.
pub fn answers(output: &[u8]) -> Vec<Vec<Tuple<'_>>> {
    const START: &[u8] = b"SZS answers Tuple";
    let mut answers = Vec::new();
    for start in memmem::find_iter(output, START) {
        let line = output[start + START.len()..].split(|&byte| byte == b'\n').next();
        let line = Vec::from_iter(tokens(line.unwrap_or_default()).map(|(token, _)| token));

        for answer in elements(&line, b"[") {
            let answer = without_quantifiers(answer);
            let mut tuples = elements(answer, b"(");
            tuples.extend(tuples.is_empty().then_some(answer));
            let tuples = Vec::from_iter(tuples.into_iter().map(tuple));
            answers.extend(Some(tuples).filter(|it| it.iter().all(|terms| !terms.is_empty())));
        }
    }
    answers
}

/// Each tuple in `output`, as its terms with commas between them.
pub fn as_printed(output: &[u8]) -> Vec<String> {
    let text = |tuple: Tuple| Vec::from_iter(tuple.iter().map(|term| term.concat())).join(&b',');
    let tuples = answers(output).into_iter().flatten();
    tuples.map(|tuple| String::from_utf8_lossy(&text(tuple)).into()).collect()
}

fn tuple<'a>(list: &[&'a [u8]]) -> Tuple<'a> {
    elements(without_quantifiers(list), b"[").into_iter().map(without_variable).collect()
}

/// The elements of the whole list that `tokens` start with, if that has this `opening` bracket.
fn elements<'a, 'b>(tokens: &'b [&'a [u8]], opening: &[u8]) -> Vec<&'b [&'a [u8]]> {
    if tokens.first().is_none_or(|&first| first != opening) {
        return Vec::new();
    }

    let mut elements = Vec::new();
    let mut start = 1;
    let mut depth = 0;
    let mut is_in_quantifier = false;
    for (at, &token) in tokens.iter().enumerate().skip(1) {
        match (token, depth) {
            (b",", 0) if is_in_quantifier => {}
            (b"," | b"|" | b"]" | b")", 0) => {
                elements.extend((start < at).then_some(&tokens[start..at]));
                start = at + 1;
                if matches!(token, b"]" | b")") {
                    return elements;
                }
            }
            (b"(" | b"[", _) => depth += 1,
            (b")" | b"]", _) => depth -= 1,
            _ => {}
        }
        is_in_quantifier = !token.is_ascii() || is_in_quantifier && token != b".";
    }
    Vec::new()
}

/// Vampire puts `∀X0.` before a tuple that holds for every `X0`.
fn without_quantifiers<'a, 'b>(tuple: &'b [&'a [u8]]) -> &'b [&'a [u8]] {
    let is_quantified = tuple.first().is_some_and(|first| !first.is_ascii());
    let dot = tuple.iter().position(|&token| token == b".").filter(|_| is_quantified);
    dot.map_or(tuple, |dot| &tuple[dot + 1..])
}

/// Vampire puts `X:=` or `X->` before a term.
fn without_variable<'a>(term: &[&'a [u8]]) -> Term<'a> {
    match term {
        [_, b":=", value @ ..] | [_, b"-", b">", value @ ..] => value.to_vec(),
        _ => term.to_vec(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tuples(list: &str) -> Vec<Vec<String>> {
        let line = format!("% SZS answers Tuple {list} for x\n");
        let text = |term: Term| String::from_utf8(term.concat()).unwrap();
        let tuples = answers(line.as_bytes()).into_iter().flatten();
        tuples.map(|tuple| tuple.into_iter().map(text).collect()).collect()
    }

    #[test]
    fn only_whole_lists_are_read() {
        assert_eq!(tuples("[[f(a, 'x,]'), X1],[b,c]|_]"), [["f(a,'x,]')", "X1"], ["b", "c"]]);
        assert_eq!(tuples("[[X:=ada,Y->-1]|_]"), [["ada", "-1"]]);
        assert!(tuples("[[a").is_empty() && tuples("[([a]|b)|_]").is_empty());
    }

    #[test]
    fn a_disjunction_is_one_answer() {
        let line = b"% SZS answers Tuple [([X:=a,Y:=b]|[X:=c,Y:=d]),[e,f]|_]";
        assert_eq!(Vec::from_iter(answers(line).iter().map(Vec::len)), [2, 1]);
        assert_eq!(as_printed(line), ["a,b", "c,d", "e,f"]);
    }

    #[test]
    fn an_answer_may_have_variables() {
        assert_eq!(tuples("[∀X0,X1.[X2->f(X0),X3->X1]|_]"), [["f(X0)", "X1"]]);
    }
}
